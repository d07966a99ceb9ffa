import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "./cascade.ts";

/** A shape as plain data, which outlives its scope and can cross threads. Its faces keep their order. */
export type StoredShape = Uint8Array;

const FILE = "/shape.bin";

/** Without any triangles that it was meshed to. */
export function store({ occ, keep }: Cascade, shape: TopoDS_Shape): StoredShape {
  occ.BRepTools.Clean(shape, true);
  occ.BinTools.Write(shape, FILE, keep(new occ.Message_ProgressRange()));
  const bytes = occ.FS.readFile(FILE);
  occ.FS.unlink(FILE);
  return bytes;
}

export function revive({ occ, keep }: Cascade, stored: StoredShape): TopoDS_Shape {
  const shape = keep(new occ.TopoDS_Shape());
  occ.FS.writeFile(FILE, stored);
  occ.BinTools.Read(shape, FILE, keep(new occ.Message_ProgressRange()));
  occ.FS.unlink(FILE);
  return shape;
}
