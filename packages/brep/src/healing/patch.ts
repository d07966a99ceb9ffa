import { distance, norm, type Vec3 } from "@toolroom/model";
import type { TopoDS_Edge, TopoDS_Shape } from "replicad-opencascadejs";
import { areaVectorOf, evenly, lengthsAlong, meanOf } from "../boundary/interpolation.ts";
import type { Cascade } from "../cascade.ts";
import { isValid, ShapeIndex, usesOf, vec3Of } from "../shapes.ts";

/** mm: the mean width of a gap that is a lost sliver. */
const SLIVER = 0.1;
/** mm across a hole that is too small to hide a feature of a moulding, and its most share of the product's size or area. */
const SMALL_HOLE = 1.5;
const HOLE_SHARE = 0.1;
/** More holes than this are no slip of an exporter's. */
const MOST_HOLES = 200;
/** mm by which a patch may miss its edges. */
const PATCH_FIT = 0.01;
const SAMPLES = 12;

interface Hole {
  edges: TopoDS_Edge[];
  /** In order round it. */
  points: Vec3[];
}

/** The open edges that chain into loops. */
function holesAmong(cascade: Cascade, edges: TopoDS_Edge[]): Hole[] {
  const { occ, keep } = cascade;
  const vertices = new ShapeIndex(cascade);
  const ends = edges.map((edge) => {
    const own = usesOf(cascade, keep(edge.Oriented("TopAbs_FORWARD")), "Vertex");
    return ["TopAbs_FORWARD", "TopAbs_REVERSED"].map((end) =>
      vertices.add(own.find((vertex) => vertex.Orientation() === end) ?? own[0]),
    );
  });
  const at = vertices.shapes.map((): number[] => []);
  for (const [i, pair] of ends.entries()) for (const vertex of pair) at[vertex].push(i);
  const left = new Set(edges.keys());
  const holes: Hole[] = [];
  for (const first of left) {
    const hole: Hole = { edges: [], points: [] };
    let here = ends[first][0];
    for (let i: number | undefined = first; i !== undefined; i = at[here].find((next) => left.has(next))) {
      left.delete(i);
      const curve = keep(new occ.BRepAdaptor_Curve(edges[i]));
      const points = evenly(curve.FirstParameter(), curve.LastParameter(), SAMPLES).map((t) => vec3Of(curve.EvalD0(t)));
      const isForwards = ends[i][0] === here;
      hole.edges.push(edges[i]);
      hole.points.push(...(isForwards ? points : points.reverse()));
      here = ends[i][isForwards ? 1 : 0];
      if (here !== ends[first][0]) continue;
      holes.push(hole);
      break;
    }
  }
  return holes;
}

/** mm² */
function areaOf({ occ, keep }: Cascade, shape: TopoDS_Shape): number {
  const properties = keep(new occ.GProp_GProps());
  occ.BRepGProp.SurfaceProperties(shape, properties, false, false);
  return properties.Mass();
}

function diagonalOf({ occ, keep }: Cascade, shape: TopoDS_Shape): number {
  const box = keep(new occ.Bnd_Box());
  occ.BRepBndLib.Add(shape, box, false);
  return Math.sqrt(box.SquareExtent());
}

/** Whether a hole is small, or on average narrow, for a product that is `size` mm across. */
function isSlight({ points }: Hole, size: number): boolean {
  const perimeter = lengthsAlong(points).at(-1) ?? 0;
  const span = Math.min(SMALL_HOLE, HOLE_SHARE * size);
  if (points.every((a) => points.every((b) => distance(a, b) <= span))) return true;
  return norm(areaVectorOf(points)) / perimeter <= Math.min(SLIVER, span / 10);
}

/** A plane, a spline or a fan from its middle: the first that is sound and not much larger than the hole. */
function patchOf(cascade: Cascade, { edges, points }: Hole): TopoDS_Shape | undefined {
  const { occ, keep } = cascade;
  const rim = keep(new occ.BRepBuilderAPI_MakeWire());
  for (const edge of edges) rim.Add(edge);
  if (!rim.IsDone()) return undefined;
  const flat = () => {
    const face = keep(new occ.BRepBuilderAPI_MakeFace(keep(rim.Wire()), true));
    return face.IsDone() ? keep(face.Face()) : undefined;
  };
  const fan = () => {
    const loft = keep(new occ.BRepOffsetAPI_ThruSections(false, true));
    loft.AddWire(keep(rim.Wire()));
    loft.AddVertex(keep(keep(new occ.BRepBuilderAPI_MakeVertex(keep(new occ.gp_Pnt(...meanOf(points))))).Vertex()));
    loft.Build();
    return loft.IsDone() ? keep(loft.Shape()) : undefined;
  };
  const curved = () => {
    const filling = keep(new occ.BRepOffsetAPI_MakeFilling());
    for (const edge of edges) filling.Add(edge, "GeomAbs_C0", true);
    filling.Build();
    return filling.IsDone() && filling.G0Error() <= PATCH_FIT ? keep(filling.Shape()) : undefined;
  };
  const most = norm(areaVectorOf(points)) + SLIVER * (lengthsAlong(points).at(-1) ?? 0);
  for (const make of [flat, curved, fan]) {
    const patch = unlessRefused(make);
    const area = patch && isValid(cascade, patch) ? areaOf(cascade, patch) : 0;
    if (area > 0 && area <= most) return patch;
  }
}

/** The kernel refuses by throwing what is no Error. Unlike a trap, that leaves its memory sound. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error) throw error;
    return undefined;
  }
}

/** Faces to close the slivers and small holes that the `open` edges of a sewn shape go round. */
export function patchesFor(cascade: Cascade, shape: TopoDS_Shape, open: TopoDS_Edge[]): TopoDS_Shape[] {
  // The rim of a loose face is no hole, and nor is that of a narrow strip.
  const lone = new ShapeIndex(cascade, usesOf(cascade, shape, "Edge", "Shell"));
  const holes = holesAmong(
    cascade,
    open.filter((edge) => lone.indexOf(edge) < 0),
  );
  if (holes.length === 0) return [];
  const [size, area] = [diagonalOf(cascade, shape), areaOf(cascade, shape)];
  const slight = holes.filter(
    (hole) => isSlight(hole, size) && norm(areaVectorOf(hole.points)) / 2 < HOLE_SHARE * area,
  );
  return slight.length > MOST_HOLES ? [] : slight.flatMap((hole) => patchOf(cascade, hole) ?? []);
}
