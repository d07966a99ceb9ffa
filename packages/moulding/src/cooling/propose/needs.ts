import { type Assembly, type Impression, limitOf } from "@toolroom/assembly";
import { boxSize } from "@toolroom/model";
import type { Bore } from "../bore.ts";
import { HALVES, type Side } from "../sides.ts";
import { MetalChoice } from "./copper.ts";
import type { Layout } from "./site.ts";
import type { Steering } from "./steering.ts";
import { SUPPLY_DEPTH, SUPPLY_STEP } from "./supply-lines.ts";
import { circuitId, type LineSize, lineFor } from "./zigzag.ts";

/** What cooling asks of the inserts, the plates and the ejectors, before any of them is planned. */
export interface CoolingNeeds {
  line: LineSize;
  /** mm of steel behind the impression in each insert, and behind the inserts in their plates. */
  backing: Record<Side, number>;
  behind: number;
  /** mm more margin round the impression. */
  wider: number;
  /** The core's lanes and baffles, and whether an ejector would stand in their way. */
  reserved?: { layout: Layout; bores: Bore[]; refuses(x: number, y: number, radius: number): boolean };
  metals: MetalChoice;
  /** The halves whose inserts are to be of copper alloy. */
  copper: Side[];
  /** Absent for a product that cannot be split. */
  steering?: Steering;
}

/** mm of product from which a half may need baffles. */
const DEEP = { core: 20, cavity: 27 };

export function chosenLine(current: Assembly, side: Side): LineSize | undefined {
  const d = current.object(circuitId(side))?.edited.includes("params.d") && current.value(circuitId(side), "d");
  return d ? lineFor(d) : undefined;
}

/** `current` is the design as it stands: a line that a person has chosen is kept. */
export function coolingNeeds(current: Assembly, impression: Impression, cavities: number): CoolingNeeds {
  const [width, , height] = boxSize(impression.box);
  const wall = impression.measures?.wall ?? 2;
  // A thinner line has thinner baffles, which go further up between walls and ribs.
  const isThin = width < 100 || wall <= 2 || (width < 250 && height >= DEEP.cavity);
  const usual = width < 45 ? 6 : isThin ? 8 : width < 250 || wall <= 4 ? 10 : 12;
  const line = lineFor(Math.max(...HALVES.map((side) => chosenLine(current, side)?.d ?? usual)));
  const least = Math.max(24, 3 * line.d, limitOf(current, "water_impression") + line.d + 8);
  // A baffle's plug needs steel behind the line that it stands on.
  const backingOf = (side: Side) => least + (height >= DEEP[side] ? 6 : 0);
  return {
    line,
    metals: new MetalChoice(current),
    copper: [],
    backing: { cavity: backingOf("cavity"), core: backingOf("core") },
    // Sixteen cavities need a second level of supply lines, to pass the outer inserts' own.
    behind: SUPPLY_DEPTH + line.recess / 2 + 4 + (cavities > 8 ? SUPPLY_STEP : 0),
    // Round a small product the usual margin has no room between the pins and the screws.
    wider: width < 25 ? 10 : 0,
  };
}
