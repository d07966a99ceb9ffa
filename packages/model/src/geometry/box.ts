import type { Frame } from "./frame.ts";
import { add, scale, subtract, type Vec3 } from "./vector.ts";

/** An axis-aligned box. */
export interface Box {
  min: Vec3;
  max: Vec3;
}

const AXES = [0, 1, 2] as const;

export const boxSize = ({ min, max }: Box): Vec3 => subtract(max, min);
export const boxCentre = ({ min, max }: Box): Vec3 => scale(add(min, max), 0.5);

export function unionBox(boxes: Iterable<Box>): Box {
  const all: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (const { min, max } of boxes)
    for (const k of AXES) {
      all.min[k] = Math.min(all.min[k], min[k]);
      all.max[k] = Math.max(all.max[k], max[k]);
    }
  return all;
}

export const boxOfPoints = (points: Vec3[]): Box => unionBox(points.map((at) => ({ min: at, max: at })));

/** Whether a point is in a box, or within `slack` of it along every axis. */
export const boxHolds = ({ min, max }: Box, point: Vec3, slack = 0): boolean =>
  point.every((mm, k) => mm >= min[k] - slack && mm <= max[k] + slack);

/** Whether two boxes share more than `depth` along every axis. */
export function boxesOverlap(a: Box, b: Box, depth = 0): boolean {
  for (let k = 0; k < 3; k++) if (!(Math.min(a.max[k], b.max[k]) - Math.max(a.min[k], b.min[k]) > depth)) return false;
  return true;
}

/** The smallest axis-aligned box around a placed box. */
export function placeBox({ origin, x, y, z }: Frame, { min, max }: Box): Box {
  const box: Box = { min: [0, 0, 0], max: [0, 0, 0] };
  for (let k = 0; k < 3; k++) {
    box.min[k] =
      origin[k] +
      Math.min(x[k] * min[0], x[k] * max[0]) +
      Math.min(y[k] * min[1], y[k] * max[1]) +
      Math.min(z[k] * min[2], z[k] * max[2]);
    box.max[k] =
      origin[k] +
      Math.max(x[k] * min[0], x[k] * max[0]) +
      Math.max(y[k] * min[1], y[k] * max[1]) +
      Math.max(z[k] * min[2], z[k] * max[2]);
  }
  return box;
}
