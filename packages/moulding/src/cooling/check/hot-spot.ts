import {
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  HOT_SPOT,
  type Mesh,
  PATCH,
  placePoint,
  THE_PRODUCT,
} from "@toolroom/model";
import { extentOf } from "../../analysis/rules/rule.ts";
import type { Survey } from "../../analysis/survey.ts";

/** Of the surface. Less is the tip of a rib or a boss, which no line could reach. */
const TOLERATED_SHARE = 0.01;

const hot = defineRules("warning", "cooling", {
  "hot-spot": ({ extent, farthest }: Facts<"share" | "farthest", { extent: string }>) =>
    `${extent} is ${HOT_SPOT} to ${formatNumber(farthest, 0)} mm from water, so it will cool last and set the cycle. Add a line or a baffle nearer to it.`,
});

/** What the map of the distance to water shows in red. `toImpression` takes the survey to the inserts' coordinates. */
export function hotSpot(survey: Survey, { values }: Mesh, toImpression: Frame): Finding | undefined {
  const steel = (patch: number) => values?.[patch * PATCH.stride + PATCH.water] ?? Number.NaN;
  const { share, text, place } = extentOf(survey, (patch) => steel(patch) >= HOT_SPOT);
  if (!place || share < TOLERATED_SHARE) return undefined;
  const farthest = survey.areas.reduce((most, _, patch) => Math.max(most, steel(patch) || 0), 0);
  const at = placePoint(toImpression, place.at);
  return hot("hot-spot", [THE_PRODUCT], { share, farthest }, { extent: text, at, excess: share });
}
