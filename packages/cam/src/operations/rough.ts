import { formatNumber, type RoughSettings } from "@toolroom/model";
import { clearRegion } from "../clearing/clear-region.ts";
import { Field } from "../clearing/field.ts";
import { levelsOf } from "../clearing/levels.ts";
import { regionsAt } from "../clearing/regions.ts";
import { checkLimit, checkRange, MAX_LEVEL_POSITIONS } from "../limits.ts";
import type { OperationKind } from "./operation.ts";

/** Corner radii that cutters of these sizes are sold with. */
const cornerFor = (diameter: number) => (diameter >= 10 ? 1 : diameter >= 4 ? 0.5 : diameter >= 2 ? 0.2 : 0.1);

/** Z-level clearing: at each level, rings from the middle of each region out to its walls, climb milling. */
export const rough: OperationKind<RoughSettings> = {
  duty: "roughing",

  check({ diameter, stepdown, allowance }) {
    checkRange("cutter diameter", diameter, 1, 100);
    checkRange("stepdown", stepdown, 0.01, diameter);
    checkRange("allowance", allowance, 0, 10);
  },

  tool: ({ diameter }) => ({ kind: "bull", diameter, cornerRadius: cornerFor(diameter) }),

  plan({ diameter, stepdown, allowance }, { skin, stock, cutter, path }) {
    const field = new Field(skin, stock.box, cutter, allowance);
    const levels = levelsOf(field, stepdown);
    const work = levels.length * field.heights.length;
    checkLimit(work, MAX_LEVEL_POSITIONS, "positions over all levels", "Use a larger cutter or stepdown.");

    let above = stock.box.max[2];
    for (const z of levels) {
      for (const rings of regionsAt(field, z)) clearRegion(field, rings, above, path);
      above = z;
    }
    if (path.at) return [];
    const message =
      `the Ø${formatNumber(diameter)} cutter finds no room to ramp in and leave ${formatNumber(allowance)} mm, ` +
      "so it cuts nothing. Use a smaller cutter, or remove the operation.";
    return [{ severity: "warning", code: "cutter-too-large", message }];
  },
};
