import { type Assembly, hasGeometry, type Instance } from "@toolroom/assembly";
import { type BomLine, type BuiltPart, defineRules, type Facts, type Finding } from "@toolroom/model";
import { type PocketSource, pocketSourcesOf } from "@toolroom/moulding";
import { billOfMaterials } from "../assembly/bom.ts";
import type { SplitInserts } from "../parting/split-mould.ts";
import type { Progress } from "../progress.ts";
import type { PocketedPart } from "./part.ts";
import { isCutLast, recipesOf } from "./recipe.ts";
import type { SolidStages } from "./solids.ts";

export interface Steel {
  /** All that were to have a solid. */
  instances: Instance[];
  parts: PocketedPart[];
  channels: PocketedPart[];
  /** In the order that they are cut. */
  sources: PocketSource[];
  bom: BomLine[];
  findings: Finding[];
}

const cutAway = defineRules("error", "cut-away", {
  "nothing-left": ({ name }: Facts) =>
    `Pockets leave nothing of ${name}. Make it larger, or move what passes through it.`,
});

/** Each product's split, as far as it has one. */
export type Splits = { assembly: Assembly; inserts?: SplitInserts }[];

/** The split that shapes a part. What all products share goes by the first's. */
export const splitFor = (splits: Splits, { id }: Pick<Instance, "id">): SplitInserts | undefined =>
  (splits.find(({ assembly }) => assembly.member === assembly.ownerOf(id)) ?? splits[0]).inserts;

/** Every part and channel, with its pockets cut. */
export function cutSteel(stages: SolidStages, assembly: Assembly, splits: Splits, progress: Progress): Steel {
  const findings: Finding[] = [];
  // An insert with no split would be a solid block: a mould that looks right and makes nothing.
  const isFormed = ({ id, item, half }: Instance) =>
    item.action ? splitFor(splits, { id })?.sideCoreOf.has(id) : !(half || item.cutFrom) || splitFor(splits, { id });
  const grooves = new Map(splits.flatMap(({ inserts }) => [...(inserts?.grooves ?? [])]));
  const instances = assembly.instances.filter((instance) => hasGeometry(instance.shape) && isFormed(instance));
  const all = pocketSourcesOf(assembly.instances.map((each) => grooves.get(each.id)?.outside ?? each));
  const sources = [...all.filter((each) => !isCutLast(each)), ...all.filter(isCutLast)];
  const recipeOf = recipesOf(assembly);
  const solids = instances.flatMap((instance) => {
    progress.checkpoint();
    if (progress.isLeftOut(instance.id)) return [];
    progress.workOn(instance.id);
    const inserts = splitFor(splits, instance);
    const [blank, grooved] = [stages.blankOf(instance, inserts), [...(inserts?.grooves.keys() ?? [])]];
    const solid = stages.cut(blank, recipeOf(instance, blank.box, grooved));
    if (solid.volume > 0) return [solid];
    findings.push(cutAway("nothing-left", [instance], {}));
    return [];
  });

  const parts = solids.filter(({ instance }) => !instance.item.fills);
  const channels = solids.filter(({ instance }) => instance.item.fills);
  progress.workOn();
  return { instances, parts, channels, sources, bom: billOfMaterials(parts, assembly), findings };
}

export function describePart({ instance, hash, volume }: PocketedPart, inserts: SplitInserts | undefined): BuiltPart {
  const { id, object, name, item, frame, shape, half } = instance;
  const { category } = item;
  const grooves = (half || item.cutFrom) && inserts?.grooves.size ? { grooves: [...inserts.grooves.keys()] } : {};
  return {
    id,
    object: object.id,
    name,
    category,
    mesh: hash,
    frame,
    box: shape.box,
    volume,
    ...grooves,
  };
}
