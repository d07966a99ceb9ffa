import { meshBox, placeMesh } from "@toolroom/geometry";
import {
  boxCentre,
  compose,
  type Frame,
  InputError,
  type Mesh,
  norm,
  scale,
  translation,
  type Vec3,
} from "@toolroom/model";
import { partingLevel } from "../split/parting-level.ts";
import { lookAlong } from "./directions.ts";
import { squareUp } from "./square-up.ts";

/**
 * From the mesh's coordinates to the inserts': `pull` along +Z, the product centred in plan with its
 * long side along Y, and its best parting level at Z = 0.
 */
export function placeProduct(mesh: Mesh, pull: Vec3): Frame {
  if (!(norm(pull) > 0 && Number.isFinite(norm(pull))))
    throw new InputError(`The pull direction (${pull.join(", ")}) points nowhere.`);
  // Turning about its own middle keeps single precision from blurring a product drawn far from the origin.
  const upright = compose(lookAlong(pull), translation(scale(boxCentre(meshBox(mesh)), -1)));
  const squared = compose(squareUp(placeMesh(mesh, upright)), upright);
  const centred = compose(translation(scale(boxCentre(meshBox(placeMesh(mesh, squared))), -1)), squared);

  return compose(translation([0, 0, -partingLevel(placeMesh(mesh, centred))]), centred);
}
