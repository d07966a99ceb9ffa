import type { Impression } from "@toolroom/assembly";
import type { Drafts, StoredShape } from "@toolroom/brep";
import { chosenBody, measureBody } from "@toolroom/formats";
import { findFaces } from "@toolroom/geometry";
import { type BodySummary, type Frame, type Mesh, surfaceArea, type Vec3 } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import {
  measureImpression,
  measureSurface,
  type PullRanking,
  placeWithScrews,
  rankPulls,
  type Surface,
  type Survey,
  surveyAlong,
  wallQuantile,
} from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf, meshBytes } from "../cache/cache.ts";
import { type Read, readKey, type Source } from "./reading.ts";
import { remembering } from "./recording.ts";

/** The chosen bodies of a file, united, in the file's coordinates. */
export interface Shape extends PullRanking {
  key: string;
  measured: BodySummary;
  mesh: Mesh;
  /** What the mesh was made from, still to be united. */
  solids?: StoredShape[];
  /** The mesh is their other hand, about the file's YZ plane. */
  isMirrored: boolean;
  /** For each triangle. */
  faces: Uint32Array;
  /** By face number, if they are named. */
  faceNames?: string[];
  /** mm² */
  area: number;
  /** Whether the faces are a CAD system's own. */
  isExact: boolean;
  /** The mesh has draft that was added for the mould, which `solids` and `measured` have not. */
  drafts?: Drafts;
}

/** A body's surface, with the wall that half of it stays within, and that nine tenths do. */
export interface Walled extends Surface {
  wall: number;
  thickWall: number;
}

const SHAPES = resultKind<Shape>();
const SURFACES = resultKind<Walled>();
const SURVEYS = resultKind<Survey>();
/** Its ray grids take a few times the mesh's own memory. */
const IMPRESSIONS = resultKind<HashedMesh & { impression: Impression }>({ bytesOf: ({ mesh }) => 4 * meshBytes(mesh) });

/** Its triangles are wound the other way, and so still face out. */
const mirrored = ({ positions, indices }: Mesh): Mesh => ({
  positions: positions.map((mm, i) => (i % 3 === 0 ? 0 - mm : mm)),
  indices: indices.map((_, i) => indices[i + [0, 1, -1][i % 3]]),
});

/** Throws an InputError if the `chosen` bodies cannot be one product. */
export function shapeOf(
  cache: ResultCache,
  source: Source,
  { bodies }: Read,
  chosen: number[],
  isMirrored = false,
): Shape {
  const key = keyOf(readKey(source), chosen, ...(isMirrored ? ["mirrored"] : []));
  return cache.get(SHAPES, key, () => {
    const body = chosenBody(bodies, chosen, source.fileName);
    const { faces: exact, faceNames, solids } = body;
    const mesh = isMirrored ? mirrored(body.mesh) : body.mesh;
    const faces = exact ?? findFaces(mesh);
    const [isExact, measured] = [exact !== undefined, measureBody(body)];
    return {
      key,
      measured,
      mesh,
      solids,
      isMirrored,
      faces,
      faceNames,
      area: surfaceArea(mesh),
      isExact,
      ...rankPulls(mesh, faces),
    };
  });
}

export const surfaceOf = (cache: ResultCache, { key, mesh, faces }: Shape): Walled =>
  cache.get(SURFACES, key, () => {
    const measured = measureSurface(mesh, faces);
    return { ...measured, wall: wallQuantile(measured, 0.5), thickWall: wallQuantile(measured, 0.9) };
  });

/** Draft, walls and undercuts along a pull. They depend on nothing of the mould. */
export const surveyOf = (cache: ResultCache, shape: Shape, pull: Vec3): Survey =>
  cache.get(SURVEYS, keyOf(shape.key, pull), () => surveyAlong(shape.mesh, surfaceOf(cache, shape), pull));

export function impressionOf(
  cache: ResultCache,
  shape: Shape,
  toImpression: Frame,
): HashedMesh & { impression: Impression } {
  const key = keyOf(shape.key, toImpression);
  return cache.get(IMPRESSIONS, key, () => {
    const scaled = placeWithScrews(shape.mesh, toImpression);
    return {
      ...hashed(scaled),
      impression: remembering(cache, key, measureImpression(scaled, surfaceOf(cache, shape))),
    };
  });
}
