import type { Finding } from "../build/finding.ts";

const RULES = ["hot-spot", "slender-steel"];
/** mm by which the two ways of measuring may differ. */
const ROUNDING = 0.5;

/**
 * A hot spot used to be found by its distance from water, so its waiver has no temperature, and its share is of another
 * surface. It holds for as long as the water has gone no further from the product.
 */
export function coversByDistance({ rule = "", values = {} }: Partial<Pick<Finding, "rule" | "values">>, now: Finding) {
  const isByDistance = RULES.includes(rule) && RULES.includes(now.rule) && values.over === undefined;
  return isByDistance ? now.values.farthest <= values.farthest + ROUNDING : undefined;
}
