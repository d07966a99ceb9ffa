import type { Point2 } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";

/** mm by which an outline's sides may leave the line or the arc that stands for them: a little over a facet's sag. */
const NEAR = 0.02;
/** After so many corners that a line or an arc cannot reach, it is taken to have ended. */
const PATIENCE = 8;

const gap = (a: Point2, b: Point2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const turn = (a: Point2, b: Point2, c: Point2): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function centreOf(a: Point2, b: Point2, c: Point2): Point2 {
  const [toB, toC, area] = [gap(a, b) ** 2, gap(a, c) ** 2, 2 * turn(a, b, c)];
  return [
    a[0] + (toB * (c[1] - a[1]) - toC * (b[1] - a[1])) / area,
    a[1] + (toC * (b[0] - a[0]) - toB * (c[0] - a[0])) / area,
  ];
}

const isRound = (points: Point2[], centre: Point2): boolean =>
  points.slice(1).every((point, i) => {
    const middle: Point2 = [(point[0] + points[i][0]) / 2, (point[1] + points[i][1]) / 2];
    return [point, middle].every((each) => Math.abs(gap(each, centre) - gap(points[0], centre)) <= NEAR);
  });

/** The ends of the line that stands for a run of corners, or three points of its arc. */
function curveThrough(run: Point2[]): Point2[] | undefined {
  const [first, middle, last] = [run[0], run[run.length >> 1], run[run.length - 1]];
  if (run.every((point) => Math.abs(turn(first, last, point)) < NEAR * gap(first, last))) return [first, last];
  return isRound(run, centreOf(first, middle, last)) ? [first, middle, last] : undefined;
}

/** As few lines and arcs as follow a closed outline. They start at its longest side, which no arc runs through. */
function curvesOf(outline: Point2[]): Point2[][] {
  const lengths = outline.map((point, i) => gap(point, outline[(i + 1) % outline.length]));
  const start = lengths.indexOf(Math.max(...lengths));
  const points = [...outline.slice(start), ...outline.slice(0, start + 1)];
  const curves: Point2[][] = [];
  for (let from = 0; from < outline.length; ) {
    let [to, curve] = [from + 1, points.slice(from, from + 2)];
    for (let next = to + 1; next < points.length && next - to <= PATIENCE; next++) {
      const longer = curveThrough(points.slice(from, next + 1));
      if (longer) [to, curve] = [next, longer];
    }
    curves.push(curve);
    from = to;
  }
  return curves;
}

/** An outline of facets as planes and cylinders, between two heights. */
export function uprightShape(
  { occ, keep }: Cascade,
  { outline, from, to }: { outline: Point2[]; from: number; to: number },
): TopoDS_Shape {
  const point = ([x, y]: Point2) => keep(new occ.gp_Pnt(x, y, from));
  const wire = keep(new occ.BRepBuilderAPI_MakeWire());
  const [first, second, third] = [0, 1, 2].map((i) => outline[Math.floor((i * outline.length) / 3)]);
  const centre = centreOf(first, second, third);
  if (isRound([...outline, first], centre)) {
    const axes = keep(new occ.gp_Ax2(point(centre), keep(new occ.gp_Dir(0, 0, 1))));
    wire.Add(keep(keep(new occ.BRepBuilderAPI_MakeEdge(keep(new occ.gp_Circ(axes, gap(first, centre))))).Edge()));
  } else
    for (const [a, b, c] of curvesOf(outline).map((curve) => curve.map(point))) {
      const maker = c
        ? new occ.BRepBuilderAPI_MakeEdge(keep(keep(new occ.GC_MakeArcOfCircle(a, b, c)).Value()))
        : new occ.BRepBuilderAPI_MakeEdge(a, b);
      wire.Add(keep(keep(maker).Edge()));
    }
  const face = keep(keep(new occ.BRepBuilderAPI_MakeFace(keep(wire.Wire()), true)).Face());
  return keep(keep(new occ.BRepPrimAPI_MakePrism(face, keep(new occ.gp_Vec(0, 0, to - from)), false, true)).Shape());
}
