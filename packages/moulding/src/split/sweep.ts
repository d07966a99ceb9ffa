import type { Point2 } from "@toolroom/geometry";
import type { Vec3 } from "@toolroom/model";
import type { Post } from "./layout.ts";

/** A segment of the line, or a chord past a stretch of it, extruded outwards. */
export interface Sweep {
  from: number;
  to: number;
  /** Its direction, in quarter turns from the bearing. It never falls along the line, so rulings never cross. */
  quarter: number;
}

export const directionOf = (bearing: number, quarter: number): Point2 => {
  const [cos, sin] = [Math.cos(bearing), Math.sin(bearing)];
  const ways: Point2[] = [
    [cos, sin],
    [-sin, cos],
    [-cos, -sin],
    [sin, -cos],
  ];
  return ways[quarter & 3];
};

export const along = ([x, y]: Point2 | Vec3, [dx, dy]: Point2): number => x * dx + y * dy;
export const across = ([x, y]: Point2 | Vec3, [dx, dy]: Point2): number => y * dx - x * dy;

export const isChord = (posts: Post[], { from, to }: Sweep): boolean =>
  to > from + 1 || posts[from].behind !== undefined;

export const adjoin = (first?: Sweep, second?: Sweep): boolean =>
  !!first && first.to === second?.from && first.quarter === second.quarter;
