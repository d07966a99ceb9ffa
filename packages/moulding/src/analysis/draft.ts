import {
  areaVectors,
  defineProductRules,
  dot,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  norm,
  THE_PRODUCT,
  toRadians,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";

/** Degrees. Half the least draft in use, so that facets of a wall drafted by 0.5° never count. */
export const LEAST_DRAFT = 0.25;
const LEAST_SINE = Math.sin(toRadians(LEAST_DRAFT));
/** Any rounded edge is vertical somewhere; this share of the surface is let through. */
export const TOLERATED_SHARE = 0.02;

export const lacksDraft = (area: Vec3, pull: Vec3): boolean => Math.abs(dot(area, pull)) < LEAST_SINE * norm(area);

const upright = defineProductRules("warning", "draft", {
  undrafted: ({ area }: Facts<"area">) =>
    `${formatNumber(area, 0)} mm² of wall has less than ${LEAST_DRAFT}° of draft and may scuff or stick. Give it 1°, or 0.5° at the least.`,
});

/** A warning if the impression, pulled along Z, has walls that would rub on the steel. */
export function checkDraft(impression: Mesh): Finding[] {
  let [all, undrafted, largest, worst] = [0, 0, 0, 0];
  areaVectors(impression).forEach((area, triangle) => {
    const size = norm(area);
    all += size;
    if (!lacksDraft(area, [0, 0, 1])) return;
    undrafted += size;
    if (size > largest) [largest, worst] = [size, triangle];
  });
  if (undrafted <= all * TOLERATED_SHARE) return [];
  const [at, excess] = [triangleCentre(impression, worst), (100 * undrafted) / all];
  return [upright("undrafted", [THE_PRODUCT], { area: undrafted }, { at, excess })];
}
