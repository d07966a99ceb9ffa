import { compose, type Form, IDENTITY, type Pocket, type Point2, translation, type Vec3 } from "@toolroom/model";
import type { TopoDS_Shape, TopoDS_Wire } from "replicad-opencascadejs";
import type { Cascade } from "./cascade.ts";

/** mm within which two corners of an outline are one, or one lies on the line between its neighbours. */
const SAME = 1e-6;

/** Without corners that repeat or do not turn, which would give edges of no length and faces cut in two. */
function tidied(outline: Point2[]): Point2[] {
  const idle = outline.findIndex(([x, y], i) => {
    const [[ax, ay], [bx, by]] = [outline.at(i - 1) ?? [x, y], outline[(i + 1) % outline.length]];
    return Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) <= SAME * Math.hypot(bx - ax, by - ay);
  });
  return idle < 0 ? outline : tidied(outline.toSpliced(idle, 1));
}

function wireOf({ occ, keep }: Cascade, corners: Vec3[]): TopoDS_Wire {
  const points = corners.map((corner) => keep(new occ.gp_Pnt(...corner)));
  const wire = keep(new occ.BRepBuilderAPI_MakeWire());
  for (const [i, point] of points.entries())
    wire.Add(keep(keep(new occ.BRepBuilderAPI_MakeEdge(point, points[(i + 1) % points.length])).Edge()));
  return keep(wire.Wire());
}

function faceOf(cascade: Cascade, corners: Vec3[]): TopoDS_Shape {
  const { occ, keep } = cascade;
  return keep(keep(new occ.BRepBuilderAPI_MakeFace(wireOf(cascade, corners), true)).Face());
}

function extruded(cascade: Cascade, outline: Point2[], { from, to }: { from: number; to: number }): TopoDS_Shape {
  const { occ, keep } = cascade;
  const face = faceOf(
    cascade,
    tidied(outline).map(([x, y]) => [x, y, from]),
  );
  return keep(keep(new occ.BRepPrimAPI_MakePrism(face, keep(new occ.gp_Vec(0, 0, to - from)), false, true)).Shape());
}

/** `section` is of diameters and heights. */
function turned(cascade: Cascade, section: Point2[]): TopoDS_Shape {
  const { occ, keep } = cascade;
  const face = faceOf(
    cascade,
    tidied(section).map(([diameter, z]) => [diameter / 2, 0, z]),
  );
  const axis = keep(new occ.gp_Ax1(keep(new occ.gp_Pnt(0, 0, 0)), keep(new occ.gp_Dir(0, 0, 1))));
  return keep(keep(new occ.BRepPrimAPI_MakeRevol(face, axis, false)).Shape());
}

/** The wire's section swept along a helix, which is a straight line on a cylinder. An edge for each turn keeps it true. */
function coiled(cascade: Cascade, { diameter, wire, thickness, turns, from, to }: Extract<Form, { kind: "coil" }>) {
  const { occ, keep } = cascade;
  const [outer, up] = [diameter / 2, keep(new occ.gp_Dir(0, 0, 1))];
  const axes = keep(new occ.gp_Ax3(keep(new occ.gp_Pnt(0, 0, from)), up, keep(new occ.gp_Dir(1, 0, 0))));
  const cylinder = keep(new occ.Geom_CylindricalSurface(axes, outer));
  const [angle, rise] = [2 * Math.PI * turns, to - from - thickness];
  const line = keep(new occ.Geom2d_Line(keep(new occ.gp_Pnt2d(0, 0)), keep(new occ.gp_Dir2d(angle, rise))));
  const edges = Math.ceil(turns);
  const step = Math.hypot(angle, rise) / edges;
  const helix = keep(new occ.BRepBuilderAPI_MakeWire());
  for (let i = 0; i < edges; i++)
    helix.Add(keep(keep(new occ.BRepBuilderAPI_MakeEdge(line, cylinder, i * step, (i + 1) * step)).Edge()));
  const spine = keep(helix.Wire());
  occ.BRepLib.BuildCurves3d(spine);
  const pipe = keep(new occ.BRepOffsetAPI_MakePipeShell(spine));
  pipe.SetMode(up);
  const section = wireOf(cascade, [
    [outer, 0, from],
    [outer, 0, from + thickness],
    [outer - wire, 0, from + thickness],
    [outer - wire, 0, from],
  ]);
  pipe.Add(section, false, false);
  pipe.Build();
  pipe.MakeSolid();
  return keep(pipe.Shape());
}

function aboutOrigin(cascade: Cascade, form: Form): TopoDS_Shape {
  const { occ, keep } = cascade;
  switch (form.kind) {
    case "block": {
      const corner = keep(new occ.gp_Pnt(-form.width / 2, -form.length / 2, form.from));
      return keep(keep(new occ.BRepPrimAPI_MakeBox(corner, form.width, form.length, form.to - form.from)).Shape());
    }
    case "hexagon": {
      const radius = form.flats / Math.sqrt(3);
      const corner = (i: number): Point2 => [
        radius * Math.cos((i * Math.PI) / 3),
        radius * Math.sin((i * Math.PI) / 3),
      ];
      return extruded(cascade, [0, 1, 2, 3, 4, 5].map(corner), form);
    }
    case "prism":
      return extruded(cascade, form.outline, form);
    case "round":
      return turned(cascade, [[0, form.profile[0][1]], ...form.profile, [0, form.profile[form.profile.length - 1][1]]]);
    case "ring":
      return turned(cascade, form.section);
    case "ball":
      return keep(keep(new occ.BRepPrimAPI_MakeSphere(keep(new occ.gp_Pnt(0, 0, form.z)), form.radius)).Shape());
    case "coil":
      return coiled(cascade, form);
  }
}

/** A form feature with true surfaces, in its place. */
export function formShape(cascade: Cascade, { form, frame }: Pocket): TopoDS_Shape {
  const { occ, keep } = cascade;
  const { origin, x, z } = compose(frame, compose(form.frame ?? IDENTITY, translation([form.x, form.y, 0])));
  const place = new occ.gp_Ax3(keep(new occ.gp_Pnt(...origin)), keep(new occ.gp_Dir(...z)), keep(new occ.gp_Dir(...x)));
  const move = keep(new occ.gp_Trsf());
  move.SetDisplacement(keep(new occ.gp_Ax3()), keep(place));
  return keep(keep(new occ.BRepBuilderAPI_Transform(aboutOrigin(cascade, form), move, true, false)).Shape());
}
