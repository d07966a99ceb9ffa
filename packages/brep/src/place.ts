import { type Frame, norm } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "./cascade.ts";

/** A copy in `frame`, whose axes may be stretched. Gives nothing if they are stretched unequally. */
export function placeShape({ occ, keep }: Cascade, shape: TopoDS_Shape, frame: Frame): TopoDS_Shape | undefined {
  const { origin: o, x, y, z } = frame;
  if ([y, z].some((axis) => Math.abs(norm(axis) - norm(x)) > 1e-9)) return undefined;
  const move = keep(new occ.gp_Trsf());
  move.SetValues(x[0], y[0], z[0], o[0], x[1], y[1], z[1], o[1], x[2], y[2], z[2], o[2]);
  return keep(keep(new occ.BRepBuilderAPI_Transform(shape, move, true, false)).Shape());
}
