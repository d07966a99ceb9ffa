import type { Assembly, Impression, Instance } from "@toolroom/assembly";
import { defineRules, type Facts, type Finding, InputError, placePoint } from "@toolroom/model";
import type { ResultCache } from "@toolroom/model/cache";
import {
  insertOf,
  insertsOf,
  type Laid,
  layChannels,
  nearestInsert,
  partingEdits,
  type Ring,
  recipeOf,
  ringsIn,
  stripRulesOf,
} from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { PlacedProduct } from "../product/placing.ts";
import { type Groove, grooveOf } from "./grooves.ts";
import { type Halves, type SideCore, type Split, splitInserts } from "./inserts.ts";
import { type Relief, reliefsOf } from "./relief.ts";
import { type SharedInserts, sharedInsertsOf } from "./shared-inserts.ts";

/** The split, shared out among every cavity's inserts and side cores. */
export interface SplitInserts {
  split: Split;
  /** About one impression. Where several share a pair of inserts, `shared` has those whole. */
  halves: Halves;
  shared?: SharedInserts;
  /** By the id of each instance that is one. */
  sideCoreOf: Map<string, SideCore>;
  /** One of each for every cavity. */
  cavities: Instance[];
  cores: Instance[];
  impression: Impression;
  rings: Ring[];
  channels: Laid[];
  /** By the id of each channel that is one. */
  grooves: Map<string, Groove>;
  /** By the core insert of each cavity that has one. */
  reliefs: Map<Instance, Relief>;
}

const uneven = defineRules("error", "side-action", {
  "not-in-every-cavity": ({ name }: Facts) =>
    `${name} is not in every cavity, and all cavities share one split. Repeat it in the layout's pattern.`,
});

const unsplit = defineRules("error", "split", {
  "lone-insert": ({ name }: Facts) =>
    `${name} has no other half, so the product cannot be split. Restore or mend the other insert.`,
  failed: ({ why }: Facts<never, { why: string }>) => why,
});

/** Splits the product once, and tells each cavity's inserts and side cores their share. */
export function splitMould(
  cache: ResultCache,
  assembly: Assembly,
  product: PlacedProduct | undefined,
): { inserts?: SplitInserts; findings: Finding[] } {
  const [cavity, core] = [insertOf(assembly, "cavity"), insertOf(assembly, "core")];
  const lone = cavity ?? core;
  if (!product || !lone) return { findings: [] };
  if (!cavity || !core) return { findings: [unsplit("lone-insert", [lone], {})] };
  // The split is made once, with the first cavity's side actions. Every other cavity must have the same.
  const cores = insertsOf(assembly, "core");
  const recipes = assembly.instances.flatMap((part) => {
    const home = part.item.action && nearestInsert(cores, part.frame.origin);
    return home ? { home, part, recipe: recipeOf(assembly, part, home.frame) } : [];
  });
  const actions = recipes
    .filter(({ home }) => home === core)
    .map(({ recipe }) => recipe)
    .sort((a, b) => a.order - b.order);
  const edits = [...partingEdits(assembly), ...product.program.sheets];
  const result = splitInserts(cache, product, cavity, core, edits, actions, stripRulesOf(assembly));
  if (result instanceof InputError)
    return { findings: [unsplit("failed", [cavity, core], {}, { why: result.message })] };
  const findings: Finding[] = result.split.findings.map((finding) => ({
    ...finding,
    at: finding.at && placePoint(core.frame, finding.at),
  }));
  const sideCoreOf = new Map<string, SideCore>();
  for (const sideCore of result.split.sideCores) {
    const first = recipes.find(({ part }) => part.id === sideCore.part);
    const twins = recipes.filter(
      ({ part, recipe }) =>
        part.object === first?.part.object &&
        keyOf(recipe.frame, recipe.direction) === keyOf(first.recipe.frame, first.recipe.direction),
    );
    for (const { part } of twins) sideCoreOf.set(part.id, sideCore);
    if (first && twins.length < cores.length) findings.push(uneven("not-in-every-cavity", [first.part], {}));
  }
  for (const { home, part } of recipes)
    if (home !== core && !sideCoreOf.has(part.id)) findings.push(uneven("not-in-every-cavity", [part], {}));
  const channels = layChannels(
    assembly,
    result.blanks.cavity.mesh,
    result.blanks.core.mesh,
    result.split.sideCores.map(({ mesh }) => mesh),
  );
  const grooves = channels.flatMap(({ part, follows }) =>
    follows ? [[part.id, grooveOf(part, follows, result.blanks)] as const] : [],
  );
  const shared = sharedInsertsOf(cache, assembly, product, result.split, grooves.length > 0);
  if (shared instanceof InputError)
    return { findings: [unsplit("failed", [cavity, core], {}, { why: shared.message })] };
  return {
    findings,
    inserts: {
      shared,
      split: result.split,
      halves: result.blanks,
      sideCoreOf,
      cavities: insertsOf(assembly, "cavity"),
      cores,
      impression: product.impression,
      rings: ringsIn(assembly),
      channels,
      grooves: new Map(grooves),
      reliefs: shared ? new Map() : reliefsOf(cache, assembly, result.split, result.blanks, cores),
    },
  };
}
