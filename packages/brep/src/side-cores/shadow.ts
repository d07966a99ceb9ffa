import { meshBox } from "@toolroom/geometry";
import {
  type Box,
  boxesOverlap,
  cross,
  dot,
  invert,
  lerp,
  normalize,
  placeBox,
  placePoint,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { boxOf } from "../booleans.ts";
import { pairsOf } from "../boundary/interpolation.ts";
import type { Cascade } from "../cascade.ts";
import { wiresOf } from "../shapes.ts";
import { bitten, type Cast } from "./bite.ts";
import { type Outline, outlinesOf, SAG } from "./outlines.ts";
import { type MeshedSideCore, NEAR, type Wall } from "./walls.ts";

/** Where an outline passes in front of a wall: how far out over the side core, and how far ahead. */
function passesOver({ at, normal }: Wall, outline: Outline) {
  const { points } = outline;
  const along = cross(normal, [0, 0, 1]);
  return points.slice(1).flatMap((point, i) => {
    const [from, to] = [points[i], point].map((end) => dot(subtract(end, at), along));
    if (from * to > 0 || from === to) return [];
    const [x, y, ahead] = subtract(lerp(points[i], point, from / (from - to)), at);
    const out = -x * normal[0] - y * normal[1];
    const casts = Math.abs(out) <= NEAR && ahead > -NEAR && (outline.foldsAt(i) || outline.foldsAt(i + 1));
    return casts ? { outline, out, ahead, side: Math.sign(to - from) } : [];
  });
}

/** The outermost outline casts a wall. Of several that are as far out, an edge does, and the hindmost. */
function castersOf(walls: Wall[], outlines: Outline[]): (Outline & Cast)[] {
  const sides = new Map<Outline, number>();
  for (const wall of walls) {
    const passes = outlines.flatMap((outline) => passesOver(wall, outline));
    const outermost = Math.max(...passes.map(({ out }) => out));
    const [best] = passes
      .filter(({ out }) => out > outermost - 2 * SAG)
      .sort((a, b) => Number(a.outline.isSilhouette) - Number(b.outline.isSilhouette) || a.ahead - b.ahead);
    if (best) sides.set(best.outline, (sides.get(best.outline) ?? 0) + best.side);
  }
  return [...sides].map(([outline, votes]) => ({ ...outline, side: Math.sign(votes) }));
}

function looksStraight(points: Vec3[]): boolean {
  const across = normalize(cross([0, 0, 1], subtract(points[points.length - 1], points[0])));
  return points.every((point) => Math.abs(dot(subtract(point, points[0]), across)) < 1e-4);
}

/** A silhouette, or a curve that ends along the way out, where its sweep has no normal. */
const isGrazing = ({ isSilhouette, points }: Outline): boolean =>
  isSilhouette ||
  (!looksStraight(points) &&
    [points, points.toReversed()].some(([a, b]) => Math.abs(normalize(subtract(a, b))[2]) > 0.95));

/**
 * The faces that bound the product's shadow in a side core's room: its outlines, swept away from the way out. The mesh
 * says which outlines matter. A sweep that runs on too far does no harm, since all behind an outline is in shadow.
 */
export function shadowFaces(
  cascade: Cascade,
  faces: TopoDS_Face[],
  { view, room, walls }: Pick<MeshedSideCore, "view" | "room"> & { walls: Wall[] },
  bites: boolean,
): TopoDS_Shape[] {
  const { occ, keep } = cascade;
  if (walls.length === 0) return [];
  const rays = walls.map(({ at: [x, y, z] }): Box => ({ min: [x, y, z], max: [x, y, Infinity] }));
  const inFront = faces.filter((face) => {
    const box = placeBox(invert(view), boxOf(cascade, face));
    return rays.some((ray) => boxesOverlap(box, ray, -NEAR));
  });
  const back = placeBox(invert(view), meshBox(room)).min[2] - 1;
  const casters = castersOf(walls, outlinesOf(cascade, inFront, view));
  const grazing = bites ? casters.filter(isGrazing) : [];
  const staying = casters.filter((caster) => !grazing.includes(caster));
  const chords = bitten(grazing, staying)
    .flatMap(pairsOf)
    .filter(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) > SAG)
    .map((points) => {
      const [from, to] = points.map((point) => keep(new occ.gp_Pnt(...placePoint(view, point))));
      return { points, edge: keep(keep(new occ.BRepBuilderAPI_MakeEdge(from, to)).Edge()) };
    });
  return [...staying, ...chords].map(({ edge, points }) => {
    const reach = Math.max(...points.map(([, , z]) => z)) - back;
    const sweep = keep(new occ.gp_Vec(...scale(view.z, -reach)));
    const swept = keep(keep(new occ.BRepPrimAPI_MakePrism(edge, sweep, false, true)).Shape());
    if (!looksStraight(points)) return swept;
    // The kernel may turn the flat sweep of a curve inside out.
    const flat = keep(new occ.BRepBuilderAPI_MakeFace(wiresOf(cascade, swept)[0], true));
    return flat.IsDone() ? keep(flat.Face()) : swept;
  });
}
