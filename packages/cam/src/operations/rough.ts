import { defineRules, type Facts, formatNumber, type RoughSettings } from "@toolroom/model";
import { Clearer, SLACK } from "../clearing/clearer.ts";
import { descend } from "../clearing/levels.ts";
import { checkRange } from "../limits.ts";
import { milling } from "./milling.ts";

export const clearing = {
  duty: "roughing" as const,
  merging: () => SLACK,
  check({ diameter, stepdown, allowance }: RoughSettings) {
    checkRange("cutter diameter", diameter, 1, 100);
    checkRange("stepdown", stepdown, 0.01, diameter);
    checkRange("allowance", allowance, 0, 10);
  },
};

const tooLarge = defineRules("warning", "cutter-too-large", {
  "no-room": ({ diameter, allowance }: Facts<"diameter" | "allowance">) =>
    `the Ø${formatNumber(diameter)} cutter finds no room to ramp in and leave ${formatNumber(allowance)} mm, so it cuts nothing. Use a smaller cutter, or remove the operation.`,
});

/** Z-level clearing of the whole block. */
export const rough = milling<RoughSettings>({
  ...clearing,
  shapes: ["bull", "flat"],

  cut({ diameter, stepdown, allowance, entry }, mill) {
    const clearer = new Clearer(mill, { wall: allowance, floor: allowance, entry });
    const { grid, stepover } = clearer;
    const steps = { stepdown, least: stepdown / 10, area: stepover ** 2 };
    descend(
      grid,
      grid.sunken(),
      () => grid.box.max[2],
      steps,
      (free, z, above) => clearer.clear(free, z, above, true),
    );
    return mill.path.at ? [] : [tooLarge("no-room", [], { diameter, allowance })];
  },
});
