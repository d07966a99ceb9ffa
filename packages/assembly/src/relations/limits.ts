import { compare } from "@toolroom/expressions";
import { type DesignObject, defineRules, type Facts, type Finding, formatNumber } from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";

const past = defineRules("error", "limit", {
  "*": ({ name, shown, value, min, max, by }: Facts<"value" | "by", { shown: string; min: number; max: number }>) =>
    `${name}: ${shown} is ${formatNumber(value)}, outside its limits of ${formatNumber(min)} to ${formatNumber(max)}. Bring it back by ${formatNumber(by)}, or widen them.`,
});

/** The limits that an object is past, each with how far. */
export function brokenLimits(object: DesignObject, evaluation: Evaluation): { by: number; finding(): Finding }[] {
  return Object.entries(object.limits).flatMap(([id, limit]) => {
    const [value, min, max] = (["value", "min", "max"] as const).map((key) =>
      evaluation.field(object.id, `limits.${id}.${key}`, limit[key]),
    );
    const by = Math.max(min - value, value - max);
    const finding = () =>
      past(`limits.${id}`, [object], { value, by }, { shown: evaluation.names.show(limit.value, object.id), min, max });
    return compare(by, 0) > 0 ? { by, finding } : [];
  });
}
