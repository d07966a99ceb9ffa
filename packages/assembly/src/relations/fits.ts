import { compare, ExpressionError } from "@toolroom/expressions";
import { type DesignObject, defineRules, type Facts, type Finding, formatNumber } from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { fitOf } from "./iso286.ts";

const misfit = defineRules("error", "fit", {
  "*": ({ name, classes, hole, shaft, refusal }: Facts<"hole" | "shaft", { classes: string; refusal?: string }>) =>
    refusal
      ? `${name}: ${refusal}.`
      : `${name}: its ${classes} fit needs a hole and a shaft of one size, and they are ${formatNumber(hole)} and ${formatNumber(shaft)} mm. Make one follow the other.`,
});

/** A fit that does not hold is reported, and stops nothing. */
export function brokenFits(object: DesignObject, evaluation: Evaluation): Finding[] {
  if (object.type !== "part" && object.type !== "form") return [];
  return Object.entries(object.fits).flatMap(([id, fit]) => {
    const [hole, shaft] = (["hole", "shaft"] as const).map((key) =>
      evaluation.field(object.id, `fits.${id}.${key}`, fit[key]),
    );
    const { classes } = fit;
    const breach = (refusal?: string) => misfit(`${id} ${classes}`, [object], { hole, shaft }, { classes, refusal });
    if (compare(hole, shaft) !== 0) return breach();
    try {
      fitOf(hole, classes);
      return [];
    } catch (error) {
      if (error instanceof ExpressionError) return breach(error.message);
      throw error;
    }
  });
}
