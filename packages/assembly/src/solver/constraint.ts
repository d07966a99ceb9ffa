import { dot, type Frame, norm, placePoint, type Vec3, withoutPart } from "@toolroom/model";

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

export function areParallel(a: Vec3, b: Vec3): boolean {
  const x = a[1] * b[2] - a[2] * b[1];
  const y = a[2] * b[0] - a[0] * b[2];
  const z = a[0] * b[1] - a[1] * b[0];
  return x * x + y * y + z * z < TOLERANCE ** 2;
}

/** How far a placed part's marker points from the way that it should. */
export function turnLeft({ own: { z: own }, target, sense }: Constraint, { x, y, z }: Frame): number {
  let squared = 0;
  for (let k = 0; k < 3; k++) squared += (x[k] * own[0] + y[k] * own[1] + z[k] * own[2] - sense * target.z[k]) ** 2;
  return Math.sqrt(squared);
}

/** How far a placed part's marker is from its plane or its line. */
export function distanceLeft({ own, target, position }: Constraint, frame: Frame): number {
  const apart = placePoint(frame, own.at);
  for (let k = 0; k < 3; k++) apart[k] -= target.at[k];
  return position === "in-line" ? norm(withoutPart(apart, target.z)) : Math.abs(dot(apart, target.z) - position.offset);
}
