import type { Box } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "./cascade.ts";
import { vec3Of } from "./shapes.ts";

/** Around a shape, and not tightly where it is curved. */
export function boxOf({ occ, keep }: Cascade, shape: TopoDS_Shape): Box {
  const box = keep(new occ.Bnd_Box());
  occ.BRepBndLib.Add(shape, box, false);
  return { min: vec3Of(box.CornerMin()), max: vec3Of(box.CornerMax()) };
}

export interface Divided {
  shape: TopoDS_Shape;
  /** What a face of the host or of a tool has become. */
  piecesOf(face: TopoDS_Shape): TopoDS_Shape[];
}

/** Divides `host` wherever the tools part it. Faces within `fuzz` mm of each other are taken for one. */
export function divided(
  { occ, keep }: Cascade,
  host: TopoDS_Shape,
  tools: TopoDS_Shape[],
  fuzz: number,
): Divided | undefined {
  if (tools.length === 0) return { shape: host, piecesOf: (face) => [face] };
  const splitter = keep(new occ.BRepAlgoAPI_Splitter());
  splitter.SetArguments(keep(new occ.NCollection_List_TopoDS_Shape([host])));
  splitter.SetTools(keep(new occ.NCollection_List_TopoDS_Shape(tools)));
  splitter.SetFuzzyValue(fuzz);
  splitter.SetNonDestructive(true);
  splitter.SetCheckInverted(false);
  splitter.SetUseOBB(true);
  splitter.Build();
  if (splitter.HasErrors()) return undefined;
  return {
    shape: keep(splitter.Shape()),
    piecesOf(face) {
      const [list, pieces] = [keep(splitter.Modified(face)), [] as TopoDS_Shape[]];
      for (; !list.IsEmpty(); list.RemoveFirst()) pieces.push(keep(list.First()));
      return pieces.length > 0 ? pieces : [face];
    },
  };
}
