import type { Facet, Plan } from "@toolroom/geometry";
import {
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  THE_PRODUCT,
  toRadians,
  type Vec3,
} from "@toolroom/model";

/** Degrees. The least draft that a sliding shut-off should have. */
const LEAST_DRAFT = 3;
/** mm². Less wears in without harm. */
const LEAST_AREA = 2;

const rubbing = defineRules("warning", "sliding-steel", {
  sliding: ({ area }: Facts<"area">) =>
    `Cavity and core slide on each other over ${formatNumber(area, 0)} mm² with less than ${LEAST_DRAFT}° of draft, and will gall. Lean the sides of the step or notch in the product by 3° to 5°.`,
});

/** A warning if cavity and core rub on each other as the mould closes. `facets` are where they meet. */
export function checkSlidingSteel({ x, y }: Plan, facets: Facet[]): Finding[] {
  const sine = Math.sin(toRadians(LEAST_DRAFT));
  let [total, largest] = [0, 0];
  let at: Vec3 | undefined;
  for (const {
    points: [a, b, c],
    heights: [p, q, r],
  } of facets) {
    const [ux, uy, uz, vx, vy, vz] = [x[b] - x[a], y[b] - y[a], q - p, x[c] - x[a], y[c] - y[a], r - p];
    const plan = (ux * vy - uy * vx) / 2;
    const area = Math.hypot((uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, plan);
    if (plan >= sine * area) continue;
    total += area;
    if (area > largest) [largest, at] = [area, [(x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3, (p + q + r) / 3]];
  }
  return total < LEAST_AREA ? [] : [rubbing("sliding", [THE_PRODUCT], { area: total }, { at, excess: total })];
}
