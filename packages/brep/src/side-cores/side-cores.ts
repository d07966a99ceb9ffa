import { meshBox, meshVolume } from "@toolroom/geometry";
import { boxesOverlap, boxSize, type Mesh, norm } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { boxOf, divided } from "../booleans.ts";
import { type Cascade, withCascade } from "../cascade.ts";
import { meshShape } from "../mesh.ts";
import { disagreement } from "../pieces/agreement.ts";
import { make, USUAL_WAY, unified } from "../pieces/make.ts";
import type { Shaping } from "../pieces/shaping.ts";
import { compoundOf, facesOf, isValid, ShapeIndex, solidsOf, usesOf } from "../shapes.ts";
import { revive, type StoredShape, store } from "../stored.ts";
import { shadowFaces } from "./shadow.ts";
import type { MeshedSideCore } from "./walls.ts";

/** mm within which two faces are one, in the order tried. A sweep that only touches a curved face needs the larger. */
const FUZZES = [1e-3, 1e-4, 3e-3];
/** mm: of the triangles by which a solid is compared with the mesh split's. */
const COMPARED = 0.01;

export interface SideCorePlan extends MeshedSideCore {
  /** Its `room`, with true faces. */
  exactRoom: Shaping;
  /** mm to which the product was meshed. */
  tolerance?: number;
}

export interface ExactSideCore {
  solid: StoredShape;
  /** Its faces that the product does not shape: those on which it parts from other steel. */
  fits: StoredShape;
}

/** A face that parts nothing is left standing inside the solid, which the kernel still calls valid. */
const isSound = (cascade: Cascade, solid: TopoDS_Shape): boolean =>
  usesOf(cascade, solid, "Face").every((face) => face.Orientation() !== "TopAbs_INTERNAL") &&
  usesOf(cascade, solid, "Face").length === facesOf(cascade, solid).length &&
  isValid(cascade, solid);

async function withSomeFuzz<T>(work: (cascade: Cascade, fuzz: number) => T | undefined): Promise<T | undefined> {
  for (const fuzz of FUZZES) {
    const result = await withCascade((cascade) => work(cascade, fuzz));
    if (result) return result;
  }
}

/**
 * The room is divided by the product, its shadow and the side cores that came `earlier`, and the side core is the cell
 * that agrees with the mesh. Only the faces that reach into the room take part.
 */
export const exactSideCore = (product: StoredShape, plan: SideCorePlan, earlier: ExactSideCore[]) =>
  withSomeFuzz((cascade, fuzz): ExactSideCore | undefined => {
    const room = make(cascade, plan.exactRoom, USUAL_WAY);
    const reach = meshBox(plan.room);
    const within = (faces: TopoDS_Shape[]) => faces.filter((face) => boxesOverlap(boxOf(cascade, face), reach, -fuzz));
    const faces = facesOf(cascade, revive(cascade, product));
    const near = within(faces);
    // The faces of one tool are not tried against each other.
    const tools = [near, ...earlier.map(({ fits }) => within(facesOf(cascade, revive(cascade, fits))))]
      .filter(({ length }) => length > 0)
      .map((each) => compoundOf(cascade, each));
    const shadow = shadowFaces(cascade, faces, plan);
    const cells = room && divided(cascade, unified(cascade, room), [...tools, ...shadow], fuzz);
    if (!cells) return undefined;

    const miss = (mesh: Mesh) => Math.abs(meshVolume(mesh) - meshVolume(plan.mesh));
    const [best] = solidsOf(cascade, cells.shape)
      .map((solid) => ({ solid, mesh: meshShape(cascade, solid, COMPARED) }))
      .sort((a, b) => miss(a.mesh) - miss(b.mesh));
    if (!best || !isSound(cascade, best.solid) || disagreement(best.mesh, plan)) return undefined;
    const moulding = new ShapeIndex(cascade, near.flatMap(cells.piecesOf));
    const fits = facesOf(cascade, best.solid).filter((face) => moulding.indexOf(face) < 0);
    return { solid: store(cascade, best.solid), fits: store(cascade, compoundOf(cascade, fits)) };
  });

/** A half is parted along the side cores' fits, so the boolean never meets a moulding face twice. */
export const lessSideCores = (half: StoredShape, sideCores: ExactSideCore[]) =>
  withSomeFuzz((cascade, fuzz): StoredShape | undefined => {
    const tools = sideCores.map(({ fits }) => revive(cascade, fits));
    const cells = divided(cascade, revive(cascade, half), tools, fuzz);
    const size = (cell: TopoDS_Shape) => norm(boxSize(boxOf(cascade, cell)));
    const [main] = cells ? solidsOf(cascade, cells.shape).sort((a, b) => size(b) - size(a)) : [];
    return main && isSound(cascade, main) ? store(cascade, main) : undefined;
  });
