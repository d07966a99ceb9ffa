import { blossom, type Drape, pieceAt, riseAt, type Station } from "@toolroom/geometry";
import { cross, dot, norm, normalize, type Point2, subtract, type Vec3 } from "@toolroom/model";
import type { TopoDS_Edge, TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import { facesOf, sewn, shellsOf } from "../shapes.ts";

/** mm within which points are on one line, or in one plane. */
const TRUE = 1e-7;
/** mm within which the faces' edges are sewn. */
const SEAM = 1e-5;

/** A circle as a rational spline, from its lowest point: the corners and the middles of the sides of a square round it. */
const SQUARE: Point2[] = [
  [0, -1],
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
];

const isStraight = (poles: Vec3[]): boolean => {
  const along = normalize(subtract(poles[poles.length - 1], poles[0]));
  return poles.every((pole) => norm(cross(subtract(pole, poles[0]), along)) <= TRUE);
};

/** A station's outline, side by side, each as the poles of a Bézier curve. A side ends where a piece of the rise does. */
function sidesAt(station: Station, outline: Point2[], span: Point2): Vec3[][] {
  const joints = station.rise.slice(1).map((_, i) => span[0] + ((span[1] - span[0]) * (i + 1)) / station.rise.length);
  return outline.flatMap(([y, z], i) => {
    const [nextY, nextZ] = outline[(i + 1) % outline.length];
    const crossed = joints.map((at) => (at - y) / (nextY - y)).filter((share) => share > SEAM && share < 1 - SEAM);
    const shares = [0, ...crossed.sort((a, b) => a - b), 1];
    return shares.slice(1).map((end, k) => {
      const [from, to] = [shares[k], end].map((share) => y + (nextY - y) * share);
      const { controls, parameterOf } = pieceAt(station, span, (from + to) / 2);
      const degree = Math.max(1, controls.length - 1);
      return Array.from({ length: degree + 1 }, (_, n): Vec3 => {
        const share = shares[k] + ((end - shares[k]) * n) / degree;
        const rise = blossom(controls, (step) => parameterOf(step < n ? to : from));
        return [station.x, y + (nextY - y) * share, z + (nextZ - z) * share + rise];
      });
    });
  });
}

/** A groove along a surface. Its faces are planes, cylinders and cones wherever the surface lets them be. */
export function drapedShape(cascade: Cascade, { span, section, stations }: Drape): TopoDS_Shape | undefined {
  const { occ, keep } = cascade;
  const point = (at: Vec3) => keep(new occ.gp_Pnt(...at));
  const filled = <T, List extends { SetValue(i: number, value: T): void; delete(): void }>(list: List, values: T[]) => {
    for (const [i, value] of values.entries()) list.SetValue(i + 1, value);
    return keep(list);
  };
  const polesOf = (poles: Vec3[]) => filled(new occ.NCollection_Array1_gp_Pnt(1, poles.length), poles.map(point));
  const edgeOf = (poles: Vec3[]): TopoDS_Edge => {
    const maker = isStraight(poles)
      ? new occ.BRepBuilderAPI_MakeEdge(point(poles[0]), point(poles[poles.length - 1]))
      : new occ.BRepBuilderAPI_MakeEdge(keep(new occ.Geom_BezierCurve(polesOf(poles))));
    return keep(keep(maker).Edge());
  };
  const wireOf = (edges: TopoDS_Edge[]) => {
    const wire = keep(new occ.BRepBuilderAPI_MakeWire());
    for (const edge of edges) wire.Add(edge);
    return keep(wire.Wire());
  };
  const flat = (edges: TopoDS_Edge[]) => keep(keep(new occ.BRepBuilderAPI_MakeFace(wireOf(edges), true)).Face());
  const ruled = (edges: TopoDS_Edge[]) => {
    const loft = keep(new occ.BRepOffsetAPI_ThruSections(false, true));
    loft.CheckCompatibility(false);
    for (const edge of edges) loft.AddWire(wireOf([edge]));
    return facesOf(cascade, keep(loft.Shape()))[0];
  };
  const stretches = stations.slice(1).map((station, i) => [stations[i], station]);
  const ends = [stations[0], stations[stations.length - 1]];

  function prismFaces(outline: Point2[]): TopoDS_Shape[] {
    const walls = stretches.flatMap((pair) => {
      const [near, far] = pair.map((station) => sidesAt(station, outline, span));
      return near.map((side, i) => {
        const [a, b, c, d] = [side[0], side[side.length - 1], far[i][side.length - 1], far[i][0]];
        const twist = dot(normalize(cross(subtract(b, a), subtract(d, a))), subtract(c, a));
        const isPlane = isStraight(side) && isStraight(far[i]) && Math.abs(twist) <= TRUE;
        return isPlane
          ? flat([a, b, c, d].map((corner, k, all) => edgeOf([corner, all[(k + 1) % 4]])))
          : ruled([edgeOf(side), edgeOf(far[i])]);
      });
    });
    return [...walls, ...ends.map((station) => flat(sidesAt(station, outline, span).map(edgeOf)))];
  }

  function roundFaces([y, z]: Point2): TopoDS_Shape[] {
    const leanOf = (station: Station) => riseAt(station, span, span[0]) - riseAt(station, span, y);
    const isLevel = (station: Station) => Math.abs(leanOf(station)) <= TRUE;
    const circle = (station: Station) => {
      const centre = point([station.x, y, z + riseAt(station, span, y)]);
      const axes = keep(new occ.gp_Ax2(centre, keep(new occ.gp_Dir(1, 0, 0)), keep(new occ.gp_Dir(0, 0, -1))));
      return keep(keep(new occ.BRepBuilderAPI_MakeEdge(keep(new occ.gp_Circ(axes, station.radius)))).Edge());
    };
    const sheared = (station: Station) => {
      const { x, radius } = station;
      const poles = SQUARE.map(
        ([u, v]): Vec3 => [x, y + u * radius, z + v * radius + riseAt(station, span, y + u * radius)],
      );
      const weights = filled(
        new occ.NCollection_Array1_double(1, 9),
        SQUARE.map(([u, v]) => 1 / Math.hypot(u, v)),
      );
      const knots = filled(new occ.NCollection_Array1_double(1, 5), [0, 1, 2, 3, 4]);
      const repeats = filled(new occ.NCollection_Array1_int(1, 5), [3, 2, 2, 2, 3]);
      const curve = keep(new occ.Geom_BSplineCurve(polesOf(poles), weights, knots, repeats, 2, false, true));
      return keep(keep(new occ.BRepBuilderAPI_MakeEdge(curve)).Edge());
    };
    const edgesAt = (some: Station[]) => some.map(some.every(isLevel) ? circle : sheared);
    const centreOf = (station: Station): Vec3 => [station.x, y, riseAt(station, span, y)];
    /** A circle carried along a line is a cylinder, which leans if the line does. */
    const wall = ([from, to]: Station[]) => {
      const edges = edgesAt([from, to]);
      // The kernel measures an extruded spline wrongly, and a ruled one rightly.
      if (Math.abs(from.radius - to.radius) > TRUE || !isLevel(from) || !isLevel(to)) return ruled(edges);
      const along = keep(new occ.gp_Vec(...subtract(centreOf(to), centreOf(from))));
      return keep(keep(new occ.BRepPrimAPI_MakePrism(edges[0], along, false, true)).Shape());
    };
    return [...stretches.map(wall), ...ends.map((station) => flat(edgesAt([station])))];
  }

  const { shape, open } = sewn(
    cascade,
    "outline" in section ? prismFaces(section.outline) : roundFaces(section.centre),
    SEAM,
  );
  if (open.length > 0) return undefined;
  return keep(keep(new occ.ShapeFix_Solid()).SolidFromShell(shellsOf(cascade, shape)[0]));
}
