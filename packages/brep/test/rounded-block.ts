import { withCascade } from "../src/cascade.ts";
import { edgesOf, vec3Of, verticesOf } from "../src/shapes.ts";
import { described } from "../src/step/described.ts";
import { StepFile } from "../src/step/file.ts";

/** 28 × 40 × 8, standing on Z = 0 about the origin, with every edge but those of its foot rounded to R3. */
export const roundedBlock = () =>
  withCascade((cascade) => {
    const { occ, keep } = cascade;
    const block = keep(keep(new occ.BRepPrimAPI_MakeBox(keep(new occ.gp_Pnt(-14, -20, 0)), 28, 40, 8)).Shape());
    const fillet = keep(new occ.BRepFilletAPI_MakeFillet(block));
    const isRaised = (vertex) => vec3Of(occ.BRep_Tool.Pnt(vertex))[2] > 0;
    for (const edge of edgesOf(cascade, block)) if (verticesOf(cascade, edge).some(isRaised)) fillet.Add(3, edge);
    return described(cascade, keep(fillet.Shape()));
  });

export async function roundedBlockStep(): Promise<Uint8Array> {
  const file = new StepFile();
  const { bodies, kind } = file.exact(await roundedBlock(), "'Block'");
  file.product("'Block'", kind, [bodies[0].body]);
  return new TextEncoder().encode(file.text());
}
