import type { Frame } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { readFaces } from "./boundary/read.ts";
import { shellsAmong } from "./boundary/shells.ts";
import { solidOfFaces } from "./boundary/write.ts";
import type { Cascade } from "./cascade.ts";
import { areRound, stretchFaces } from "./stretch.ts";

/** A copy in `frame`, whose axes may be stretched. If they are stretched unequally, it must be one solid. */
export function placeShape(cascade: Cascade, shape: TopoDS_Shape, frame: Frame): TopoDS_Shape {
  const { occ, keep } = cascade;
  const { origin: o, x, y, z } = frame;
  // The kernel's own transformation would make the axes equal, and not say so.
  if (!isUniform(frame)) return solidOfFaces(cascade, ...shellsAmong(stretchFaces(readFaces(cascade, shape), frame)));
  const move = keep(new occ.gp_Trsf());
  move.SetValues(x[0], y[0], z[0], o[0], x[1], y[1], z[1], o[1], x[2], y[2], z[2], o[2]);
  return keep(keep(new occ.BRepBuilderAPI_Transform(shape, move, true, false)).Shape());
}

const isUniform = ({ x, y, z }: Frame) =>
  [
    [x, y],
    [y, z],
    [z, x],
  ].every(([a, b]) => areRound(a, b));
