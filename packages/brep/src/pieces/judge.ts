import { gatherMeshes } from "@toolroom/geometry";
import { areaVector, type Box, formatNumber, type Mesh, norm } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import { type MeshedShape, meshShape } from "../mesh.ts";
import { compoundOf, facesOf, isValid, solidsOf, volumeOf } from "../shapes.ts";
import { readBack, recordsOf } from "../step/described.ts";
import { facesOfShell, printsOf, sheetsOf } from "../step/faces.ts";
import type { ExactSolid } from "../step/file.ts";
import { revive, store } from "../stored.ts";
import { disagreement, type Truth } from "./agreement.ts";

/** A true solid, or why the part has to stay faceted. `thinned` are the diameters of bores that it has a little thinner. */
export type Exactness = { exact: ExactSolid; thinned?: number[] } | { faceted: string };

/** What was found of a solid's faces, which are all valid. Another that has the very same faces need not read them back again. */
export interface Proof extends Pick<ExactSolid, "shape" | "volume"> {
  hasCurvesOnSurfaces: boolean;
  /** Of each face's records. */
  prints: string[];
  /** Of the faces as they were read back. */
  mesh: MeshedShape;
  /** Round the faces that a reader meshes rightly only in this many strips. */
  divided?: { boxes: Box[]; strips: number };
}

export type Verdict = Exactness & {
  proof?: Proof;
  /** The shape differed from its mesh before it was written. */
  isWrong?: boolean;
  /** Or else only once it was read back, and these faces are meshed otherwise then. */
  misread?: number[];
};

/** What a part of forms alone must measure, in mm³. It may be in pieces. */
export interface Bulk {
  volume: number;
  slack: number;
}

/** mm of gap that an edge or a vertex may cover. Repair can widen it to millimetres and call the solid valid. */
const MOST_TOLERANCE = 0.02;
/** mm: of the triangles that rays are sent through. */
const FINE = 0.01;
/** The share of a face by which the areas of two sound meshes of it may differ. */
const SAME_AREA = 0.002;

export const UNMADE = { faceted: "its holes and pockets could not be cut in an exact solid" };
const INVALID = "its exact solid is not valid when it is read back";

function flawIn(cascade: Cascade, read: TopoDS_Shape): string | undefined {
  if (!isValid(cascade, read)) return INVALID;
  const gap = Math.max(
    ...(["TopAbs_VERTEX", "TopAbs_EDGE"] as const).map((kind) => cascade.occ.BRep_Tool.MaxTolerance(read, kind)),
  );
  return gap >= MOST_TOLERANCE ? `its exact faces leave gaps of ${formatNumber(gap, 3)} mm` : undefined;
}

/** The faces that two meshes of one shape cover differently. */
function unlikeFaces(...meshes: MeshedShape[]): number[] {
  const [own, other] = meshes.map((mesh) => {
    const areas: number[] = [];
    for (const [triangle, face] of mesh.faces.entries())
      areas[face] = (areas[face] ?? 0) + norm(areaVector(mesh, triangle));
    return areas;
  });
  return own.flatMap((area, face) => (Math.abs(area - other[face]) <= SAME_AREA * area + FINE ? [] : face));
}

/** Judges a shape by what a reader makes of its STEP records. */
export function accepted(
  cascade: Cascade,
  shape: TopoDS_Shape,
  truth: Truth | Bulk,
  hasCurvesOnSurfaces = false,
): Verdict {
  const records = solidsOf(cascade, shape).length > 0 ? recordsOf(cascade, shape, hasCurvesOnSurfaces) : undefined;
  const read = records && readBack(cascade, records);
  if (!records || !read) return UNMADE;
  const pieces = solidsOf(cascade, read).length;
  const flaw = pieces === records.solids.length ? flawIn(cascade, read) : INVALID;
  if (flaw) return { faceted: flaw };
  const measured = () => ({ volume: volumeOf(cascade, shape), shape: store(cascade, shape) });
  if ("volume" in truth) {
    const exact = { ...records, ...measured() };
    return Math.abs(exact.volume - truth.volume) <= truth.slack
      ? { exact }
      : { faceted: "its form features gave no true solid that matches its mesh" };
  }
  if (pieces > 1) return { faceted: `its exact solid is in ${pieces} pieces` };
  const [mesh, faces] = [meshShape(cascade, read, FINE), facesOfShell(records)];
  const why = mesh.unmeshed.length > 0 ? "a face of its exact solid cannot be checked" : disagreement(mesh, truth);
  const own = why ? meshShape(cascade, shape, FINE) : undefined;
  if (why && own && disagreement(own, truth)) return { faceted: why, isWrong: true };
  // A reader may divide a face, and then its triangles cannot be told by its number.
  const prints = faces?.length === facesOf(cascade, read).length ? printsOf(records, faces) : undefined;
  const found = measured();
  const proof = prints && { ...found, hasCurvesOnSurfaces, prints, mesh };
  return why && own
    ? { faceted: why, proof, misread: unlikeFaces(own, mesh) }
    : { exact: { ...records, ...found }, proof };
}

/**
 * The same judgement for a solid that has most of its faces in common with one that has been read back. Only the others are read
 * back and meshed, but rays go through the whole. Gives nothing if it is not accepted.
 */
export function acceptedLike(
  cascade: Cascade,
  shape: TopoDS_Shape,
  truth: Truth,
  proof: Proof,
): ExactSolid | undefined {
  const records = recordsOf(cascade, shape, proof.hasCurvesOnSurfaces);
  const faces = records && facesOfShell(records);
  if (!records || !faces) return undefined;
  const prints = printsOf(records, faces);
  const [known, present] = [new Set(proof.prints), new Set(prints)];
  const fresh = faces.filter((_, i) => !known.has(prints[i]));
  const stays = proof.prints.map((print) => present.has(print));
  const { positions, indices, faces: owners } = proof.mesh;
  const meshes: Mesh[] = [{ positions, indices: indices.filter((_, i) => stays[owners[Math.floor(i / 3)]]) }];
  if (proof.mesh.unmeshed.some((face) => stays[face])) return undefined;
  if (fresh.length > 0) {
    const read = readBack(cascade, sheetsOf(records, fresh));
    const mesh = read && !flawIn(cascade, read) && meshShape(cascade, read, FINE);
    if (!mesh || mesh.unmeshed.length > 0 || facesOf(cascade, read).length < fresh.length) return undefined;
    meshes.push(mesh);
  }
  if (disagreement(gatherMeshes(meshes), truth)) return undefined;
  // The faces that came, and those that went turned over, enclose what was gained.
  const change = compoundOf(cascade, [
    ...facesOf(cascade, shape).filter((_, i) => !known.has(prints[i])),
    ...facesOf(cascade, revive(cascade, proof.shape)).flatMap((face, i) =>
      stays[i] ? [] : cascade.keep(face.Reversed()),
    ),
  ]);
  return { ...records, volume: proof.volume + volumeOf(cascade, change), shape: store(cascade, shape) };
}
