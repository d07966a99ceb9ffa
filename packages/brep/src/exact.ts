import { type Form, IDENTITY, type Pocket, SKIN } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Cascade, withCascade } from "./cascade.ts";
import { formShape } from "./forms.ts";
import { described } from "./step/described.ts";
import type { ExactSolid } from "./step/file.ts";

function combined({ occ, keep }: Cascade, cuts: boolean, host: TopoDS_Shape, tools: TopoDS_Shape[]) {
  const operation = keep(cuts ? new occ.BRepAlgoAPI_Cut() : new occ.BRepAlgoAPI_Fuse());
  operation.SetArguments(keep(new occ.NCollection_List_TopoDS_Shape([host])));
  operation.SetTools(keep(new occ.NCollection_List_TopoDS_Shape(tools)));
  // As in the mesh, a hole that ends this near a face leaves no skin.
  operation.SetFuzzyValue(SKIN);
  operation.SetNonDestructive(true);
  operation.SetToFillHistory(false);
  operation.Build();
  return operation.HasErrors() ? undefined : keep(operation.Shape());
}

/** Cuts that follow each other share a boolean, unless `singly`, which is slower but succeeds where tools graze each other. */
function shaped(cascade: Cascade, [first, ...rest]: Pocket[], singly: boolean): TopoDS_Shape | undefined {
  const { occ, keep } = cascade;
  let shape: TopoDS_Shape | undefined = formShape(cascade, first);
  let tools: TopoDS_Shape[] = [];
  for (const [i, step] of rest.entries()) {
    const cuts = Boolean(step.form.cut);
    tools.push(formShape(cascade, step));
    if (cuts && !singly && rest[i + 1]?.form.cut) continue;
    shape = combined(cascade, cuts, shape, tools);
    if (!shape) return undefined;
    tools = [];
  }
  // A bore that two forms share the making of becomes one face.
  const unifier = keep(new occ.ShapeUpgrade_UnifySameDomain(shape, true, true, false));
  unifier.Build();
  return [keep(unifier.Shape()), shape].find((each) => keep(new occ.BRepCheck_Analyzer(each, true)).IsValid());
}

/**
 * Builds `forms` in order with Open CASCADE, and cuts `pockets` from them. Gives nothing unless the result is a
 * valid solid and `isRight` for its volume.
 */
export async function exactSolid(
  forms: Form[],
  pockets: Pocket[],
  isRight: (volume: number) => boolean,
): Promise<ExactSolid | undefined> {
  const steps = [
    ...forms.map((form) => ({ form, frame: IDENTITY })),
    ...pockets.map(({ form, frame }) => ({ form: { ...form, cut: true }, frame })),
  ];
  if (steps.length === 0) return undefined;
  for (const singly of [false, true]) {
    const solid = await withCascade((cascade) => {
      const shape = shaped(cascade, steps, singly);
      return shape && described(cascade, shape);
    });
    if (solid && solid.solids.length > 0 && isRight(solid.volume)) return solid;
  }
}
