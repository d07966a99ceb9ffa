import {
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  KILONEWTONS_PER_TONNE,
  PRESS_ID,
  type Press,
} from "@toolroom/model";
import type { CoolingReport } from "@toolroom/simulation";

const PRESS = [{ id: PRESS_ID, name: "The press" }];

export const unstudied = defineRules("warning", "simulation", {
  uncooled: ({ why }: Facts<never, { why: string }>) => `The mould's cooling was not simulated. ${why}`,
  coarse: ({ cell }: Facts<"cell">) =>
    `The study's cells of ${formatNumber(cell, 1)} mm are too large for the water lines of so big a mould, so its cooling is only rough.`,
  narrow: ({ share, cell }: Facts<"share" | "cell">) =>
    `${formatNumber(100 * share, 0)} % of the impression is formed by steel too narrow for the study's cells of ${formatNumber(cell, 1)} mm. It will run hotter than the figures say.`,
});

/** The share of the impression past which narrow steel is worth a warning. */
const NARROW = 0.05;

export const coolingFindings = ({ isCoarse, narrow, cellSize: cell }: CoolingReport): Finding[] => [
  ...(isCoarse ? [unstudied("coarse", [], { cell })] : []),
  ...(narrow > NARROW ? [unstudied("narrow", [], { share: narrow, cell })] : []),
];

const opened = defineRules("error", "press-clamp", {
  filling: ({ needs, most }: Facts<"needs" | "most">) =>
    `As it fills, the melt presses the mould open with ${formatNumber(needs, 1)} t, and the press has ${formatNumber(most, 1)} t. Use a larger press, or lower the pressure with a thicker wall or a gate nearer the middle.`,
  packing: ({ needs, most }: Facts<"needs" | "most">) =>
    `As it packs, the melt presses the mould open with ${formatNumber(needs, 1)} t, and the press has ${formatNumber(most, 1)} t. Use a larger press, or lower the holding pressure.`,
});

/** `force` is in kN. */
export function clampFindings(
  press: Press | undefined,
  force: number,
  stage: "filling" | "packing" = "filling",
): Finding[] {
  const needs = force / KILONEWTONS_PER_TONNE;
  if (!press || needs <= press.clamp) return [];
  return [opened(stage, PRESS, { needs, most: press.clamp }, { excess: needs - press.clamp })];
}
