import { dot, type Frame, type Mesh, toRadians } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { shellsAmong, usesByEdge } from "../boundary/shells.ts";
import type { Face } from "../boundary/topology.ts";
import { compoundOfFaces, solidOfFaces } from "../boundary/write.ts";
import type { Cascade } from "../cascade.ts";
import { tightened } from "../healing/tighten.ts";
import { facesOf, isValid } from "../shapes.ts";
import { stretchFaces } from "../stretch.ts";
import { cylindersAmong, MOST_SAG } from "./cylinders.ts";
import { facesOfMesh, flatsOf, type RebuiltFace } from "./faces.ts";
import { type FlatFace, flatFaces } from "./flats.ts";
import { type SmoothPatch, supportsOn } from "./patches.ts";
import type { Support } from "./regions.ts";

/** mm. A cylinder whose edges miss it by more stays in facets. */
const WIDEST_GAP = 0.004;
/** mm. A flat with a shorter edge may be so narrow that its bounds cross within its plane. */
const NARROW = 0.01;
/** After so many tries, each with fewer cylinders, all stay in facets. */
const MOST_TRIES = 3;
/** The cosine of the most turn between the facets of a curve, and how many such turns slivers may explain. */
const BEND = Math.cos(toRadians(20));
const MOST_BENDS = 8;

const placedSolid = (cascade: Cascade, rebuilt: RebuiltFace[], frame: Frame): TopoDS_Shape =>
  solidOfFaces(
    cascade,
    ...shellsAmong(
      stretchFaces(
        rebuilt.map(({ face }) => face),
        frame,
      ),
    ),
  );

/** The cylinders that do not fit their neighbours or spoil one of them, and the flats whose bounds cross. */
function misfits(cascade: Cascade, rebuilt: RebuiltFace[]): RebuiltFace[] {
  const uses = usesByEdge(rebuilt.map(({ face }) => face));
  const around = ({ wires }: Face) => wires.flat().flatMap(({ edge }) => uses.get(edge)?.map(({ face }) => face) ?? []);
  const isNarrow = ({ wires }: Face) => wires.flat().some(({ edge: { range } }) => range[1] - range[0] < NARROW);
  const doubtful = rebuilt
    .filter(({ face, support, triangles }) => !support.isFacet || (triangles.length > 1 && isNarrow(face)))
    .map((own) => ({ own, faces: own.support.isFacet ? [own.face] : around(own.face) }));
  const checked = [...new Set(doubtful.flatMap(({ faces }) => faces))];
  const live = checked.length > 0 ? facesOf(cascade, compoundOfFaces(cascade, checked)) : [];
  const spoilt = new Set(checked.filter((_, i) => !isValid(cascade, live[i])));
  return doubtful.flatMap(({ own, faces }) =>
    own.gap <= WIDEST_GAP && !faces.some((face) => spoilt.has(face)) ? [] : own,
  );
}

/** A mesh's own faces in a frame, with its flats joined and its cylinders made round. */
export function solidOfMesh(cascade: Cascade, mesh: Mesh, frame: Frame): TopoDS_Shape {
  let flats = flatsOf(mesh);
  let cylinders = cylindersAmong(mesh, flats);
  for (let tries = 1; ; tries++) {
    const curved: Support[] = [];
    for (const [{ triangles }, support] of cylinders.flat())
      for (const triangle of triangles) curved[triangle] = support;
    const rebuilt = facesOfMesh(mesh, curved, flats, MOST_SAG / 4);
    const unfit = new Set(tries > MOST_TRIES ? [] : misfits(cascade, rebuilt).flatMap(({ triangles }) => triangles));
    if (unfit.size === 0) return placedSolid(cascade, rebuilt, frame);
    const fits = ({ triangles }: FlatFace) => !unfit.has(triangles[0]);
    cylinders = tries < MOST_TRIES ? cylinders.filter((own) => own.every(([flat]) => fits(flat))) : [];
    const isTangled = (triangle: number) => unfit.has(triangle) && !curved[triangle];
    flats = [
      ...flats.filter(({ triangles }) => !isTangled(triangles[0])),
      ...flatFaces(mesh, 0, (triangle) => !isTangled(triangle)),
    ];
  }
}

/** A shape program's product. */
export interface PatchedMesh {
  mesh: Mesh;
  /** For each triangle, a place in `patches`. */
  faces: Uint32Array;
  patches: SmoothPatch[][];
  /** mm that a triangle may lie off its patch. */
  tolerance: number;
}

/** Only ends and lids lie on no patch. Flats that follow one another round a bend are a patch that was not found. */
function hasFacetedCurve(rebuilt: RebuiltFace[]): boolean {
  const uses = usesByEdge(rebuilt.flatMap(({ face, support }) => (support.isFacet ? face : [])));
  const bends = [...uses.values()].filter((pair) => {
    const [a, b] = pair.map(({ face }) => face.surface.plane?.z);
    return a && b && dot(a, b) > BEND;
  });
  return bends.length > MOST_BENDS;
}

/** The mesh says which part of each patch is left, and what it meets. Gives nothing unless they make a valid solid. */
export function solidOfPatches(cascade: Cascade, { mesh, faces, patches, tolerance }: PatchedMesh, frame: Frame) {
  const curved = supportsOn(mesh, faces, patches, tolerance);
  const flats = flatsOf(mesh, (triangle) => curved[triangle] !== undefined);
  const rebuilt = facesOfMesh(mesh, curved, flats, tolerance);
  if (hasFacetedCurve(rebuilt)) return undefined;
  const solid = tightened(cascade, placedSolid(cascade, rebuilt, frame));
  return isValid(cascade, solid) ? solid : undefined;
}
