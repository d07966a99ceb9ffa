import { meshBox, meshVolume, placeMesh, verticalRays } from "@toolroom/geometry";
import { boxesOverlap, boxSize, type Frame, invert, type Mesh, norm } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { boxOf, divided } from "../booleans.ts";
import { type Cascade, withCascade } from "../cascade.ts";
import { accepted } from "../pieces/judge.ts";
import { make, USUAL_WAY, unified } from "../pieces/make.ts";
import type { Shaping } from "../pieces/shaping.ts";
import { compoundOf, facesOf, isValid, ShapeIndex, shellsOf, solidsOf, usesOf, volumeOf } from "../shapes.ts";
import { revive, type StoredShape, store } from "../stored.ts";
import { shadowFaces } from "./shadow.ts";
import { type MeshedSideCore, wallsAgainst, wallsOf } from "./walls.ts";

/** In the order tried: the mm within which two faces are one, and whether silhouettes are moved into the plastic. */
const WAYS = [true, false].flatMap((bites) => [1e-4, 1e-3].map((fuzz) => ({ fuzz, bites })));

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
const partsNothing = (cascade: Cascade, shape: TopoDS_Shape): boolean =>
  usesOf(cascade, shape, "Face").some((face) => face.Orientation() === "TopAbs_INTERNAL");

/** Without such faces. */
function withinSkin(cascade: Cascade, cell: TopoDS_Shape): TopoDS_Shape | undefined {
  const { occ, keep } = cascade;
  const skin = shellsOf(cascade, cell).find((shell) => !partsNothing(cascade, shell));
  return skin && keep(keep(new occ.BRepBuilderAPI_MakeSolid(skin)).Solid());
}

async function inSomeWay<T>(work: (cascade: Cascade, way: (typeof WAYS)[number]) => T | undefined) {
  for (const way of WAYS) {
    const result = await withCascade((cascade) => work(cascade, way));
    if (result) return result;
  }
}

/**
 * The room is divided by the product, its shadow and the side cores that came `earlier`, and the side core is the cell
 * that agrees with the mesh. Only the faces that reach into the room take part.
 */
export const exactSideCore = (product: StoredShape, plan: SideCorePlan, earlier: ExactSideCore[]) =>
  inSomeWay((cascade, { fuzz, bites }): ExactSideCore | undefined => {
    const room = make(cascade, plan.exactRoom, USUAL_WAY);
    const reach = meshBox(plan.room);
    const within = (faces: TopoDS_Shape[]) => faces.filter((face) => boxesOverlap(boxOf(cascade, face), reach, -fuzz));
    const faces = facesOf(cascade, revive(cascade, product));
    const near = within(faces);
    // The faces of one tool are not tried against each other.
    const tools = [near, ...earlier.map(({ fits }) => within(facesOf(cascade, revive(cascade, fits))))]
      .filter(({ length }) => length > 0)
      .map((each) => compoundOf(cascade, each));
    const shadow = shadowFaces(cascade, faces, { ...plan, walls: wallsOf(plan) }, bites);
    const cells = room && divided(cascade, unified(cascade, room), [...tools, ...shadow], fuzz);
    if (!cells) return undefined;

    const [best] = solidsOf(cascade, cells.shape)
      .map((cell) => ({ cell, miss: Math.abs(volumeOf(cascade, cell) - meshVolume(plan.mesh)) }))
      .sort((a, b) => a.miss - b.miss);
    const solid = best && withinSkin(cascade, best.cell);
    if (!solid || "faceted" in accepted(cascade, solid, plan, true)) return undefined;
    const moulding = new ShapeIndex(cascade, near.flatMap(cells.piecesOf));
    const fits = facesOf(cascade, solid).filter((face) => moulding.indexOf(face) < 0);
    return { solid: store(cascade, solid), fits: store(cascade, compoundOf(cascade, fits)) };
  });

/** What stays of a half that has been divided. */
function mainCell(cascade: Cascade, cells: TopoDS_Shape): TopoDS_Shape | undefined {
  const size = (cell: TopoDS_Shape) => norm(boxSize(boxOf(cascade, cell)));
  return solidsOf(cascade, cells).sort((a, b) => size(b) - size(a))[0];
}

/** A half is parted along the side cores' fits, so the boolean never meets a moulding face twice. */
export const lessSideCores = (half: StoredShape, sideCores: ExactSideCore[]) =>
  inSomeWay((cascade, { fuzz }): StoredShape | undefined => {
    const tools = sideCores.map(({ fits }) => revive(cascade, fits));
    const cells = divided(cascade, revive(cascade, half), tools, fuzz);
    const main = cells && mainCell(cascade, cells.shape);
    return main && !partsNothing(cascade, main) && isValid(cascade, main) ? store(cascade, main) : undefined;
  });

/**
 * Steel in an undercut that nothing forms would lock, so a half is cut upright there, as its `mesh` is. It is parted
 * along the sweeps of its own outlines. The Z of `view` is the way that it leaves the product.
 */
export function lessTrapped(half: StoredShape, mesh: Mesh, trapped: Mesh[], view: Frame) {
  const steel = verticalRays(placeMesh(mesh, invert(view)));
  const pieces = trapped.map((room) => ({ view, room, walls: wallsAgainst(steel, placeMesh(room, invert(view))) }));
  return inSomeWay((cascade, { fuzz, bites }): StoredShape | undefined => {
    const solid = revive(cascade, half);
    const faces = facesOf(cascade, solid);
    const shadows = pieces.flatMap((piece) => shadowFaces(cascade, faces, piece, bites));
    if (shadows.length === 0) return half;
    const cells = divided(cascade, solid, shadows, fuzz);
    const main = cells && mainCell(cascade, cells.shape);
    const rest = main && withinSkin(cascade, main);
    return rest && isValid(cascade, rest) ? store(cascade, rest) : undefined;
  });
}
