import { boxHolds, type Frame, invert, leastBy, type Vec3 } from "@toolroom/model";
import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { boxOf } from "./booleans.ts";
import type { Cascade } from "./cascade.ts";
import { boxAround } from "./halves/leg.ts";
import { placeShape } from "./place.ts";
import { facesOf, isValid, solidsOf } from "./shapes.ts";

/** mm by which a point of a mesh may lie outside its face's box. */
const NEAR = 0.2;

/** Draft that is added for the mould. `placement` stands the product on its pull, and all else is in those coordinates. */
export interface Drafts {
  placement: Frame;
  /** In turn. `at` is on a wall before it leans, `to` is the tangent of its draft towards +Z, and `neutral` the Z at which it stays. */
  rounds: { at: Vec3; to: number; neutral: number }[][];
}

function faceAt(cascade: Cascade, faces: TopoDS_Face[], at: Vec3): TopoDS_Face | undefined {
  const { occ, keep } = cascade;
  const point = keep(keep(new occ.BRepBuilderAPI_MakeVertex(keep(new occ.gp_Pnt(...at)))).Vertex());
  const gauge = keep(new occ.BRepExtrema_DistShapeShape());
  gauge.LoadS1(point);
  const near = faces.filter((face) => {
    const { min, max } = boxOf(cascade, face);
    return boxHolds(boxAround([min, max], NEAR), at);
  });
  return leastBy(near, (face) => {
    gauge.LoadS2(face);
    return gauge.Perform() ? gauge.Value() : Infinity;
  });
}

function leaning(cascade: Cascade, solid: TopoDS_Shape, walls: Drafts["rounds"][number]): TopoDS_Shape | undefined {
  const { occ, keep } = cascade;
  const [faces, draft] = [facesOf(cascade, solid), keep(new occ.BRepOffsetAPI_DraftAngle(solid))];
  for (const { at, to, neutral } of walls) {
    const [face, way] = [faceAt(cascade, faces, at), keep(new occ.gp_Dir(0, 0, Math.sign(to)))];
    if (!face) return undefined;
    draft.Add(face, way, Math.atan(Math.abs(to)), keep(new occ.gp_Pln(keep(new occ.gp_Pnt(0, 0, neutral)), way)), true);
    if (!draft.AddDone()) return undefined;
  }
  draft.Build();
  const [result] = draft.IsDone() ? solidsOf(cascade, keep(draft.Shape())) : [];
  return result && isValid(cascade, result) ? result : undefined;
}

/** Planes are tilted, and cylinders become cones. Gives nothing where a wall is of another kind, or carries a fillet. */
export function withDrafts(cascade: Cascade, solid: TopoDS_Shape, { placement, rounds }: Drafts) {
  const drafted = rounds.reduce<TopoDS_Shape | undefined>(
    (shape, walls) => shape && leaning(cascade, shape, walls),
    placeShape(cascade, solid, placement),
  );
  return drafted && placeShape(cascade, drafted, invert(placement));
}
