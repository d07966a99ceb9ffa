// Places for a sprue or a pin gate, on the faces that the cavity forms.
import type { Impression } from "@toolroom/assembly";
import { boxSize, type Point2, type Probe, type Vec3 } from "@toolroom/model";
import { planGrid } from "../../proposal/candidates.ts";
import { direct } from "../gates/direct.ts";
import type { GateKind } from "../gates/gate.ts";
import type { Judge } from "./judge.ts";
import { type GateOffer, offerAt } from "./offer.ts";

/** How many millimetres off centre the gate will move to lose one millimetre of unevenness under it. */
const FLATNESS_WEIGHT = 8;

/** Under this share of the nominal wall, plastic freezes before the rest is packed; and the mm that a gate will move to avoid it. */
const [THIN, THIN_WEIGHT] = [0.6, 25];

/** A spot that is wholly on plastic, level and full in its wall if possible, and near the middle. */
function middlePlace(impression: Impression, diameter: number): Point2 | undefined {
  let best: { at: Point2; cost: number } | undefined;
  for (const at of planGrid(impression.box).sort((a, b) => Math.hypot(...a) - Math.hypot(...b))) {
    if (best && Math.hypot(...at) >= best.cost) break;
    const { onProduct, low, high } = impression.probe("cavity", ...at, diameter);
    const cost = Math.hypot(...at) + FLATNESS_WEIGHT * (high - low);
    if (!onProduct || (best && cost >= best.cost)) continue;
    const isThin = (impression.wallNear?.([...at, high]) ?? Infinity) < THIN * (impression.measures?.wall ?? 0);
    const whole = cost + (isThin ? THIN_WEIGHT : 0);
    if (!best || whole < best.cost) best = { at, cost: whole };
  }
  return best?.at;
}

/** Where a toolmaker would first put the gate, with the first of these diameters that finds a footing. */
export function plainestTop(impression: Impression, diameters: number[]): { at: Point2; diameter: number } | undefined {
  for (const diameter of diameters) {
    const at = middlePlace(impression, diameter);
    if (at) return { at, diameter };
  }
  return undefined;
}

export const onTop = (impression: Impression, at: Point2): Vec3 => [...at, impression.probe("cavity", ...at, 0).high];

/** About how many places on the product are ranked. */
const PLACES = 600;
/** Shares of the cost: for each mm of unevenness under a gate, and for one at the product's corner. A sprue there takes the product off the middle of the press. */
const PENALTY = { uneven: 0.25, sprue: 0.2, drop: 0.03 };

export function topOffer(impression: Impression, judge: Judge, kind: GateKind, probe: Probe): GateOffer | undefined {
  const { x, y, low, high } = probe;
  const [width, length] = boxSize(impression.box);
  const aside = (2 * Math.hypot(x, y)) / Math.hypot(width, length);
  const penalty = 1 + PENALTY.uneven * (high - low) + (kind === direct ? PENALTY.sprue : PENALTY.drop) * aside;
  const at = onTop(impression, [x, y]);
  return offerAt(judge, at, penalty, () => ({ at }));
}

/** Round-numbered places all over the product, each with a footing of this diameter. */
export function topOffers(impression: Impression, judge: Judge, kind: GateKind, diameter: number): GateOffer[] {
  const [width, length] = boxSize(impression.box);
  return planGrid(impression.box, (PLACES * width * length) / (judge.measures.projected || 1)).flatMap((at) => {
    const probe = impression.probe("cavity", ...at, diameter);
    return (probe.onProduct && topOffer(impression, judge, kind, probe)) || [];
  });
}
