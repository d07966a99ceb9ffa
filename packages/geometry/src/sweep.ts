import { add, compose, type Frame, invert, placePoint, scale, type Vec3 } from "@toolroom/model";
import { BATCH, type Front, NOISE, STRIDE } from "./front.ts";

/** Keeps the part of a convex polygon where a linear function of its corners is not negative. */
function clip(polygon: Vec3[], value: (corner: Vec3) => number): Vec3[] {
  const kept: Vec3[] = [];
  for (const [i, from] of polygon.entries()) {
    const to = polygon[(i + 1) % polygon.length];
    const [a, b] = [value(from), value(to)];
    if (a >= 0) kept.push(from);
    if (a * b >= 0) continue;
    const share = a / (a - b);
    kept.push([
      from[0] + (to[0] - from[0]) * share,
      from[1] + (to[1] - from[1]) * share,
      from[2] + (to[2] - from[2]) * share,
    ]);
  }
  return kept;
}

/** In plan: twice the area over the perimeter, which is a sliver's width. */
function widthOf(polygon: Vec3[]): number {
  let [area, perimeter] = [0, 0];
  for (const [i, [x, y]] of polygon.entries()) {
    const [u, v] = polygon[(i + 1) % polygon.length];
    area += x * v - y * u;
    perimeter += Math.hypot(u - x, v - y);
  }
  return perimeter === 0 ? 0 : Math.abs(area) / perimeter;
}

export interface Strike {
  /** mm moved before it. */
  after: number;
  /** On the mover. */
  at: Vec3;
}

/** With the middle of the area that strikes, on each of the two faces. */
type Meeting = Strike & { middles: [Vec3, Vec3] };

/** Where a face that moves along Z meets one that faces it. */
function meet(own: Vec3[], other: Vec3[], distance: number, slack: number): Meeting | undefined {
  const side = (from: Vec3, to: Vec3, [x, y]: Vec3) =>
    (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
  const [a, b, c] = other;
  const whole = side(a, b, c);
  let shared = own;
  for (let k = 0; k < 3 && shared.length > 2; k++)
    shared = clip(shared, (corner) => side(other[k], other[(k + 1) % 3], corner) / whole);
  if (shared.length < 3) return undefined;
  const gap = (p: Vec3) => (side(b, c, p) * a[2] + side(c, a, p) * b[2] + side(a, b, p) * c[2]) / whole - p[2];
  shared = clip(
    clip(shared, (corner) => gap(corner) + slack),
    (corner) => distance - slack - gap(corner),
  );
  if (widthOf(shared) <= NOISE) return undefined;
  const at = shared.reduce((best, corner) => (gap(corner) < gap(best) ? corner : best));
  const middle = scale(shared.reduce(add), 1 / shared.length);
  return { after: Math.max(0, gap(at)), at, middles: [middle, add(middle, [0, 0, gap(middle)])] };
}

const cornerAt = (t: Float64Array, at: number): Vec3 => [t[at], t[at + 1], t[at + 2]];
const cornersOf = (t: Float64Array, i: number): Vec3[] => [
  cornerAt(t, i * STRIDE),
  cornerAt(t, i * STRIDE + 3),
  cornerAt(t, i * STRIDE + 6),
];

/** Around one of a list of boxes, placed by `frame`, and its way down Z: six numbers. */
function sweptBox(boxes: Float32Array, index: number, { origin, x, y, z }: Frame, distance: number): number[] {
  const b = index * 6;
  const box = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k < 3; k++) {
    const middle =
      (x[k] * (boxes[b] + boxes[b + 3]) + y[k] * (boxes[b + 1] + boxes[b + 4]) + z[k] * (boxes[b + 2] + boxes[b + 5])) /
      2;
    const half =
      (Math.abs(x[k]) * (boxes[b + 3] - boxes[b]) +
        Math.abs(y[k]) * (boxes[b + 4] - boxes[b + 1]) +
        Math.abs(z[k]) * (boxes[b + 5] - boxes[b + 2])) /
      2;
    box[k] = origin[k] + middle - half + NOISE - (k === 2 ? distance : 0);
    box[k + 3] = origin[k] + middle + half + (k === 2 ? 10 * NOISE : -NOISE);
  }
  return box;
}

const reaches = (boxes: Float32Array, index: number, box: number[]): boolean =>
  boxes[index * 6] < box[3] &&
  boxes[index * 6 + 3] > box[0] &&
  boxes[index * 6 + 1] < box[4] &&
  boxes[index * 6 + 4] > box[1] &&
  boxes[index * 6 + 2] < box[5] &&
  boxes[index * 6 + 5] > box[2];

