import { dot, type Frame, localPoint, norm, normalize, placePoint, subtract, type Vec3 } from "@toolroom/model";
import type { TopoDS_Edge, TopoDS_Face } from "replicad-opencascadejs";
import { divided } from "../booleans.ts";
import type { Cascade } from "../cascade.ts";
import { edgesOf, ShapeIndex, usesOf, vec3Of } from "../shapes.ts";

/** mm by which an outline's chords may miss it. */
export const SAG = 0.0005;
/** The sine of the angle within which a face is seen edge on. */
const EDGE_ON = 0.03;

/** A line of the product that may bound it, as seen along a view's Z. It never doubles back in that view. */
export interface Outline {
  edge: TopoDS_Edge;
  /** In the view's coordinates. */
  points: Vec3[];
  /** Where a curved face turns away, and no edge of the product. */
  isSilhouette: boolean;
  /** Whether the surface folds over at a point, as it must to bound the product there. */
  foldsAt(point: number): boolean;
}

function traced({ occ, keep }: Cascade, edge: TopoDS_Edge, view: Frame) {
  const curve = keep(new occ.BRepAdaptor_Curve(edge));
  const chords = keep(new occ.GCPnts_TangentialDeflection(curve, 0.2, SAG));
  const places = Array.from({ length: chords.NbPoints() }, (_, i) => chords.Parameter(i + 1));
  const at = (place: number) => localPoint(view, vec3Of(curve.Value(place)));
  return { places, at, points: places.map(at) };
}

type Piece = Pick<Outline, "edge" | "points"> & { places: number[] };

/** Divides an edge where it doubles back, since a circle seen edge on would be swept over itself. */
function oneWay(cascade: Cascade, edge: TopoDS_Edge, view: Frame): Piece[] {
  const { occ, keep } = cascade;
  const { places, at, points } = traced(cascade, edge, view);
  const steps = points.slice(1).map((point, i): Vec3 => [point[0] - points[i][0], point[1] - points[i][1], 0]);
  const moving = [...steps.keys()].filter((i) => norm(steps[i]) > 1e-6);
  const turns = moving.slice(1).flatMap((i, k) => {
    const way = steps[moving[k]];
    if (dot(way, steps[i]) >= 0) return [];
    let [from, to] = [places[moving[k]], places[i + 1]];
    for (let n = 0; n < 40; n++) {
      const [a, b] = [(2 * from + to) / 3, (from + 2 * to) / 3];
      if (dot(subtract(at(b), at(a)), way) > 0) from = a;
      else to = b;
    }
    const point = keep(new occ.gp_Pnt(...placePoint(view, at(from))));
    return keep(keep(new occ.BRepBuilderAPI_MakeVertex(point)).Vertex());
  });
  if (turns.length === 0) return [{ edge, points, places }];
  const pieces = edgesOf(cascade, divided(cascade, edge, turns, 1e-6)?.shape ?? edge);
  return pieces.map((piece) => ({ edge: piece, ...traced(cascade, piece, view) }));
}

function silhouettesOf(cascade: Cascade, face: TopoDS_Face, { z }: Frame): TopoDS_Edge[] {
  const { occ, keep } = cascade;
  if (keep(new occ.BRepAdaptor_Surface(face, false)).GetType() === "GeomAbs_Plane") return [];
  const axes = keep(new occ.gp_Ax2(keep(new occ.gp_Pnt(0, 0, 0)), keep(new occ.gp_Dir(...z))));
  const lines = keep(new occ.HLRBRep_Algo());
  lines.Add(face, 0);
  lines.Projector(keep(new occ.HLRAlgo_Projector(axes)));
  lines.Update();
  lines.ShowAll();
  const found = keep(keep(new occ.HLRBRep_HLRToShape(lines)).OutLineVCompound3d());
  if (found.IsNull()) return [];
  occ.BRepLib.BuildCurves3d(found);
  return edgesOf(cascade, found);
}

/** How squarely a face looks at the view, at a place along one of its edges. */
function facing({ occ, keep }: Cascade, face: TopoDS_Face, edge: TopoDS_Edge, { z }: Frame, place: number): number {
  const uv = keep(keep(new occ.BRepAdaptor_Curve2d(edge, face)).Value(place));
  const normal = keep(new occ.gp_Vec());
  keep(new occ.BRepGProp_Face(face, false)).Normal(uv.X(), uv.Y(), keep(new occ.gp_Pnt()), normal);
  return dot(normalize([normal.X(), normal.Y(), normal.Z()]), z);
}

export function outlinesOf(cascade: Cascade, faces: TopoDS_Face[], view: Frame): Outline[] {
  const edges = new ShapeIndex<TopoDS_Edge>(cascade);
  const beside: TopoDS_Face[][] = [];
  for (const face of faces)
    for (const edge of usesOf(cascade, face, "Edge")) {
      const i = edges.add(edge);
      beside[i] = [...(beside[i] ?? []), face];
    }
  const of = (edge: TopoDS_Edge, sides?: TopoDS_Face[]): Outline[] =>
    (cascade.occ.BRep_Tool.Degenerated(edge) ? [] : oneWay(cascade, edge, view)).map(({ places, ...piece }) => ({
      ...piece,
      isSilhouette: !sides,
      foldsAt(point) {
        const [a = 0, b = 0] = sides?.map((face) => facing(cascade, face, edge, view, places[point])) ?? [];
        return !(Math.min(a, b) > EDGE_ON || Math.max(a, b) < -EDGE_ON);
      },
    }));
  const silhouettes = faces.flatMap((face) => silhouettesOf(cascade, face, view));
  return [...edges.shapes.flatMap((edge, i) => of(edge, beside[i])), ...silhouettes.flatMap((edge) => of(edge))];
}
