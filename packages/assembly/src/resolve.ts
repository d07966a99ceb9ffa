import {
  type DesignObject,
  defineRules,
  type Facts,
  type Feature,
  type Finding,
  type FormFeature,
  formatNumber,
  type OperationSettings,
  type Part,
} from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";
import { patternCopies } from "./features/copies.ts";
import { FEATURE_KINDS } from "./features/index.ts";
import { breachesOf, formsOfFeature, hostOf, misplacement } from "./forms/placing.ts";
import { type Instance, instancesOf } from "./instances.ts";
import { madeOf } from "./items/made.ts";
import { operationSettings } from "./kinds/operation.ts";
import { describeMate, groupFrame, placementOf } from "./placement.ts";
import { brokenFits } from "./relations/fits.ts";
import { brokenLimits } from "./relations/limits.ts";
import { hasGeometry } from "./shape.ts";

/** All that one object adds to the mould. */
export interface Resolved {
  instances: Instance[];
  /** What is wrong with it, though it could be worked out. */
  findings: Finding[];
  operation?: OperationSettings;
}

const againstItem = defineRules("error", "rule", {
  "*": ({ name, text }: Facts<never, { text: string }>) => `${name}: ${text}`,
});

const idleMate = defineRules("note", "redundant", {
  redundant: ({ name, mate }: Facts<never, { mate: string }>) =>
    `${name}: the mate "${mate}" takes no freedom away. Remove it, or a later edit may set it against the others.`,
});

const empty = defineRules("note", "no-geometry", {
  "no-geometry": ({ name }: Facts) =>
    `${name} has no geometry yet. Give it a block or a boss, or make it a standard part.`,
});

function resolvePart(part: Part, evaluation: Evaluation): Resolved {
  const made = madeOf(part, evaluation);
  const instances = instancesOf(part, evaluation, made);
  const findings = made.broken.map(({ holds, values, text }) => againstItem(holds, [part], values, { text }));
  for (const id of placementOf(part, evaluation).redundant)
    findings.push(idleMate("redundant", [part], {}, { mate: describeMate(part.mates[id], evaluation) }));
  if (instances.length > 0 && !hasGeometry(instances[0].shape)) findings.push(empty("no-geometry", [part], {}));
  return { instances, findings };
}

type Miss = Facts<"by", { face: string; isOff: boolean }>;

const misplaced = defineRules(({ isOff }) => (isOff ? "error" : "warning"), "limit", {
  "misses-face": ({ name, face, by }: Miss) =>
    `${name} misses ${face} by ${formatNumber(by, 2)} mm. Move it onto the face.`,
  "breaks-edge": ({ name, face, by }: Miss) =>
    `${name} breaks ${formatNumber(by, 2)} mm out of the edge of ${face}. Move it in.`,
});

function checkForm(feature: FormFeature, evaluation: Evaluation): Finding[] {
  formsOfFeature(feature, evaluation);
  const own = breachesOf(feature, evaluation);
  const miss = misplacement(feature, evaluation);
  const face = `the ${feature.face} of ${hostOf(feature, evaluation).name}`;
  if (!miss) return own;
  const { by, isOff } = miss;
  return [...own, misplaced(isOff ? "misses-face" : "breaks-edge", [feature], { by }, { face, isOff })];
}

function checkFeature(feature: Feature, evaluation: Evaluation): Finding[] {
  const kind = FEATURE_KINDS.get(feature.kind);
  if (!kind) throw new Fault(feature.id, "kind", "catalog", `There is no feature of kind "${feature.kind}"`);
  patternCopies(feature, evaluation);
  return kind.validate?.((key) => evaluation.value(feature.id, key), feature, evaluation) ?? [];
}

/** Throws the fault that stops the object. A suppressed object adds nothing, and is not checked. */
export function resolve(object: DesignObject, evaluation: Evaluation): Resolved {
  const decider = object.when === undefined ? evaluation.object(object.parent ?? "") : object;
  if (decider && !evaluation.isActive(decider)) return { instances: [], findings: [] };

  for (const key in evaluation.kindOf(object).params(object, evaluation)) evaluation.value(object.id, key);
  const resolved: Resolved = object.type === "part" ? resolvePart(object, evaluation) : { instances: [], findings: [] };
  const { findings } = resolved;
  if (object.type === "form") findings.push(...checkForm(object, evaluation));
  else if (object.type === "feature") findings.push(...checkFeature(object, evaluation));
  else if (object.type === "group") groupFrame(object, evaluation);
  else if (object.type === "operation") resolved.operation = operationSettings(object, evaluation);
  findings.push(...brokenLimits(object, evaluation).map(({ finding }) => finding()), ...brokenFits(object, evaluation));
  return resolved;
}
