import { flatFaces, list, pointRecord, type StepFile } from "@toolroom/brep";
import { meshBox, meshPieces, meshVolume, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { type Box, type Mesh, pointAt } from "@toolroom/model";
import { once } from "../model.ts";

/** mm³. Less than this is a speck that a boolean left. */
const SPECK = 1e-6;
/** mm by which the surface may move to be rid of the edges of no length that booleans leave, and CAD refuses. */
const TIDY = 2e-4;

function addShell(file: StepFile, mesh: Mesh): string {
  // Not shared: a loop's points are its vertices, and two that touch must stay apart.
  const pointOf = once((vertex: number) => file.add(pointRecord(pointAt(mesh.positions, vertex))));
  const faces = flatFaces(mesh).map(({ normal, loops }) => {
    const bounds = loops.map((loop, i) => {
      const polygon = file.add(`POLY_LOOP('',${list(loop.map(pointOf))})`);
      return file.add(`${i === 0 ? "FACE_OUTER_BOUND" : "FACE_BOUND"}('',${polygon},.T.)`);
    });
    const axes = file.add(`AXIS2_PLACEMENT_3D('',${pointOf(loops[0][0])},${file.direction(normal)},$)`);
    return file.add(`FACE_SURFACE('',${list(bounds)},${file.add(`PLANE('',${axes})`)},.T.)`);
  });
  return file.add(`CLOSED_SHELL('',${list(faces)})`);
}

const holds = (outer: Box, inner: Box): boolean =>
  [0, 1, 2].every((k) => outer.min[k] <= inner.min[k] && inner.max[k] <= outer.max[k]);

const turnedOut = ({ positions, indices }: Mesh): Mesh => ({ positions, indices: indices.toReversed() });

/** A mesh as STEP's own kind of faceted solid: one for each separate piece, with any hollows that it encloses. */
export function addFaceted(file: StepFile, mesh: Mesh, name: string): string[] {
  const tidy = withKernel((kernel) => toMesh(toSolid(kernel, mesh).simplify(TIDY)));
  const pieces = meshPieces(tidy).map((piece) => ({ piece, volume: meshVolume(piece), box: meshBox(piece) }));
  const solids = pieces.filter(({ volume }) => volume > SPECK).sort((a, b) => a.volume - b.volume);
  const hollows = pieces.filter(({ volume }) => volume < -SPECK);
  return solids.map((solid) => {
    const outer = addShell(file, solid.piece);
    const voids = hollows
      .filter((hollow) => solids.find(({ box }) => holds(box, hollow.box)) === solid)
      .map(({ piece }) => file.add(`ORIENTED_CLOSED_SHELL('',*,${addShell(file, turnedOut(piece))},.F.)`));
    // Open CASCADE fills the hollows of a solid that is both faceted and with voids, so that one is only the latter.
    if (voids.length > 0) return file.add(`BREP_WITH_VOIDS(${name},${outer},${list(voids)})`);
    return file.add(`FACETED_BREP(${name},${outer})`);
  });
}
