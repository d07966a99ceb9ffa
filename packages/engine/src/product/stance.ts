import {
  type Design,
  distance,
  type Frame,
  ID,
  invert,
  type Product,
  placeDirection,
  productOf,
  type Stance,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { bestAcross } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { Shape } from "./measuring.ts";

const ACROSS = resultKind<Vec3>();

/**
 * How the product stands on this pull: as the design keeps it, or else as is best. A mould that was stored before
 * stances were has none, and is placed by the rules that it was made by.
 */
export function stanceOf(
  cache: ResultCache,
  design: Design,
  product: Product,
  shape: Shape,
  pull: Vec3,
): Stance | undefined {
  const { stance } = product;
  if (stance && distance(stance.pull, pull) < 1e-9) return stance;
  if (!stance && productOf(design)?.pull && design.objects.some(({ id }) => id === ID.cavityInsert)) return undefined;
  return { pull, across: cache.get(ACROSS, keyOf(shape.key, pull), () => bestAcross(shape.mesh, pull, shape.faces)) };
}

/** The same stance for a revision, which `frame` lays on the old product. */
export function revisedStance({ pull, across }: Stance, frame: Frame): Stance {
  const back = (direction: Vec3) => placeDirection(invert(frame), direction).map((part) => part + 0) as Vec3;
  return { pull: back(pull), across: back(across) };
}
