import type { Facet, Plan } from "./plan.ts";
import { PlanGrid } from "./plan-grid.ts";

/** A convex polygon, counter-clockwise, as x, y, x, y… */
type Piece = number[];

/** mm. A thinner piece is the rounding error between two facets that share an edge. */
const CRACK = 1e-8;
const PROBES = 100;

/** How many of the facets lie over or under a typical one, itself included. */
export function depthOfStack(plan: Plan, facets: Facet[]): number {
  const { x, y } = plan;
  const probes = facets.filter((_, i) => i % Math.ceil(facets.length / PROBES) === 0);
  let met = 0;
  for (const { points } of probes) {
    const [u, v] = [x, y].map((along) => (along[points[0]] + along[points[1]] + along[points[2]]) / 3);
    const isLeft = (a: number, b: number) => (x[b] - x[a]) * (v - y[a]) > (y[b] - y[a]) * (u - x[a]);
    for (const { points: p } of facets) if (isLeft(p[0], p[1]) && isLeft(p[1], p[2]) && isLeft(p[2], p[0])) met++;
  }
  return met / Math.max(1, probes.length);
}

/** The part of a piece to the left of the line from a to b, if it is more than a crack. */
function leftOf({ x, y }: Plan, piece: Piece, a: number, b: number): Piece | undefined {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  const least = CRACK * (Math.abs(dx) + Math.abs(dy));
  const sideAt = (i: number) => dx * (piece[i + 1] - y[a]) - dy * (piece[i] - x[a]);
  let [isIn, isOut] = [false, false];
  for (let i = 0; i < piece.length; i += 2) {
    const side = sideAt(i);
    isIn ||= side > least;
    isOut ||= side < -least;
  }
  if (!isIn) return undefined;
  if (!isOut) return piece;
  const kept: Piece = [];
  for (let i = 0, last = piece.length - 2; i < piece.length; last = i, i += 2) {
    const before = sideAt(last);
    const side = sideAt(i);
    if (before * side < 0) {
      const share = before / (before - side);
      kept.push(
        piece[last] + share * (piece[i] - piece[last]),
        piece[last + 1] + share * (piece[i + 1] - piece[last + 1]),
      );
    }
    if (side >= 0) kept.push(piece[i], piece[i + 1]);
  }
  return kept;
}

function overlaps(plan: Plan, piece: Piece, { points }: Facet): boolean {
  let rest: Piece | undefined = piece;
  for (let k = 0; k < 3 && rest; k++) rest = leftOf(plan, rest, points[k], points[(k + 1) % 3]);
  return rest !== undefined;
}

function without(plan: Plan, pieces: Piece[], facet: Facet): Piece[] {
  const outside: Piece[] = [];
  for (const piece of pieces) {
    let rest = overlaps(plan, piece, facet) ? piece : undefined;
    if (!rest) outside.push(piece);
    for (let k = 0; k < 3 && rest; k++) {
      const [a, b] = [facet.points[k], facet.points[(k + 1) % 3]];
      const beyond = leftOf(plan, rest, b, a);
      if (beyond) outside.push(beyond);
      rest = leftOf(plan, rest, a, b);
    }
  }
  return outside;
}

export interface Overhead {
  /** Every cover that is the nearest over some place of the facet, and perhaps a few more. */
  seen: Facet[];
  /** Whether covers that lie wholly above it hide all of it. */
  isHidden: boolean;
}

/** What of `covers` lies over a facet; with `way` −1, under it. */
export function overhead(plan: Plan, given: Facet[], way: 1 | -1): (facet: Facet) => Overhead {
  const { x, y } = plan;
  const bottomOf = ({ heights: [a, b, c] }: Facet) => Math.min(way * a, way * b, way * c);
  const topOf = ({ heights: [a, b, c] }: Facet) => Math.max(way * a, way * b, way * c);
  const boxOf = ({ points: [a, b, c] }: Facet) =>
    [x, y].flatMap((along) => [Math.min(along[a], along[b], along[c]), Math.max(along[a], along[b], along[c])]);
  const covers = given.toSorted((a, b) => bottomOf(a) - bottomOf(b));
  const [bottoms, tops] = [bottomOf, topOf].map((end) => Float64Array.from(covers, end));
  const boxes = Float64Array.from(covers.flatMap(boxOf));
  const grid = new PlanGrid(covers.length, (i, into) => plan.corners(into, ...covers[i].points));
  const [corners, near, listedFor] = [
    new Float64Array(6),
    new Uint32Array(covers.length),
    new Int32Array(covers.length),
  ];
  let asked = 0;

  return (facet) => {
    const [[left, right, front, back], bottom, top] = [boxOf(facet), bottomOf(facet), topOf(facet)];
    let count = 0;
    asked++;
    grid.scan(plan.corners(corners, ...facet.points), 0, (first, last) => {
      for (let i = grid.starts[first]; i < grid.starts[last + 1]; i++) {
        const cover = grid.items[i];
        if (tops[cover] < bottom || listedFor[cover] === asked) continue;
        listedFor[cover] = asked;
        const box = 4 * cover;
        if (boxes[box] < right && boxes[box + 1] > left && boxes[box + 2] < back && boxes[box + 3] > front)
          near[count++] = cover;
      }
    });
    let open: Piece[] = [[...corners]];
    // A cover hides only those that start above its own top.
    let waiting: number[] = [];
    const coverUpTo = (height: number) => {
      if (!waiting.some((cover) => tops[cover] <= height)) return;
      for (const cover of waiting) if (tops[cover] <= height) open = without(plan, open, covers[cover]);
      waiting = waiting.filter((cover) => tops[cover] > height);
    };
    const seen: Facet[] = [];
    for (const cover of near.subarray(0, count).sort()) {
      coverUpTo(bottoms[cover]);
      if (open.length === 0) break;
      if (!open.some((piece) => overlaps(plan, piece, covers[cover]))) continue;
      seen.push(covers[cover]);
      if (bottoms[cover] > top) waiting.push(cover);
    }
    coverUpTo(Infinity);
    return { seen, isHidden: open.length === 0 };
  };
}
