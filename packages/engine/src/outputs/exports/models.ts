import type { Assembly } from "@toolroom/assembly";
import { fileSlug, type ModelGroup, type ModelShape, partsIn, writeModel } from "@toolroom/formats";
import { meshVolume } from "@toolroom/geometry";
import { type BuiltPart, type Finding, IDENTITY, InputError, isProductId, type ModelFormat } from "@toolroom/model";
import type { Drawn } from "../drawings/drawing-set.ts";
import { type ExactOptions, type ExactSteel, exactSteel } from "../exact/index.ts";
import { ExactShapes } from "./exact-shapes.ts";

export type BuiltMould = Drawn;

export interface ModelOptions extends Partial<ExactOptions> {
  /** A line for the file's header. */
  about?: string;
  /** Leaves out the groups, whose names may say more than the parts do. */
  isFlat?: boolean;
  /** In STEP, adds the product with its shrinkage and the parting surface, as bodies of their own. */
  withProduct?: boolean;
  /** Files that share one agree on what is exact, even where a solid ran out of time. */
  steel?: ExactSteel;
}

export interface ModelFile {
  /** A file name's stem. */
  stem: string;
  bytes: Uint8Array;
  /** mm³ of all its solids. In STEP, true where the solid is. */
  volume: number;
  /** In STEP: the shapes that are written as facets, and why. */
  faceted: { name: string; why: string }[];
  /** The same, and whatever is left out, as people are told it. */
  findings: Finding[];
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
    if (copies.length === 1 || isProductId(first.object)) return { name: first.name, parts: copies };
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

function treeOf(
  assembly: Assembly,
  parts: BuiltPart[],
  shapes: Map<BuiltPart, ModelShape>,
  isFlat?: boolean,
): ModelGroup {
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

export const steelFor = (mould: BuiltMould, { assets = async () => undefined, engine, onStage }: ModelOptions) =>
  exactSteel(mould, { assets, engine, onStage });

/** One part is written in its own coordinates. Several are placed as in the closed mould, under their groups. */
export async function modelFile(
  mould: BuiltMould,
  parts: BuiltPart[],
  format: ModelFormat,
  options: ModelOptions = {},
): Promise<ModelFile> {
  if (parts.length === 0) throw new InputError("There is no part to export.");
  const { assembly, meshOf } = mould;
  const { about, isFlat, withProduct, onStage, steel = steelFor(mould, options) } = options;
  const exact = format === "step" ? new ExactShapes(mould, steel) : undefined;
  const sets = copiesAmong(mould, parts);
  const shapes = new Map<BuiltPart, ModelShape>();
  await exact?.prepare(
    sets.map((set) => set.parts[0]),
    onStage,
  );
  for (const { name, parts: copies } of sets) {
    const meshed = { name, colour: assembly.colourOf(copies[0].object), mesh: meshOf(copies[0].mesh) };
    const shape = (await exact?.ofCopies(copies, meshed)) ?? meshed;
    for (const part of copies) shapes.set(part, shape);
  }
  const alone = parts.length === 1 ? shapes.get(parts[0]) : undefined;
  const tree = treeOf(assembly, parts, shapes, isFlat);
  if (exact && withProduct && !alone) tree.children.push(...(await exact.productAndParting()));
  const model = alone ? { name: alone.name, shape: alone, frame: IDENTITY } : tree;
  const { faceted = [], findings = [] } = exact ?? {};
  onStage?.(`Writing ${format.toUpperCase()}`);
  return {
    stem: `${fileSlug(model.name)}${alone && faceted.length > 0 ? "-faceted" : ""}`,
    bytes: await writeModel(format, model, about),
    volume: partsIn(model).reduce((sum, { shape }) => sum + (shape.exact?.volume ?? meshVolume(shape.mesh)), 0),
    faceted,
    findings,
  };
}
