import {
  add,
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  HOT_SPOT,
  type Mesh,
  normalize,
  PATCH,
  placeDirection,
  placePoint,
  SIDES,
  scale,
  THE_PRODUCT,
  triangleCentre,
} from "@toolroom/model";
import { extentOf } from "../../analysis/rules/rule.ts";
import { normalOf } from "../../analysis/surface.ts";
import type { Survey } from "../../analysis/survey.ts";
import { steelAcross } from "../plastic.ts";
import { isWithinReach, NARROWEST } from "../reach.ts";

/** Of the surface. Less is the tip of a rib or a boss, which no line could reach. */
const TOLERATED_SHARE = 0.01;

const hot = defineRules("warning", "cooling", {
  "hot-spot": ({ extent, farthest }: Facts<"share" | "farthest", { extent: string }>) =>
    `${extent} is ${HOT_SPOT} to ${formatNumber(farthest, 0)} mm from water, so it will cool last and set the cycle. Add a line or a baffle nearer to it.`,
});

/** mm. Lines and baffles stand some way apart, so a circuit comes this much less near than the best single bore could. */
const SPACING = 10;

const outOfReach = defineProductRules("warning", "cooling", {
  "slender-steel": ({ extent, farthest }: Facts<"share" | "farthest", { extent: string }>) =>
    `${extent} lies on steel that is too slender to take water, or is cut off from it by ribs. It is up to ${formatNumber(farthest, 0)} mm from any, and will set the cycle. Make the product shallower there, or leave ${NARROWEST} mm between its walls; or make that steel of copper alloy.`,
});

/** What the map of the distance to water shows in red. `toImpression` takes the survey to the `impression`. */
export function hotSpot(survey: Survey, { values }: Mesh, toImpression: Frame, impression: Mesh): Finding | undefined {
  const steel = (patch: number) => values?.[patch * PATCH.stride + PATCH.water] ?? Number.NaN;
  const isHot = (patch: number) => steel(patch) >= HOT_SPOT;
  const all = extentOf(survey, isHot);
  if (all.share < TOLERATED_SHARE) return undefined;
  const isSlender = (patch: number) => {
    const normal = normalize(placeDirection(toImpression, normalOf(survey, patch)));
    const centre = placePoint(toImpression, triangleCentre(survey.patches, patch));
    const side = SIDES[survey.sides[patch]];
    const halves = side === "cavity" || side === "core" ? [side] : (["cavity", "core"] as const);
    return (
      steelAcross(impression, add(centre, scale(normal, 0.05)), normal) < NARROWEST ||
      !isWithinReach(impression, halves, centre, HOT_SPOT - SPACING)
    );
  };
  const open = extentOf(survey, (patch) => isHot(patch) && !isSlender(patch));
  const isMendable = open.share >= TOLERATED_SHARE;
  const { place } = isMendable ? open : all;
  const { share, text } = all;
  const farthest = survey.areas.reduce((most, _, patch) => Math.max(most, steel(patch) || 0), 0);
  const details = { extent: text, at: place && placePoint(toImpression, place.at), excess: share };
  return isMendable
    ? hot("hot-spot", [THE_PRODUCT], { share, farthest }, details)
    : outOfReach("slender-steel", [THE_PRODUCT], { share, farthest }, details);
}
