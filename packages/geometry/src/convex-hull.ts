export type Point2 = [x: number, y: number];

/** Indices of the hull's corners, counter-clockwise (Andrew's monotone chain). */
export function convexHull(points: Point2[]): number[] {
  const sorted = [...points.keys()].sort((a, b) => points[a][0] - points[b][0] || points[a][1] - points[b][1]);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: number[] = [];
    for (const index of run) {
      const [x, y] = points[index];
      while (chain.length > 1) {
        const [ax, ay] = points[chain[chain.length - 2]];
        const [bx, by] = points[chain[chain.length - 1]];
        if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
        chain.pop();
      }
      chain.push(index);
    }
    return chain.slice(0, -1);
  });
}

/** Whether two convex, counter-clockwise outlines share ground: if not, a side of one has the other beyond it. */
export function outlinesOverlap(first: Point2[], second: Point2[]): boolean {
  const parts = (outline: Point2[], other: Point2[]) =>
    outline.some(([ax, ay], i) => {
      const [bx, by] = outline[(i + 1) % outline.length];
      return other.every(([x, y]) => (bx - ax) * (y - ay) <= (by - ay) * (x - ax));
    });
  return !parts(first, second) && !parts(second, first);
}
