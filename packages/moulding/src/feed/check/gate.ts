import type { Assembly, Instance } from "@toolroom/assembly";
import { boxCentre, defineRules, type Facts, type Finding, formatNumber, placePoint } from "@toolroom/model";
import type { Built } from "../../calculations/calculator.ts";
import { type Check, mm, oncePerObject } from "../../checks/check.ts";
import { axisPoint, insertOf } from "../../queries.ts";
import { shearsIn } from "../estimate.ts";

/** Where a sprue that runs straight onto the product ends: how far along its part, and how thick it is there. */
function directSprues(assembly: Assembly): { part: Instance; reach: number; end: number; widening: number }[] {
  const values = (part: Instance, ...keys: string[]) => keys.map((key) => assembly.value(part.object.id, key) ?? 0);
  const sprues = assembly.instances.filter(({ item }) => item.fills === "melt" && item.types.direct);
  if (sprues.length > 0)
    return sprues
      .filter(({ object }) => object.variant === "direct")
      .map((part) => {
        const [reach, end, widening] = values(part, "L", "foot", "widening");
        return { part, reach, end, widening };
      });
  // With no sprue of its own, a bush cuts one as far as its `reach`.
  return assembly.byRole("sprue-bush").flatMap((part) => {
    const [reach, length, exit, widening] = values(part, "reach", "L", "exit", "widening");
    return reach > 0 ? { part, reach, end: exit + widening * (reach - length), widening } : [];
  });
}

const unfed = defineRules("error", "gate", {
  "sprue-misses": ({ x, y }: Facts<"x" | "y">) =>
    `The sprue misses the product at X ${formatNumber(x)}, Y ${formatNumber(y)}. Move it with gate_x and gate_y.`,
  "sprue-short": ({ short }: Facts<"short">) => `The sprue stops ${mm(short)} short of the product. Lengthen it.`,
});

const illFed = defineRules("warning", "gate", {
  "sprue-overhangs": ({ foot }: Facts<"foot">) =>
    `The sprue's foot, Ø${mm(foot)}, overhangs the product's edge and will leave a stub there. Move it with gate_x and gate_y, or reduce the orifice.`,
  shear: ({ name, shear, most }: Facts<"shear" | "most">) =>
    `${name} shears the melt at ${Number(shear.toPrecision(2))} a second, and it stands ${most}. Open the gate, or fill more slowly.`,
});

/** A direct sprue must reach the product, and land on nothing else. */
export const gate: Check = (assembly) => {
  const { impression } = assembly;
  const cavity = insertOf(assembly, "cavity");
  if (!cavity || !impression || assembly.byRole("gate").length > 0) return [];
  return directSprues(assembly).flatMap(({ part, reach, end: diameter, widening }): Finding[] => {
    const { at, local } = axisPoint(part, reach, cavity);
    const [x, y, end] = local;
    const centre = impression.probe("cavity", x, y, 0);
    if (!centre.onProduct) return [unfed("sprue-misses", [part], { x, y }, { at })];
    if (end > centre.high + 1e-3) return [unfed("sprue-short", [part], { short: end - centre.high }, { at })];
    const foot = diameter - widening * (centre.high - end);
    return impression.probe("cavity", x, y, foot).onProduct
      ? []
      : [illFed("sprue-overhangs", [part], { foot }, { at })];
  });
};

/** A melt that is sheared too hard in the gate burns and streaks. */
export function gateShears(built: Built): Finding[] {
  const most = built.process.shear;
  const worst = shearsIn(built).sort((a, b) => b.shear.value - a.shear.value);
  return oncePerObject(
    worst
      .filter(({ shear }) => shear.value > most)
      .map(({ gate: { id, object, frame, shape }, shear: { value: shear } }) => {
        const at = placePoint(frame, boxCentre(shape.box));
        return illFed("shear", [{ id, name: object.name }], { shear, most }, { at, excess: shear / most - 1 });
      }),
  );
}
