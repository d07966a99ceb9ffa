import type { Assembly } from "@toolroom/assembly";
import { fileSlug, type Model, type ModelGroup, type ModelShape, writeModel } from "@toolroom/formats";
import { meshVolume } from "@toolroom/geometry";
import { type BuiltPart, IDENTITY, InputError, type ModelFormat, PRODUCT_ID } from "@toolroom/model";
import type { Drawn } from "../drawings/drawing-set.ts";
import { type ExactOptions, exactSteel } from "../exact/index.ts";

export type BuiltMould = Drawn;

export interface ModelOptions extends Partial<ExactOptions> {
  /** A line for the file's header. */
  about?: string;
  /** Leaves out the groups, whose names may say more than the parts do. */
  isFlat?: boolean;
}

export interface ModelFile {
  /** A file name's stem. */
  stem: string;
  bytes: Uint8Array;
  /** mm³ of all its solids. In STEP, true where the solid is. */
  volume: number;
  /** In STEP: the shapes that are written as facets, and why. */
  faceted: { name: string; why: string }[];
}

/** Parts that are copies of one another, in the order of the bill of materials, under the name that they share. */
export function copiesAmong(
  { build, assembly }: BuiltMould,
  parts: BuiltPart[],
): { name: string; parts: BuiltPart[] }[] {
  const lines = new Map(build.bom.flatMap((line, i) => line.parts.map((id) => [id, i])));
  const lineOf = ({ id }: BuiltPart) => lines.get(id) ?? build.bom.length;
  const sets = new Map<string, BuiltPart[]>();
  for (const part of parts.toSorted((a, b) => lineOf(a) - lineOf(b))) {
    const key = `${lines.get(part.id) ?? part.object} ${part.mesh}`;
    sets.set(key, [...(sets.get(key) ?? []), part]);
  }
  return [...sets.values()].map((copies) => {
    const [first] = copies;
    if (copies.length === 1 || first.object === PRODUCT_ID) return { name: first.name, parts: copies };
    const isPattern = copies.every(({ object }) => object === first.object);
    const name = isPattern ? assembly.object(first.object)?.name : build.bom[lineOf(first)]?.name;
    return { name: name ?? first.name, parts: copies };
  });
}

/** The groups that an object is in, from the inside out. */
function groupsOf(assembly: Assembly, id: string): { id: string; name: string; role?: string }[] {
  const parent = assembly.object(assembly.object(id)?.parent ?? "");
  return parent ? [...(parent.type === "group" ? [parent] : []), ...groupsOf(assembly, parent.id)] : [];
}

function treeOf(assembly: Assembly, parts: BuiltPart[], shapes: Map<BuiltPart, ModelShape>, isFlat?: boolean): Model {
  const root: ModelGroup = { name: assembly.design.name, children: [] };
  const groups = new Map<string, ModelGroup>();
  for (const part of parts) {
    let parent = root;
    for (const { id, name } of isFlat ? [] : groupsOf(assembly, part.object).reverse()) {
      const group = groups.get(id) ?? { name, children: [] };
      if (!groups.has(id)) parent.children.push(group);
      groups.set(id, group);
      parent = group;
    }
    const shape = shapes.get(part);
    if (shape) parent.children.push({ name: part.name, shape, frame: part.frame });
  }
  return root;
}

/** One part is written in its own coordinates. Several are placed as in the closed mould, under their groups. */
export async function modelFile(
  mould: BuiltMould,
  parts: BuiltPart[],
  format: ModelFormat,
  { about, isFlat, onStage, engine, assets = async () => undefined }: ModelOptions = {},
): Promise<ModelFile> {
  if (parts.length === 0) throw new InputError("There is no part to export.");
  const { assembly, meshOf } = mould;
  const steel = format === "step" ? exactSteel(mould, { assets, engine, onStage }) : undefined;
  const sets = copiesAmong(mould, parts);
  const shapes = new Map<BuiltPart, ModelShape>();
  const faceted: ModelFile["faceted"] = [];
  let volume = 0;
  for (const [i, { name, parts: copies }] of sets.entries()) {
    const [first] = copies;
    const shape: ModelShape = { name, colour: assembly.colourOf(first.object), mesh: meshOf(first.mesh) };
    if (steel) {
      onStage?.(`Making solid ${i + 1} of ${sets.length}: ${name}`);
      const result = await steel.of(first);
      if ("exact" in result) shape.exact = result.exact;
      else faceted.push({ name, why: result.faceted });
    }
    for (const part of copies) shapes.set(part, shape);
    volume += copies.length * (shape.exact?.volume ?? meshVolume(shape.mesh));
  }
  onStage?.(`Writing ${format.toUpperCase()}`);
  const alone = parts.length === 1 ? shapes.get(parts[0]) : undefined;
  const model = alone ? { name: alone.name, shape: alone, frame: IDENTITY } : treeOf(assembly, parts, shapes, isFlat);
  const stem = `${fileSlug(model.name)}${alone && faceted.length > 0 ? "-faceted" : ""}`;
  return { stem, bytes: await writeModel(format, model, about), volume, faceted };
}
