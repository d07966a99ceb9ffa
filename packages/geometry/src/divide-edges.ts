import { edgeKey, type Facet, type Plan } from "./plan.ts";

/** A point on the edge between two others. */
export interface Division {
  from: number;
  to: number;
  point: number;
}

/** The same surface with more points: the facets on both sides of each divided edge become fans. */
export function divideEdges(plan: Plan, facets: Facet[], divisions: Division[]): Facet[] {
  const added = new Map<number, Set<number>>();
  for (const { from, to, point } of divisions)
    for (const key of [edgeKey(from, to), edgeKey(to, from)]) added.set(key, (added.get(key) ?? new Set()).add(point));
  if (added.size === 0) return facets;

  /** `sides`: the points still to add on each edge. */
  const divide = (facet: Facet, sides: (Set<number> | undefined)[]): Facet[] => {
    const k = sides.findIndex((side) => side !== undefined);
    if (k < 0) return [facet];
    const [from, to, apex] = [0, 1, 2].map((i) => facet.points[(k + i) % 3]);
    const [start, end, peak] = [0, 1, 2].map((i) => facet.heights[(k + i) % 3]);
    const along = (point: number) => plan.distance(from, point) / plan.distance(from, to);
    const chain = [from, ...[...(sides[k] ?? [])].sort((a, b) => along(a) - along(b) || (a - b) * (to - from)), to];
    const heights = chain.map((point) => start + (end - start) * along(point));
    return chain
      .slice(1)
      .flatMap((point, i) =>
        divide({ points: [chain[i], point, apex], heights: [heights[i], heights[i + 1], peak] }, [
          undefined,
          point === to ? sides[(k + 1) % 3] : undefined,
          i === 0 ? sides[(k + 2) % 3] : undefined,
        ]),
      );
  };
  const isEnd = new Uint8Array(plan.x.length);
  for (const { from, to } of divisions) isEnd[from] = isEnd[to] = 1;
  return facets.flatMap((facet) => {
    const { points } = facet;
    if (isEnd[points[0]] + isEnd[points[1]] + isEnd[points[2]] < 2) return facet;
    return divide(
      facet,
      points.map((point, k) => added.get(edgeKey(point, points[(k + 1) % 3]))),
    );
  });
}
