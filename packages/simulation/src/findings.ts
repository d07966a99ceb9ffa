import { defineRules, type Facts, type Finding, formatNumber, PRODUCT_ID } from "@toolroom/model";
import { SWITCH_OVER } from "./fill/fill.ts";
import type { FillReport } from "./study.ts";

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

export const findingsOf = ({ filled, pressure, chunky }: FillReport): Finding[] => [
  ...(filled < SWITCH_OVER.at ? [unfilled("stopped", PRODUCT, { filled, pressure })] : []),
  ...(filled >= SWITCH_OVER.at && filled < 1 ? [unfilled("frozen", PRODUCT, { filled })] : []),
  ...(chunky > CHUNKY ? [rough("not-walls", PRODUCT, { chunky })] : []),
];
