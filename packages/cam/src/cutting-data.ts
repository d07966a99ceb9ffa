import type { CuttingClass } from "@toolroom/model";
import type { ToolShape } from "./cutter.ts";

export type Duty = "roughing" | "finishing";

export interface Speeds {
  /** rpm */
  spindle: number;
  /** mm/min */
  feed: number;
  entryFeed: number;
}

const DIAMETERS = [3, 4, 6, 8, 10, 12, 16, 20];

/**
 * Generic figures for solid carbide: surface speeds in m/min, and mm a tooth in a light side cut at
 * each of `DIAMETERS`. Roughing hardened steel, and Ø3 in alloy steel, are our own cautious estimates.
 */
const DATA: Record<CuttingClass, Record<Duty, number> & { chips: number[] }> = {
  unalloyed: { roughing: 170, finishing: 180, chips: [0.01, 0.02, 0.04, 0.06, 0.08, 0.1, 0.1, 0.12] },
  alloy: { roughing: 100, finishing: 125, chips: [0.008, 0.015, 0.035, 0.055, 0.072, 0.09, 0.09, 0.108] },
  hardened: { roughing: 60, finishing: 84, chips: [0.006, 0.008, 0.015, 0.02, 0.025, 0.03, 0.03, 0.05] },
  aluminium: { roughing: 367, finishing: 440, chips: [0.01, 0.02, 0.04, 0.06, 0.08, 0.12, 0.12, 0.16] },
};

/** rpm that an ordinary machining centre reaches. */
const TOP_SPINDLE = 12_000;
/** Roughing starts each level with a slot, which takes a thinner chip than a side cut. */
const SLOTTING = 0.7;
const ENTRY_SHARE = 0.5;

function chipLoad(chips: number[], diameter: number): number {
  const above = DIAMETERS.findIndex((listed) => listed >= diameter);
  if (above < 0) return chips[chips.length - 1];
  const [smaller, thinner] = above === 0 ? [0, 0] : [DIAMETERS[above - 1], chips[above - 1]];
  return thinner + ((chips[above] - thinner) * (diameter - smaller)) / (DIAMETERS[above] - smaller);
}

/** n = 1000·vc / (π·D), and feed = fz · teeth · n. */
export function speedsFor(cutting: CuttingClass, duty: Duty, { kind, diameter }: ToolShape): Speeds {
  const data = DATA[cutting];
  const spindle = Math.min(TOP_SPINDLE, Math.round((1000 * data[duty]) / (Math.PI * diameter)));
  const teeth = kind === "ball" ? 2 : cutting === "aluminium" ? 3 : 4;
  const feed = Math.round(chipLoad(data.chips, diameter) * (duty === "roughing" ? SLOTTING : 1) * teeth * spindle);
  return { spindle, feed, entryFeed: Math.round(feed * ENTRY_SHARE) };
}
