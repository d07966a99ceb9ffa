import { type Finding, formatNumber } from "@toolroom/model";
import { axisPoint, type Check, insertOf, mm, ofCategory } from "./check.ts";

/** The sprue must reach the product, and land on nothing else. */
export const gate: Check = (assembly) => {
  const { impression } = assembly;
  const cavity = insertOf(assembly, "cavity");
  if (!cavity || !impression) return [];
  return ofCategory(assembly, "sprue-bush").flatMap((bush): Finding[] => {
    const [reach, length, exit, widening] = ["reach", "L", "exit", "widening"].map((key) =>
      assembly.value(bush.object.id, key),
    );
    if (reach === undefined || length === undefined || exit === undefined || widening === undefined) return [];
    const { at, local } = axisPoint(bush, reach, cavity);
    const [x, y, end] = local;
    const found = (severity: Finding["severity"], message: string): Finding[] => [
      { severity, code: "gate", message, parts: [bush.id], at },
    ];
    const centre = impression.probe("cavity", x, y, 0);
    if (!centre.onProduct)
      return found(
        "error",
        `The sprue misses the product at X ${formatNumber(x)}, Y ${formatNumber(y)}. Move it with gate_x and gate_y.`,
      );
    if (end > centre.high + 1e-3)
      return found("error", `The sprue stops ${mm(end - centre.high)} short of the product. Lengthen it.`);
    const foot = exit + widening * (reach - length - (centre.high - end));
    if (impression.probe("cavity", x, y, foot).onProduct) return [];
    return found(
      "warning",
      `The sprue's foot, Ø${mm(foot)}, overhangs the product's edge and will leave a stub there. Move it with gate_x and gate_y, or reduce the orifice.`,
    );
  });
};
