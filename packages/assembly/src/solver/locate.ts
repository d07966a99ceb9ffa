import {
  add,
  cross,
  dot,
  type Frame,
  IDENTITY,
  norm,
  normalize,
  placeDirection,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { type Constraint, TOLERANCE, withoutPart } from "./constraint.ts";
import { across } from "./orient.ts";

export interface Location {
  origin: Vec3;
  /** The directions, in mould coordinates, along which the part can still slide. */
  free: Vec3[];
  /** Ids of the constraints that took a translational freedom away. */
  used: string[];
}

/**
 * The plan fragments for translation. Each constraint holds the part in one plane, or in two for
 * an axis, and is met by sliding only along what the earlier ones have left free.
 */
export function locate(constraints: Constraint[], rotation: Frame, start: Vec3): Location {
  let origin = start;
  const fixed: Vec3[] = [];
  const used: string[] = [];
  const freePart = (direction: Vec3) => fixed.reduce(withoutPart, direction);

  for (const { id, own, target, position } of constraints) {
    const side = position === "in-line" ? across(target.z) : undefined;
    const normals = side ? [side, cross(target.z, side)] : [target.z];
    for (const normal of normals) {
      const slide = freePart(normal);
      if (norm(slide) < TOLERANCE) continue;
      const apart = subtract(target.at, add(origin, placeDirection(rotation, own.at)));
      const missing = dot(apart, normal) + (position === "in-line" ? 0 : position.offset);
      origin = add(origin, scale(slide, missing / dot(slide, normal)));
      fixed.push(normalize(slide));
      used.push(id);
    }
  }

  const held = fixed.length;
  for (const axis of [IDENTITY.x, IDENTITY.y, IDENTITY.z]) {
    const slide = freePart(axis);
    // Of three axes, one always has at least 1/√3 of its length along any free direction.
    if (fixed.length < 3 && norm(slide) > 0.5) fixed.push(normalize(slide));
  }
  return { origin, free: fixed.slice(held), used };
}
