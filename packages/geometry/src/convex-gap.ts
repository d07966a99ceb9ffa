import {
  add,
  axisAlong,
  cross,
  dot,
  type Form,
  type Frame,
  formFrame,
  isConvex,
  norm,
  placePoint,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { trianglesOfOutline } from "./outline-triangles.ts";

/** The hull of some points, or of some circles about one axis. */
export interface Convex {
  points: Vec3[];
  round?: { axis: Vec3; radii: number[] };
}

/** mm */
const PRECISION = 1e-4;
const MAX_STEPS = 64;

/**
 * A form as convex pieces, placed by `frame`. Rings, coils and balls give none. An upright piece is
 * cut off at the heights `between`.
 */
export function convexPieces(form: Form, frame: Frame, [low, high] = [-Infinity, Infinity]): Convex[] {
  const placed = formFrame({ form, frame });
  const at = (x: number, y: number, z: number) => placePoint(placed, [form.x + x, form.y + y, z]);
  const isUpright = axisAlong(placed.z) === 2;
  const [least, most] = isUpright
    ? [low, high].map((z) => (z - placed.origin[2]) * placed.z[2]).sort((a, b) => a - b)
    : [-Infinity, Infinity];
  const prism = (outline: number[][], from: number, to: number) => {
    const ends = [Math.max(from, least), Math.min(to, most)];
    return ends[1] - ends[0] < PRECISION ? [] : [{ points: ends.flatMap((z) => outline.map(([x, y]) => at(x, y, z))) }];
  };
  if (form.kind === "prism") {
    const { outline, from, to } = form;
    const pieces = isConvex(outline)
      ? [outline]
      : trianglesOfOutline(outline).map((corners) => corners.map((k) => outline[k]));
    return pieces.flatMap((piece) => prism(piece, from, to));
  }
  if (form.kind === "block")
    return prism(
      [-1, 1].flatMap((u) => [-1, 1].map((v) => [(u * form.width) / 2, (v * form.length) / 2])),
      form.from,
      form.to,
    );
  if (form.kind === "hexagon") {
    const corner = (i: number) => [Math.cos, Math.sin].map((of) => (form.flats / Math.sqrt(3)) * of((i * Math.PI) / 3));
    return prism([0, 1, 2, 3, 4, 5].map(corner), form.from, form.to);
  }
  if (form.kind !== "round") return [];
  return form.profile.slice(1).flatMap(([wide, to], i) => {
    const [narrow, from] = form.profile[i];
    const ends = [Math.max(from, least), Math.min(to, most)];
    if (ends[1] - ends[0] < PRECISION) return [];
    const radii = ends.map((z) => (narrow + ((wide - narrow) * (z - from)) / (to - from)) / 2);
    return { points: ends.map((z) => at(0, 0, z)), round: { axis: placed.z, radii } };
  });
}

/** The point that lies furthest along a direction. */
export function furthest({ points, round }: Convex, way: Vec3): Vec3 {
  const across = round ? subtract(way, scale(round.axis, dot(way, round.axis))) : way;
  const width = norm(across);
  const rim =
    round && width > 1e-12 ? points.map((point, i) => add(point, scale(across, round.radii[i] / width))) : points;
  return rim.reduce((best, point) => (dot(point, way) > dot(best, way) ? point : best));
}

/** The weights of the point nearest the origin in the plane, line or space that some points span. */
function weightsOf([a, ...rest]: Vec3[]): number[] {
  const [u, v, w] = rest.map((point) => subtract(point, a));
  if (!u) return [1];
  const solve = (): number[] => {
    if (!v) return [-dot(a, u) / dot(u, u)];
    const third = w ?? cross(u, v);
    const whole = -dot(u, cross(v, third));
    return [cross(v, third), cross(third, u), cross(u, v)].slice(0, rest.length).map((each) => dot(a, each) / whole);
  };
  const weights = solve();
  return [1 - weights.reduce((sum, each) => sum + each), ...weights];
}

const mix = (points: Vec3[], weights: number[]): Vec3 => points.map((point, i) => scale(point, weights[i])).reduce(add);

/** The nearest points of two convex solids, by Gilbert, Johnson and Keerthi's search. The gap is 0 if they meet. */
export function convexGap(first: Convex, second: Convex): { gap: number; on: [Vec3, Vec3] } {
  type Corner = { a: Vec3; b: Vec3; apart: Vec3 };
  const corner = (a: Vec3, b: Vec3): Corner => ({ a, b, apart: subtract(a, b) });
  let corners = [corner(first.points[0], second.points[0])];
  let [weights, nearest] = [[1], corners[0].apart];
  for (let step = 0; step < MAX_STEPS && corners.length < 4 && norm(nearest) > PRECISION; step++) {
    const next = corner(furthest(first, scale(nearest, -1)), furthest(second, nearest));
    if (norm(nearest) - dot(next.apart, nearest) / norm(nearest) < PRECISION) break;
    const earlier = corners;
    for (let subset = 0; subset < 2 ** earlier.length; subset++) {
      const some = [next, ...earlier.filter((_, i) => subset & (1 << i))];
      const points = some.map(({ apart }) => apart);
      const shares = weightsOf(points);
      if (shares.every((share) => share >= 0) && norm(mix(points, shares)) < norm(nearest))
        [corners, weights, nearest] = [some, shares, mix(points, shares)];
    }
    if (corners === earlier) break;
  }
  const on = (end: "a" | "b") =>
    mix(
      corners.map((each) => each[end]),
      weights,
    );
  return { gap: norm(nearest) > PRECISION ? norm(nearest) : 0, on: [on("a"), on("b")] };
}
