import { defineRules, type Facts, type FillFigures, type Finding, formatNumber, PRODUCT_ID } from "@toolroom/model";
import { SWITCH_OVER } from "./fill/fill.ts";

/** The share of the volume past which a product is too chunky to be taken as walls. */
const CHUNKY = 0.3;

const PRODUCT = [{ id: PRODUCT_ID, name: "The product" }];
/** Rounded down, so that a short shot is never 100 % full. */
const percent = (share: number) => `${formatNumber(Math.floor(1000 * share) / 10, 1)} %`;

const unfilled = defineRules("error", "short-shot", {
  stopped: ({ filled, pressure }: Facts<"filled" | "pressure">) =>
    `A short shot: the melt stops at ${formatNumber(pressure, 1)} MPa with ${percent(filled)} filled. Add a gate, thicken the wall, or raise the melt's temperature.`,
  frozen: ({ filled }: Facts<"filled">) =>
    `A short shot: the melt freezes in a thin place while the rest fills, and stops with ${percent(filled)} filled. Thicken that place, move the gate, or fill faster.`,
});

const rough = defineRules("warning", "chunky", {
  "not-walls": ({ chunky }: Facts<"chunky">) =>
    `${percent(chunky)} of the product is under four times as wide as it is thick. Rods and bars are allowed for, but the flow in a lump is only rough.`,
});

export function shortShots({ filled, pressure, last: at }: FillFigures): Finding[] {
  const where = { at, excess: 1 - filled };
  if (filled < SWITCH_OVER.at) return [unfilled("stopped", PRODUCT, { filled, pressure }, where)];
  return filled < 1 ? [unfilled("frozen", PRODUCT, { filled }, where)] : [];
}

export const tooChunky = ({ chunky }: FillFigures): Finding[] =>
  chunky > CHUNKY ? [rough("not-walls", PRODUCT, { chunky })] : [];

export const findingsOf = (figures: FillFigures): Finding[] => [...shortShots(figures), ...tooChunky(figures)];
