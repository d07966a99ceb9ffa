import { type Form, IDENTITY, type Pocket, SKIN } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Cascade, withCascade } from "./cascade.ts";
import { formShape } from "./forms.ts";

/** A solid with true surfaces, as the STEP entities that describe it. */
export interface ExactSolid {
  /** They refer to one another by their places here, from #1. */
  entities: string[];
  /** Which of them are the solids: a part may be in pieces. */
  solids: number[];
  /** mm³ */
  volume: number;
}

const FILE = "/solid.step";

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

/** The entities that a file's solids are made of, without its products and units. */
function solidsIn(file: string): Omit<ExactSolid, "volume"> {
  const all = new Map([...file.matchAll(/^(#\d+) = ([^;]*);/gm)].map(([, id, entity]) => [id, entity]));
  const solids = [...all].filter(([, entity]) => /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(/.test(entity));
  // A map's iterator reaches what is added on the way.
  const numbers = new Map(solids.map(([id], i) => [id, i + 1]));
  const entities: string[] = [];
  for (const [id] of numbers)
    entities.push(
      (all.get(id) ?? "").replace(/#\d+/g, (used) => {
        if (!numbers.has(used)) numbers.set(used, numbers.size + 1);
        return `#${numbers.get(used)}`;
      }),
    );
  return { entities, solids: [...solids.keys()] };
}

export function described({ occ, keep }: Cascade, shape: TopoDS_Shape): ExactSolid | undefined {
  const properties = keep(new occ.GProp_GProps());
  occ.BRepGProp.VolumeProperties(shape, properties, 1e-6, true, false);
  const writer = keep(new occ.STEPControl_Writer());
  // Curves on surfaces would double the size, and readers work them out again.
  occ.Interface_Static.SetIVal("write.surfacecurve.mode", 0);
  keep(writer.Model(true));
  writer.Transfer(shape, occ.STEPControl_StepModelType.STEPControl_AsIs, true, keep(new occ.Message_ProgressRange()));
  if (writer.Write(FILE) !== occ.IFSelect_ReturnStatus.IFSelect_RetDone) return undefined;
  const file = new TextDecoder().decode(occ.FS.readFile(FILE));
  occ.FS.unlink(FILE);
  return { ...solidsIn(file), volume: properties.Mass() };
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
