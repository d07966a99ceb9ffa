import type { Point2 } from "../design/form.ts";

/** From a point to a closed outline; negative inside it. */
export function offOutline(outline: Point2[], x: number, y: number): number {
  let [least, isInside] = [Infinity, false];
  for (let i = 0; i < outline.length; i++) {
    const ax = outline[i][0];
    const ay = outline[i][1];
    const next = outline[(i + 1) % outline.length];
    const dx = next[0] - ax;
    const dy = next[1] - ay;
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, (x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2);
    if (ay > y !== next[1] > y && x < ax + ((y - ay) / dy) * dx) isInside = !isInside;
  }
  return isInside ? -Math.sqrt(least) : Math.sqrt(least);
}

/** Follows each number to the one after it, until a loop closes or breaks off. `next` is left empty. */
export function chainLoops(next: Map<number, number>): number[][] {
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const loop: number[] = [];
    for (let at: number | undefined = start; at !== undefined && next.has(at); ) {
      const after: number | undefined = next.get(at);
      loop.push(at);
      next.delete(at);
      at = after;
    }
    loops.push(loop);
  }
  return loops;
}
