import { distance, norm, type Vec3 } from "@toolroom/model";
import type { TopoDS_Edge, TopoDS_Shape } from "replicad-opencascadejs";
import { areaVectorOf, evenly, lengthsAlong, meanOf } from "../boundary/interpolation.ts";
import type { Cascade } from "../cascade.ts";
import { facesOf, isValid, ShapeIndex, sewn, shellsOf, solidsOf, usesOf, vec3Of } from "../shapes.ts";

/** mm within which edges are sewn. The nearest go first, so a wide reach never joins what a narrow one tells apart. */
const REACHES = [0.001, 0.01, 0.05];
/** mm: the mean width of a gap that is a lost sliver. */
const SLIVER = 0.1;
/** mm across a hole that is too small to hide a feature of a moulding, and its most share of the product's size. */
const SMALL_HOLE = 1.5;
const HOLE_SHARE = 0.1;
/** More holes than this are no slip of an exporter's. */
const MOST_HOLES = 200;
/** mm by which a patch may miss its edges. */
const PATCH_FIT = 0.01;
const SAMPLES = 12;

export interface Closing {
  solids: TopoDS_Shape[];
  /** The shells and faces that are still open. */
  open: TopoDS_Shape[];
  /** How many faces were added. */
  patches: number;
}

export const isClosed = (cascade: Cascade, shape: TopoDS_Shape): boolean => {
  const shells = shellsOf(cascade, shape);
  return shells.length > 0 && shells.every((shell) => cascade.occ.BRep_Tool.IsClosed(shell));
};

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

function diagonalOf({ occ, keep }: Cascade, shape: TopoDS_Shape): number {
  const box = keep(new occ.Bnd_Box());
  occ.BRepBndLib.Add(shape, box, false);
  return Math.sqrt(box.SquareExtent());
}

/** Whether every place of a hole's rim is near to another part of it, or the whole of it is small. */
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
    if (!patch || !isValid(cascade, patch)) continue;
    const properties = keep(new occ.GProp_GProps());
    occ.BRepGProp.SurfaceProperties(patch, properties, false, false);
    if (properties.Mass() > 0 && properties.Mass() <= most) return patch;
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

/** Turned outwards, with each shell that lies inside another as its void. */
function solidsWithin(cascade: Cascade, shells: TopoDS_Shape[]): TopoDS_Shape[] {
  if (shells.length === 0) return [];
  const { occ, keep } = cascade;
  const [builder, solid] = [keep(new occ.TopoDS_Builder()), keep(new occ.TopoDS_Solid())];
  builder.MakeSolid(solid);
  for (const shell of shells) builder.Add(solid, shell);
  const fix = keep(new occ.ShapeFix_Solid(solid));
  fix.Perform(keep(new occ.Message_ProgressRange()));
  return solidsOf(cascade, keep(fix.Shape()));
}

/** By their first faces among `given`, as stored projects count them. Sewing makes new faces, known by their middles. */
function inFileOrder(cascade: Cascade, solids: TopoDS_Shape[], given: TopoDS_Shape[]): TopoDS_Shape[] {
  if (solids.length < 2) return solids;
  const middlesOf = (shape: TopoDS_Shape) =>
    facesOf(cascade, shape).map((face) => {
      const surface = cascade.keep(new cascade.occ.BRepAdaptor_Surface(face, true));
      const [u, v] = [
        surface.FirstUParameter() + surface.LastUParameter(),
        surface.FirstVParameter() + surface.LastVParameter(),
      ];
      return String(vec3Of(surface.EvalD0(u / 2, v / 2)).map((mm) => Math.round(mm / SLIVER)));
    });
  const places = new Map(
    given
      .flatMap(middlesOf)
      .map((middle, i): [string, number] => [middle, i])
      .reverse(),
  );
  return solids
    .map((solid) => ({
      solid,
      first: middlesOf(solid).reduce((least, middle) => Math.min(least, places.get(middle) ?? Infinity), Infinity),
    }))
    .sort((a, b) => a.first - b.first)
    .map(({ solid }) => solid);
}

function shellOf({ occ, keep }: Cascade, face: TopoDS_Shape): TopoDS_Shape {
  const [builder, shell] = [keep(new occ.TopoDS_Builder()), keep(new occ.TopoDS_Shell())];
  builder.MakeShell(shell);
  builder.Add(shell, face);
  return shell;
}

/** Sews loose faces, and patches slivers and small holes. A larger hole is a lost face of unknown shape, and stays. */
export function closeFaces(cascade: Cascade, shapes: TopoDS_Shape[]): Closing {
  let [now, patches] = [shapes, 0];
  for (const reach of REACHES) {
    let { shape, open } = sewn(cascade, now, reach);
    const holes = reach === REACHES[0] ? [] : holesAmong(cascade, open);
    const size = holes.length > 0 ? diagonalOf(cascade, shape) : 0;
    // The rim of a lone small face is no hole.
    const lone = new ShapeIndex(cascade, usesOf(cascade, shape, "Edge", "Shell"));
    const slight = holes.filter((hole) => lone.indexOf(hole.edges[0]) < 0 && isSlight(hole, size));
    const added = slight.length > MOST_HOLES ? [] : slight.flatMap((hole) => patchOf(cascade, hole) ?? []);
    if (added.length > 0) ({ shape, open } = sewn(cascade, [shape, ...added], reach));
    [now, patches] = [[shape], patches + added.length];
    if (open.length === 0) break;
  }
  const lone = usesOf(cascade, now[0], "Face", "Shell").map((face) => shellOf(cascade, face));
  const shells = [...shellsOf(cascade, now[0]), ...lone];
  const closed = shells.filter((shell) => isClosed(cascade, shell));
  return {
    solids: inFileOrder(cascade, solidsWithin(cascade, closed), shapes),
    open: shells.filter((shell) => !closed.includes(shell)),
    patches,
  };
}
