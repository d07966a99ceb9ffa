import { placeSolid } from "@toolroom/geometry";
import {
  add,
  compose,
  cross,
  type Frame,
  formatNumber,
  InputError,
  norm,
  placeDirection,
  placePoint,
  pointText,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import type { Curve } from "../curves/curve.ts";
import type { Placement } from "../placement.ts";
import type { Column } from "../solids/columns.ts";
import type { Face, FacedPatch } from "../solids/faces.ts";
import type { Body } from "../solids/shells.ts";
import { checkReach, unit } from "../space.ts";
import type { Word } from "../text/syntax.ts";

/** What each type of value holds. All geometry is in the program's own coordinates. */
export interface Contents {
  number: number;
  word: Word;
  point: Vec3;
  vector: Vec3;
  /** `way` has length 1. */
  line: { at: Vec3; way: Vec3 };
  plane: Frame;
  curve: Curve;
  surface: FacedPatch[];
  feature: Column[];
  solid: Body;
}

export type Type = keyof Contents;
export type Value = { [T in Type]: { type: T; is: Contents[T] } }[Type];

export const number = (is: number): Value => ({ type: "number", is });
export const point = (at: Vec3): Value => ({ type: "point", is: checkReach(at) });
export const curve = (is: Curve): Value => ({ type: "curve", is });

export function vector(is: Vec3): Value {
  if (!(norm(is) < 1e9)) throw new InputError("The vector is too long");
  return { type: "vector", is };
}

export function direction(way: Vec3): Vec3 {
  if (!(norm(way) > 1e-9)) throw new InputError("This gives no direction");
  return unit(way);
}

/** Right-handed, with X along the first direction and the second in its XY plane. */
export function frameAlong(origin: Vec3, first: Vec3, second: Vec3): Frame {
  const x = direction(first);
  const y = direction(withoutPart(direction(second), x));
  return { origin: checkReach(origin), x, y, z: cross(x, y) };
}

/** Arithmetic on points and vectors. Nothing, if it has no meaning. */
export function combine(operator: string, a: Value, b: Value): Value | undefined {
  if (a.type === "number" && b.type === "vector" && operator === "*") return vector(scale(b.is, a.is));
  if (a.type === "vector" && b.type === "number" && (operator === "*" || operator === "/"))
    return vector(scale(a.is, operator === "*" ? b.is : 1 / b.is));
  if (a.type === "point" && b.type === "point" && operator === "-") return vector(subtract(a.is, b.is));
  if ((a.type === "point" || a.type === "vector") && b.type === "vector" && (operator === "+" || operator === "-"))
    return (a.type === "point" ? point : vector)((operator === "+" ? add : subtract)(a.is, b.is));
  return undefined;
}

/** `copy` gives the face of the copy for that of the original. */
export function placed(value: Value, by: Placement, copy: (face: Face) => Face): Value {
  switch (value.type) {
    case "number":
    case "word":
      throw new InputError(`A ${value.type} has no place`);
    case "point":
      return point(placePoint(by, value.is));
    case "vector":
      return vector(placeDirection(by, value.is));
    case "line":
      return {
        type: "line",
        is: { at: checkReach(placePoint(by, value.is.at)), way: direction(placeDirection(by, value.is.way)) },
      };
    case "plane": {
      const { origin, x, y } = compose(by, value.is);
      return { type: "plane", is: frameAlong(origin, x, y) };
    }
    case "curve":
      return curve(value.is.placed(by));
    case "surface":
      return {
        type: "surface",
        is: value.is.map(({ patch, face }) => ({ patch: patch.placed(by), face: copy(face) })),
      };
    case "feature":
      return {
        type: "feature",
        is: value.is.map((column) => ({
          ...column,
          placement: checked(compose(by, column.placement)),
          face: copy(column.face),
        })),
      };
    case "solid": {
      const solid = placeSolid(value.is.solid, by);
      const { min, max } = solid.boundingBox();
      for (const corner of [min, max]) checkReach([...corner]);
      return {
        type: "solid",
        is: {
          solid,
          origins: { of: [value.is.origins], placement: by },
          skins: value.is.skins.map(({ make, placement }) => ({ make, placement: checked(compose(by, placement)) })),
        },
      };
    }
  }
}

function checked(placement: Placement): Placement {
  checkReach(placement.origin);
  if ([placement.x, placement.y, placement.z].every((axis) => norm(axis) >= 1e-3 && norm(axis) <= 1e3))
    return placement;
  throw new InputError("It has been scaled by more than 1000 in all");
}

/** The faces that a name would go to. */
export const facesOf = (value: Value): Face[] =>
  value.type === "surface" || value.type === "feature" ? [...new Set(value.is.map(({ face }) => face))] : [];

/** What using or making a value costs. It bounds memory too, since nothing is freed before the run ends. */
export function sizeOf(value: Value): number {
  if (value.type === "surface" || value.type === "feature") return 25 * value.is.length;
  if (value.type === "solid") return 200 + 4 * value.is.solid.numTri();
  return value.type === "curve" ? value.is.size : 0;
}

export function textOf(value: Value): string {
  if (value.type === "number") return formatNumber(value.is, 4);
  if (value.type === "word") return value.is;
  if (value.type === "point" || value.type === "vector") return `${value.type}${pointText(value.is)}`;
  if (value.type === "curve") return `a curve from ${pointText(value.is.first)} to ${pointText(value.is.last)}`;
  return `a ${value.type}`;
}
