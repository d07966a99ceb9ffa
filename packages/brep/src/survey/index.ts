import { scale, type TrueEdges, type Vec3 } from "@toolroom/model";
import { normalOf } from "../boundary/geometry.ts";
import { Outline } from "../boundary/outline.ts";
import { readFaces } from "../boundary/read.ts";
import type { Face } from "../boundary/topology.ts";
import { withCascade } from "../cascade.ts";
import type { ExactSolid } from "../step/file.ts";
import { revive } from "../stored.ts";
import { edgesAmong } from "./edges.ts";

/** A place inside a face, with the way out of the solid there. */
export interface FaceSpot {
  at: Vec3;
  normal: Vec3;
}

const ROWS = 3;

async function facesIn({ shape }: ExactSolid): Promise<Face[]> {
  const faces = await withCascade((cascade) => readFaces(cascade, revive(cascade, shape)));
  if (!faces) throw new Error("An exact solid that was accepted cannot be read again.");
  return faces;
}

const spotsOn = (face: Face): FaceSpot[] =>
  Outline.of(face)
    .samples(ROWS)
    .map(({ uv }) => ({ at: face.surface.at(uv), normal: scale(normalOf(face.surface, uv), face.reversed ? -1 : 1) }));

/** Some places spread over each face, in the order of its STEP records. */
export const faceSpotsOf = async (solid: ExactSolid): Promise<FaceSpot[][]> => (await facesIn(solid)).map(spotsOn);

export const edgesOfSolid = async (solid: ExactSolid): Promise<Omit<TrueEdges, "sag">> =>
  edgesAmong(await facesIn(solid));
