import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";

const FILE = "/read.step";

/** All that a STEP file holds, in millimetres. Gives nothing if its records are damaged. */
export function readStep({ occ, keep }: Cascade, text: string): TopoDS_Shape | undefined {
  const reader = keep(new occ.STEPControl_Reader());
  occ.FS.writeFile(FILE, text);
  const status = reader.ReadFile(FILE);
  occ.FS.unlink(FILE);
  if (status !== occ.IFSelect_ReturnStatus.IFSelect_RetDone) return undefined;
  return reader.TransferRoots(keep(new occ.Message_ProgressRange())) > 0 ? keep(reader.OneShape()) : undefined;
}