const mayMeet = ({ boxes, triangles }: Front, index: number, box: number[]): boolean =>
  reaches(boxes, index, box) && !areApart(triangles, index, box);

/** The triangles that may reach into a box. */
function within(front: Front, box: number[]): number[] {
  const found: number[] = [];
  const count = front.boxes.length / 6;
  for (let first = 0; first < count; first += BATCH)
    if (reaches(front.batches, first / BATCH, box))
      for (let i = first; i < Math.min(first + BATCH, count); i++) if (mayMeet(front, i, box)) found.push(i);
  return found;
}

function among(some: number[], front: Front, box: number[]): number[] {
  const found: number[] = [];
  for (let n = 0; n < some.length; n++) if (mayMeet(front, some[n], box)) found.push(some[n]);
  return found;
}

/** Whether a box lies wholly outside one of a triangle's edges. A plate's face is all slivers, whose own boxes say little. */
function areApart(t: Float64Array, triangle: number, box: number[]): boolean {
  for (let k = 0; k < 3; k++) {
    const from = triangle * STRIDE + 3 * k;
    const to = triangle * STRIDE + 3 * ((k + 1) % 3);
    const dx = t[to] - t[from];
    const dy = t[to + 1] - t[from + 1];
    if (
      dx * (box[dx > 0 ? 4 : 1] - t[from + 1]) - dy * (box[dy > 0 ? 0 : 3] - t[from]) <
      -2 * NOISE * (Math.abs(dx) + Math.abs(dy))
    )
      return true;
  }
  return false;
}

/** Whether one triangle reaches no more than `NOISE` past some edge of another, in plan, and so cannot strike it. */
function staysOutside(edges: Vec3[], corners: Vec3[]): boolean {
  const a = edges[0];
  const sense = Math.sign((edges[1][0] - a[0]) * (edges[2][1] - a[1]) - (edges[1][1] - a[1]) * (edges[2][0] - a[0]));
  for (let k = 0; k < 3; k++) {
    const from = edges[k];
    const dx = sense * (edges[(k + 1) % 3][0] - from[0]);
    const dy = sense * (edges[(k + 1) % 3][1] - from[1]);
    let deepest = -Infinity;
    for (const corner of corners) deepest = Math.max(deepest, dx * (corner[1] - from[1]) - dy * (corner[0] - from[0]));
    if (deepest <= NOISE * Math.sqrt(dx * dx + dy * dy)) return true;
  }
  return false;
}

/**
 * The first collision of a solid that moves in a straight line, found from its faces, so that nothing can
 * pass between two samples. `mover` faces along the move and `obstacle` against it; `frame` puts the mover
 * in the obstacle's coordinates. The result is in the mover's.
 */
export function firstStrike(mover: Front, obstacle: Front, frame: Frame, distance: number): Strike | undefined {
  // The smaller mesh is carried into the other's view, where the move runs down Z.
  const isSwapped = mover.boxes.length > obstacle.boxes.length;
  const [small, large] = isSwapped ? [obstacle, mover] : [mover, obstacle];
  const toLarge = compose(large.view, compose(isSwapped ? invert(frame) : frame, invert(small.view)));
  let best: Strike | undefined;
  const count = small.boxes.length / 6;
  const near = count > 0 ? within(large, sweptBox(small.whole, 0, toLarge, distance)) : [];
  for (let first = 0; first < count && near.length > 0; first += BATCH) {
    const nearer = among(near, large, sweptBox(small.batches, first / BATCH, toLarge, distance));
    for (let i = first; i < Math.min(first + BATCH, count) && nearer.length > 0; i++) {
      let corners: Vec3[] | undefined;
      for (const j of among(nearer, large, sweptBox(small.boxes, i, toLarge, distance))) {
        corners ??= cornersOf(small.triangles, i).map((corner) => placePoint(toLarge, corner));
        const face = cornersOf(large.triangles, j);
        if (staysOutside(face, corners) || staysOutside(corners, face)) continue;
        const cosine = Math.min(small.triangles[i * STRIDE + 9], large.triangles[j * STRIDE + 9]);
        const strike = meet(face, corners, distance, NOISE / Math.max(0.1, cosine));
        if (!strike || (best && strike.after >= best.after)) continue;
        if (large.isSolid(strike.middles[0]) && small.isSolid(placePoint(invert(toLarge), strike.middles[1])))
          best = strike;
      }
    }
  }
  if (!best) return undefined;
  const { after, at } = best;
  const onMover = isSwapped ? at : placePoint(invert(toLarge), [at[0], at[1], at[2] + after]);
  return { after, at: placePoint(invert(mover.view), onMover) };
}
