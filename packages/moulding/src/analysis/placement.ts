import { meshBox, placeMesh } from "@toolroom/geometry";
import {
  boxCentre,
  compose,
  type Frame,
  InputError,
  type Mesh,
  norm,
  placeDirection,
  scale,
  translation,
  type Vec3,
} from "@toolroom/model";
import { placeWithScrews } from "../screws/find-screws.ts";
import { levelForScrews } from "../screws/level.ts";
import { partingLevel } from "../split/parting-level.ts";
import { lookAlong } from "./directions.ts";
import { squareUp, turnToX } from "./square-up.ts";

/** From the mesh's coordinates to those with `pull` along +Z. */
export function uprightOn(mesh: Mesh, pull: Vec3): Frame {
  if (!(norm(pull) > 0 && Number.isFinite(norm(pull))))
    throw new InputError(`The pull direction (${pull.join(", ")}) points nowhere.`);
  // Turning about its own middle keeps single precision from blurring a product drawn far from the origin.
  return compose(lookAlong(pull), translation(scale(boxCentre(meshBox(mesh)), -1)));
}

/**
 * From the mesh's coordinates to the inserts': `pull` along +Z, `across` along +X, the product centred in plan, and its
 * best parting level at Z = 0. Designs stored with no `across` lie in their smallest rectangle, long side along Y.
 */
export function placeProduct(mesh: Mesh, pull: Vec3, across?: Vec3): Frame {
  const upright = uprightOn(mesh, pull);
  const turn = across ? turnToX(placeDirection(upright, across)) : squareUp(placeMesh(mesh, upright));
  const squared = compose(turn, upright);
  const centred = compose(translation(scale(boxCentre(meshBox(placeMesh(mesh, squared))), -1)), squared);

  const standing = placeWithScrews(mesh, centred);
  const level = (across && levelForScrews(standing)) ?? partingLevel(standing, across !== undefined);
  return compose(translation([0, 0, -level]), centred);
}
