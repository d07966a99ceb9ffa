import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import { withoutKinkedOffsets } from "../healing/offsets.ts";
import { ShapeIndex, usesOf } from "../shapes.ts";
import { type Part, partsOf } from "./parts.ts";
import { type StepRecord, stepRecords } from "./step-records.ts";

const FILE = "/read.step";

/** The few records that say what the products are called, and what they are made of. */
const STRUCTURE =
  /#\d+\s*=\s*(PRODUCT(_DEFINITION(_FORMATION\w*|_WITH_ASSOCIATED_DOCUMENTS)?)?|NEXT_ASSEMBLY_USAGE_OCCURRENCE)\s*\(('[^']*'|[^';])*;/gi;

function transferred({ occ, keep }: Cascade, text: string) {
  const reader = keep(new occ.STEPControl_Reader());
  occ.FS.writeFile(FILE, withoutKinkedOffsets(text));
  const status = reader.ReadFile(FILE);
  occ.FS.unlink(FILE);
  const isRead = status === occ.IFSelect_ReturnStatus.IFSelect_RetDone;
  return isRead && reader.TransferRoots(keep(new occ.Message_ProgressRange())) > 0 ? reader : undefined;
}

/** All that a STEP file holds, in millimetres. Gives nothing if its records are damaged. */
export function readStep(cascade: Cascade, text: string): TopoDS_Shape | undefined {
  const reader = transferred(cascade, text);
  return reader && cascade.keep(reader.OneShape());
}

/** That of the product which a PRODUCT_DEFINITION defines. */
export function productName(definition: StepRecord | undefined): string {
  const formation = definition?.as(/^PRODUCT_DEFINITION/)?.known(2);
  const product = formation
    ?.as(/^PRODUCT_DEFINITION_FORMATION/)
    ?.known(2)
    ?.as(/^PRODUCT$/);
  return product?.text(1).trim() || product?.text(0) || "";
}

/** The parts of a STEP file, in their places, each named for the product that holds it. */
export function stepParts(cascade: Cascade, text: string): Part[] | undefined {
  const { occ, keep } = cascade;
  const reader = transferred(cascade, text);
  if (!reader) return undefined;
  const roots = Array.from({ length: reader.NbShapes() }, (_, i) => keep(reader.Shape(i + 1)));
  const model = keep(reader.StepModel());
  const records = stepRecords(text.match(STRUCTURE)?.join("\n") ?? "");
  // A record that has been transferred gives the very shape that it gave before.
  const shapesOf = (type: RegExp) =>
    records.flatMap((record) => {
      const number = record.as(type) ? model.NextNumberForLabel(record.id, 0, true) : 0;
      if (number <= 0 || !reader.TransferOne(number, keep(new occ.Message_ProgressRange()))) return [];
      const shape = keep(reader.Shape(reader.NbShapes()));
      return { record, shape, faces: usesOf(cascade, shape, "Face") };
    });

  const origin = keep(new occ.TopLoc_Location());
  const [unplaced, names] = [new ShapeIndex(cascade), [] as string[]];
  const uses = records.flatMap((record) => record.as(/USAGE/) ?? []);
  const [wholes, children] = [3, 4].map((at) => new Set(uses.map((use) => use.text(at))));
  // An assembly holds its parts' faces too, so the smallest holder is the part.
  const definitions = shapesOf(/^PRODUCT_DEFINITION(_WITH\w+)?$/).sort(
    (a, b) => a.faces.length - b.faces.length || Number(wholes.has(a.record.id)) - Number(wholes.has(b.record.id)),
  );
  for (const { record, faces } of definitions)
    for (const face of faces) names[unplaced.add(keep(face.Located(origin, false)))] ??= productName(record);

  const [placed, components] = [new ShapeIndex(cascade), [] as number[]];
  const top = shapesOf(/USAGE/).filter(({ record }) => !children.has(record.must(/USAGE/).text(3)));
  for (const [i, { faces }] of top.entries()) for (const face of faces) components[placed.add(face)] = i;

  return roots.flatMap((root) => {
    // Stored projects count on this order: by the components of the top assembly, and in each the solids first.
    const componentOf = (face: TopoDS_Shape) => components[placed.indexOf(face)];
    const order = [...new Set(usesOf(cascade, root, "Face").map(componentOf))];
    return partsOf(cascade, root, componentOf)
      .map(({ shape, face }) => ({ shape, face, rank: order.indexOf(componentOf(face)) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ shape, face }) => ({ shape, name: names[unplaced.indexOf(keep(face.Located(origin, false)))] ?? "" }));
  });
}
