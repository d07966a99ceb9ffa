import { convexHull, type Point2, type VerticalRays } from "@toolroom/geometry";
import { type Box, type Mesh, placePoint, type Vec3 } from "@toolroom/model";
import { bearingFrame, type DriveName } from "./action.ts";

/** Where a side core sits, in the axes of its bearing: X is the way that it leaves. */
export interface SideCorePosition {
  drive: DriveName;
  bearing: number;
  /** Y of its middle. */
  across: number;
  width: number;
  /** The least X that it reaches. */
  tip: number;
  top: number;
  travel: number;
}

/** The band, in plan, that a side core moves along. */
export type Track = Pick<SideCorePosition, "bearing" | "across" | "width">;

/** The product and its plain split, as a drive looks at them. */
export interface Site {
  impression: Mesh;
  box: Box;
  block: Box;
  plastic: VerticalRays;
  cavity: VerticalRays;
  /** Lines along a bearing, through a box in its axes: given Y and Z, the stretches of X in plastic. */
  along(bearing: number, within: Box): VerticalRays;
}

export const roundDown = (value: number, step: number): number =>
  Number((Math.floor(value / step + 1e-3) * step).toFixed(3));
export const roundUp = (value: number, step: number): number => 0 - roundDown(-value, step);

/** Points at most `pitch` apart, but no more than 40, from one value to another. */
export function spaced(from: number, to: number, pitch = 0.5): number[] {
  const steps = Math.min(40, Math.max(1, Math.ceil((to - from) / pitch)));
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** A grid over the plan of a position between two values of X, in the inserts' coordinates. */
export function gridOver({ bearing, across, width }: Track, from: number, to: number): Point2[] {
  const frame = bearingFrame(bearing);
  return spaced(from, to).flatMap((x) =>
    spaced(across - width / 2, across + width / 2).map((y): Point2 => {
      const [u, v] = placePoint(frame, [x, y, 0]);
      return [u, v];
    }),
  );
}

export function strip(position: Track, from: number, to: number): Point2[] {
  const frame = bearingFrame(position.bearing);
  const corners = [from, to].flatMap((x) =>
    [-0.5, 0.5].map((side): Point2 => {
      const [u, v] = placePoint(frame, [x, position.across + side * position.width, 0]);
      return [u, v];
    }),
  );
  return convexHull(corners).map((index) => corners[index]);
}

/** Round some points, in the axes of a bearing. */
export function boxAlong(bearing: number, points: Vec3[]): Box {
  const [cos, sin] = bearingFrame(bearing).x;
  const [min, max]: Vec3[] = [Infinity, -Infinity].map((far) => [far, far, far]);
  const take = (k: number, mm: number) => {
    if (mm < min[k]) min[k] = mm;
    if (mm > max[k]) max[k] = mm;
  };
  for (const point of points) {
    take(0, point[0] * cos + point[1] * sin);
    take(1, point[1] * cos - point[0] * sin);
    take(2, point[2]);
  }
  return { min, max };
}
