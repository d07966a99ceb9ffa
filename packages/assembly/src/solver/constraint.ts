import {
  add,
  cross,
  dot,
  type Frame,
  norm,
  placeDirection,
  placePoint,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";

/** A point and a unit Z axis. */
export interface Marker {
  at: Vec3;
  z: Vec3;
}

/**
 * A mate, taken apart into its two primitives: the Z axes are parallel (`sense` 1) or opposed
 * (-1), and the point lies either on the target's axis (in-line) or at an offset from its plane.
 */
export interface Constraint {
  id: string;
  /** In the moving part's coordinates. */
  own: Marker;
  /** In mould coordinates. */
  target: Marker;
  sense: 1 | -1;
  position: "in-line" | { offset: number };
}

/** In millimetres, and for unit vectors in radians. */
export const TOLERANCE = 1e-6;

export const areParallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < TOLERANCE;

export const withoutPart = (v: Vec3, unit: Vec3): Vec3 => subtract(v, scale(unit, dot(v, unit)));

/** How far a placed part is from meeting a constraint. */
export function residual(
  { own, target, sense, position }: Constraint,
  frame: Frame,
): { turn: number; distance: number } {
  const apart = subtract(placePoint(frame, own.at), target.at);
  return {
    turn: norm(add(placeDirection(frame, own.z), scale(target.z, -sense))),
    distance: position === "in-line" ? norm(cross(apart, target.z)) : Math.abs(dot(apart, target.z) - position.offset),
  };
}
