import {
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  HOT_SPOT,
  type Mesh,
  THE_PRODUCT,
  unlessRefused,
} from "@toolroom/model";
import type { WaterCircuit } from "@toolroom/simulation";
import { distanceToAxis } from "../bore.ts";
import { coarseMoulding } from "../heat/coarse.ts";
import type { Heating } from "../heat/heating.ts";
import { coolLevelOf, hotAmong, TOLERATED_SHARE } from "../heat/hot.ts";
import { idealWater, NARROWEST } from "../heat/ideal-water.ts";
import type { Side } from "../sides.ts";

/** `over` is the most K over the cool steel, and `farthest` the most mm from the product to water. */
type Hot = Facts<"share" | "area" | "over" | "farthest">;

const extent = ({ area, share, over }: Hot) =>
  `${formatNumber(area, 0)} mm² (${formatNumber(100 * share, 1)} % of the surface) runs ${HOT_SPOT} to ${formatNumber(over, 0)} K hotter than the coolest steel`;

const hot = defineRules("warning", "cooling", {
  "hot-spot": (facts: Hot) =>
    `${extent(facts)}, so it will cool last and may warp the product, which is up to ${formatNumber(facts.farthest, 0)} mm from water. Add a line or a baffle nearer to it.`,
});

/** Of the surface. The ribs, bosses and inside corners of a well-cooled housing come to less. */
const USUALLY_SLENDER = 0.15;

const outOfReach = defineProductRules(({ share }) => (share < USUALLY_SLENDER ? "note" : "warning"), "cooling", {
  "slender-steel": (facts: Hot) =>
    `${extent(facts)}, and more water would do little: its steel is slender, deep in a corner, or cut off by ribs. Make the product shallower or thinner there, or leave ${NARROWEST} mm between its walls; or make that steel of copper alloy.`,
});

/** K. Real water gives way to pins and screws, so it may leave hot what ideal water keeps under a hot spot by less than this. */
const GIVING_WAY = 5;

/** `celsius` are those of the impression's spots with this `water`. The finding's place is in the inserts' coordinates. */
export function hotSpot(
  { impression, ...halves }: Record<Side | "impression", Mesh>,
  heating: Heating,
  water: WaterCircuit[],
  celsius: Float64Array,
): Finding | undefined {
  const all = hotAmong(celsius);
  const share = all.length / celsius.length;
  if (share < TOLERATED_SHARE) return undefined;
  const ideal = unlessRefused(() => idealWater(impression, halves, heating).celsius);
  const slender = new Set(ideal && hotAmong(ideal, GIVING_WAY));
  const open = all.filter((i) => !slender.has(i));
  const isMendable = open.length >= TOLERATED_SHARE * celsius.length;

  const { spots, area } = coarseMoulding(impression);
  const hottest = (some: number[]) => some.reduce((a, b) => (celsius[b] > celsius[a] ? b : a));
  const lines = water.flatMap((circuit) => circuit.lines);
  let farthest = 0;
  for (const { at } of spots)
    farthest = Math.max(farthest, Math.min(...lines.map((line) => distanceToAxis(line, at) - line.radius)));
  const values = { share, farthest, area: area * all.length, over: celsius[hottest(all)] - coolLevelOf(celsius) };
  const details = { at: spots[hottest(isMendable ? open : all)].at, excess: share };
  return isMendable
    ? hot("hot-spot", [THE_PRODUCT], values, details)
    : outOfReach("slender-steel", [THE_PRODUCT], values, details);
}
