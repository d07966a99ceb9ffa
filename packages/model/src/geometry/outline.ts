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

/** Each side of a closed outline, from one corner to the next. */
export const sidesOfOutline = (outline: Point2[]): [Point2, Point2][] =>
  outline.map((from, i) => [from, outline[(i + 1) % outline.length]]);

/** Positive if the outline runs counter-clockwise. */
export const outlineArea = (outline: Point2[]): number =>
  sidesOfOutline(outline).reduce((sum, [[ax, ay], [bx, by]]) => sum + (ax * by - ay * bx) / 2, 0);

/** Positive if `c` lies to the left of the way from `a` to `b`. */
const leftOf = (a: Point2, b: Point2, c: Point2): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** How each corner after the first turns, and then the first: positive to the left. */
export const bendsOf = (outline: Point2[]): number[] =>
  sidesOfOutline(outline).map(([a, b], i) => leftOf(a, b, outline[(i + 2) % outline.length]));

export const isConvex = (outline: Point2[]): boolean => bendsOf(outline).every((turn) => turn >= -1e-9);

/** Whether two sides that are not neighbours cross or touch. */
export function crossesItself(outline: Point2[]): boolean {
  const sides = sidesOfOutline(outline);
  const meet = ([a, b]: Point2[], [c, d]: Point2[]) =>
    (leftOf(a, b, c) * leftOf(a, b, d) < 0 && leftOf(c, d, a) * leftOf(c, d, b) < 0) ||
    Math.abs(Math.min(...[offOutline([a, b], ...c), offOutline([c, d], ...a)].map(Math.abs))) < 1e-6;
  return sides.some((side, i) => sides.slice(i + 2, i === 0 ? -1 : undefined).some((other) => meet(side, other)));
}

/** A counter-clockwise outline with every side moved `mm` inwards, and its corners kept sharp. */
export function insetOutline(outline: Point2[], mm: number): Point2[] {
  const inward = sidesOfOutline(outline).map(([[ax, ay], [bx, by]]) => {
    const length = Math.hypot(bx - ax, by - ay);
    return [(ay - by) / length, (bx - ax) / length];
  });
  return outline.map(([x, y], i) => {
    const [a, b] = [inward[(i || outline.length) - 1], inward[i]];
    const reach = mm / (1 + a[0] * b[0] + a[1] * b[1]);
    return [x + reach * (a[0] + b[0]), y + reach * (a[1] + b[1])];
  });
}

/** Counter-clockwise, and from the start of its longest side. */
export function fromLongestSide(outline: Point2[]): Point2[] {
  const corners = outlineArea(outline) < 0 ? outline.toReversed() : outline;
  const lengths = sidesOfOutline(corners).map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]));
  const first = lengths.findIndex((length) => length > Math.max(...lengths) - 1e-6);
  return [...corners.slice(first), ...corners.slice(0, first)];
}
