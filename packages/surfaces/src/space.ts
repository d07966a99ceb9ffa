import {
  add,
  cross,
  distance,
  dot,
  InputError,
  leastBy,
  norm,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { MAX_REACH } from "./limits.ts";

export const shifted = (a: Vec3, way: Vec3, by: number): Vec3 => [
  a[0] + way[0] * by,
  a[1] + way[1] * by,
  a[2] + way[2] * by,
];

/** Of length 1, or of length 0 if it was. */
export const unit = (a: Vec3): Vec3 => scale(a, 1 / (norm(a) || 1));

export const clamp = (x: number, low = 0, high = 1): number => Math.min(high, Math.max(low, x));

export const meanOf = (points: Vec3[]): Vec3 => scale(points.reduce(add, [0, 0, 0]), 1 / points.length);

export function checkReach(point: Vec3): Vec3 {
  if (Math.abs(point[0]) <= MAX_REACH && Math.abs(point[1]) <= MAX_REACH && Math.abs(point[2]) <= MAX_REACH)
    return point;
  throw new InputError(`This reaches more than ${MAX_REACH} mm from the origin`);
}

export const best = <T>(items: T[], score: (item: T) => number): T =>
  leastBy(items, (item) => -score(item)) ?? items[0];

/** The plane through three of the points that lie far apart, and how far the rest are off it. None if they are in line. */
export function planeThrough(points: Vec3[]): { at: Vec3; normal: Vec3; off: number } | undefined {
  const [at] = points;
  const far = best(points, (point) => distance(point, at));
  const along = unit(subtract(far, at));
  const spans = points.map((point) => cross(along, subtract(point, at)));
  const widest = best(spans, norm);
  if (norm(widest) < 1e-6) return undefined;
  const normal = unit(widest);
  const off = points.reduce((most, point) => Math.max(most, Math.abs(dot(subtract(point, at), normal))), 0);
  return { at, normal, off };
}

/** Two unit vectors that make a right-handed set with a third. */
export function axesAbout(z: Vec3): [x: Vec3, y: Vec3] {
  const x = unit(withoutPart(Math.abs(z[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0], z));
  return [x, cross(z, x)];
}
