import { cross, dot, type Frame, IDENTITY, norm, placeDirection, type Vec3 } from "@toolroom/model";
import { type Constraint, TOLERANCE } from "./constraint.ts";
import { across } from "./orient.ts";

export interface Location {
  origin: Vec3;
  /** The directions, in mould coordinates, along which the part can still slide. */
  free: Vec3[];
  /** Ids of the constraints that took a translational freedom away. */
  used: string[];
}

const AXES = [IDENTITY.x, IDENTITY.y, IDENTITY.z];

/** Adds to `fixed`, which is orthonormal, the part of a direction that is new to it. Gives that, unless it is shorter than `least`. */
function fix(fixed: Vec3[], direction: Vec3, least: number): Vec3 | undefined {
  const rest: Vec3 = [direction[0], direction[1], direction[2]];
  for (const held of fixed) {
    const along = dot(rest, held);
    for (let k = 0; k < 3; k++) rest[k] -= along * held[k];
  }
  const length = norm(rest);
  if (length < least) return undefined;
  for (let k = 0; k < 3; k++) rest[k] /= length;
  fixed.push(rest);
  return rest;
}

/**
 * The plan fragments for translation. Each constraint holds the part in one plane, or in two for
 * an axis, and is met by sliding only along what the earlier ones have left free.
 */
export function locate(constraints: Constraint[], rotation: Frame, start: Vec3): Location {
  const origin: Vec3 = [start[0], start[1], start[2]];
  const fixed: Vec3[] = [];
  const used: string[] = [];
  for (const { id, own, target, position } of constraints) {
    const arm = placeDirection(rotation, own.at);
    const side = position === "in-line" ? across(target.z) : undefined;
    for (const normal of side ? [side, cross(target.z, side)] : [target.z]) {
      const slide = fix(fixed, normal, TOLERANCE);
      if (!slide) continue;
      const missing =
        dot(target.at, normal) -
        dot(origin, normal) -
        dot(arm, normal) +
        (position === "in-line" ? 0 : position.offset);
      const distance = missing / dot(slide, normal);
      for (let k = 0; k < 3; k++) origin[k] += distance * slide[k];
      used.push(id);
    }
  }

  const held = fixed.length;
  // Of three axes, one always has at least 1/√3 of its length along any free direction.
  for (const axis of AXES) if (fixed.length < 3) fix(fixed, axis, 0.5);
  return { origin, free: fixed.slice(held), used };
}
