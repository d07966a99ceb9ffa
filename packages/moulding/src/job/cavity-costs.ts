import { type Assembly, limitOf, MOST_CAVITIES, rateOf } from "@toolroom/assembly";
import { type Build, leastBy } from "@toolroom/model";
import { jobOf } from "./job.ts";

/** What a part costs from a tool with some number of cavities, in the currency of the project's rates. */
export interface CavityCost {
  cavities: number;
  /** Of one tool, and how many the job wears out. */
  tool: number;
  tools: number;
  /** Tonnes of the smallest press for it. */
  press?: number;
  /** A part: its share of the tools, of the press's time and of the shot, and their sum. */
  tooling: number;
  moulding: number;
  plastic: number;
  each: number;
  /** Why the job cannot be run so. */
  bar?: "no-press" | "too-slow";
}

export interface CavityCurve {
  /** Over the years of production. */
  parts: number;
  costs: CavityCost[];
  isFamily: boolean;
  /** The count with the lowest cost of those that can be run. */
  best?: number;
}

/**
 * The share of a one-cavity tool's cost that further cavities do not add to: each brings its own inserts, water and
 * length of base. Fitted to the estimates of proposed moulds, whose hardware is bought once.
 */
const SHARED = { short: 0.25, others: 0.4 };
/** The counts worth showing: each balances in rows or in a circle. */
const COUNTS = [1, 2, 4, 6, 8, 12, 16, 24, 32, 48, 64];

type Estimated = Pick<Build, "calculations" | "impressions" | "press">;

/** Scales the built mould's own estimates to other counts. A family's impressions are repeated as a set. */
export function cavityCurve(
  assembly: Assembly,
  { calculations, impressions, press: fit }: Estimated,
): CavityCurve | undefined {
  const figures = ["total-cost", "cycle-time", "clamp-force", "shot-size", "shot-mass"].flatMap(
    (id) => calculations.find((each) => each.id === id)?.value ?? [],
  );
  const [total, cycle, clamp, shot, grams] = figures;
  const built = impressions.length;
  if (grams === undefined || built === 0) return undefined;
  const { shots, yearly, years, toolClass } = jobOf(assembly);
  const [parts, shared] = [yearly * years, toolClass === "short" ? SHARED.short : SHARED.others];
  const sizeOf = (cavities: number) => shared + (1 - shared) * cavities;
  const presses = (assembly.catalog.presses ?? []).toSorted((a, b) => a.clamp - b.clamp);
  // More cavities take no smaller press than this mould does, which its size may have settled.
  const least = presses.find(({ name }) => name === fit?.smallest)?.clamp ?? 0;
  const isFamily = new Set(impressions.map(({ productId }) => productId)).size > 1;
  const counts = isFamily ? COUNTS.map((sets) => sets * built) : [...new Set([...COUNTS, built])];

  const costs = counts
    .filter((cavities) => cavities <= MOST_CAVITIES)
    .sort((a, b) => a - b)
    .map((cavities): CavityCost => {
      const times = cavities / built;
      const press = presses.find(
        (each) =>
          each.clamp >= Math.max(clamp * times, least * Math.min(1, times)) &&
          (each.shot * limitOf(assembly, "shot_most")) / 100 >= shot * times,
      )?.clamp;
      const tool = (total * sizeOf(cavities)) / sizeOf(built);
      // Parts a year are rounded up, which must not buy a second tool.
      const tools = Math.max(1, Math.ceil((parts - years) / cavities / shots));
      const hours = cycle / 3600 / cavities;
      const hourly =
        rateOf(assembly, "press_hour") + (rateOf(assembly, "press_tonnes") * (press ?? clamp * times)) / 100;
      const [tooling, moulding] = [(tools * tool) / parts, hours * hourly];
      const plastic = ((grams / built) * rateOf(assembly, "plastic_kg")) / 1000;
      const bar = !press ? "no-press" : hours * yearly > rateOf(assembly, "press_year") ? "too-slow" : undefined;
      return { cavities, tool, tools, press, tooling, moulding, plastic, each: tooling + moulding + plastic, bar };
    });
  const runnable = costs.filter(({ bar }) => !bar);
  return { parts, costs, isFamily, best: leastBy(runnable, ({ each }) => each)?.cavities };
}
