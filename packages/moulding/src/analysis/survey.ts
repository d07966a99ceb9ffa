import { placeMesh, verticalRays } from "@toolroom/geometry";
import {
  add,
  dot,
  type Frame,
  type Mesh,
  PATCH,
  placePoint,
  SIDES,
  type Side,
  scale,
  toDegrees,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { FILM_DEPTH } from "../split/undercuts.ts";
import { lookAlong } from "./directions.ts";
import { LEAST_DRAFT } from "./draft.ts";
import { gripBehind } from "./grip.ts";
import { normalOf, type Surface } from "./surface.ts";
import { type View, view } from "./view.ts";

/** mm off the surface at which steel is looked for: beyond the noise of facets and of single precision. */
const STAND_OFF = 0.02;
const RAYS = 60_000;
/** Degrees from the pull within which a face is a wall. */
const UPRIGHT = 10;

/** A product's surface as one pull sees it. */
export interface Survey extends Surface, Pick<View, "projectedArea"> {
  /** Degrees; positive where the surface faces the cavity. */
  draft: Float32Array;
  /** Indices into `SIDES`. */
  sides: Uint8Array;
  /** From −1, where it shrinks onto the cavity alone, to 1 for the core. */
  grip: number;
}

const steelBeside = (surface: Surface, patch: number, off = STAND_OFF): Vec3 =>
  add(triangleCentre(surface.patches, patch), scale(normalOf(surface, patch), off));

function sideOf(seenByCavity: boolean, seenByCore: boolean, draft: number): Side {
  if (seenByCavity && seenByCore) return Math.abs(draft) < LEAST_DRAFT ? "either" : draft > 0 ? "cavity" : "core";
  return seenByCavity ? "cavity" : seenByCore ? "core" : "trapped";
}

/** `pull` is a unit vector. */
export function surveyAlong(mesh: Mesh, surface: Surface, pull: Vec3): Survey {
  const turn = lookAlong(pull);
  const rays = verticalRays(placeMesh(mesh, turn));
  const draft = surface.areas.map((_, patch) =>
    toDegrees(Math.asin(Math.max(-1, Math.min(1, dot(normalOf(surface, patch), pull))))),
  );
  const sideAt = (patch: number, off: number) => {
    const [x, y, z] = placePoint(turn, steelBeside(surface, patch, off));
    const plastic = rays(x, y);
    // Beside an inside corner the point may be within the next wall, which then hides nothing.
    const [above, below] = [plastic.some(([from]) => from > z), plastic.some(([, to]) => to < z)];
    return sideOf(!above, !below, draft[patch]);
  };
  const sides = new Uint8Array(draft.length).map((_, patch) => {
    const side = sideAt(patch, STAND_OFF);
    // A wall behind a film is formed by the steel beyond that.
    return SIDES.indexOf(side === "trapped" && Math.abs(draft[patch]) < UPRIGHT ? sideAt(patch, FILM_DEPTH) : side);
  });
  const seen = view(mesh, pull, RAYS);
  return { ...surface, draft, sides, projectedArea: seen.projectedArea, grip: gripBehind(seen) };
}

/** The sides as a split really has them. `toSteel` takes the file's coordinates to those of its meshes. */
export function sidesInSteel(survey: Survey, toSteel: Frame, steel: { side: Side; mesh: Mesh }[]): Uint8Array {
  const solids = steel.map(({ side, mesh }) => ({ side: SIDES.indexOf(side), rays: verticalRays(mesh) }));
  return survey.sides.map((seen, patch) => {
    const [x, y, z] = placePoint(toSteel, steelBeside(survey, patch));
    return solids.find(({ rays }) => rays(x, y).some(([from, to]) => from <= z && z <= to))?.side ?? seen;
  });
}

/** The patches with their figures, as the editor draws them. `steel` is the °C at each. */
export function surveyMesh({ patches, faces, draft, thickness, sides }: Survey, steel?: Float32Array): Mesh {
  const values = new Float32Array(faces.length * PATCH.stride).fill(Number.NaN);
  for (let patch = 0, at = 0; patch < faces.length; patch++, at += PATCH.stride) {
    values[at + PATCH.face] = faces[patch];
    values[at + PATCH.draft] = draft[patch];
    values[at + PATCH.thickness] = thickness[patch];
    values[at + PATCH.side] = sides[patch];
    if (steel) values[at + PATCH.steel] = steel[patch];
  }
  return { ...patches, values };
}
