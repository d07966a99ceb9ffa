import {
  add,
  cross,
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  lerp,
  type Mesh,
  norm,
  scale,
  subtract,
  THE_PRODUCT,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { isWithin } from "../rays.ts";

/** Degrees. The least draft that a sliding shut-off should have. */
export const LEAST_DRAFT = 3;
const LEAST_RISE = Math.sin(toRadians(LEAST_DRAFT));
/** mm². Less wears in without harm. */
const LEAST_AREA = 2;
/** A facet is looked at in this many rows of equal parts, to tell how much of it a side core takes. */
const ROWS = 4;

/** A facet of the parting surface that has too little draft. */
export interface Undrafted {
  corners: Vec3[];
  /** Whether it lies between edges of the product, which then leave it no choice. */
  isForced: boolean;
}

const slides = ({ area }: Facts<"area">) =>
  `Cavity and core slide on each other over ${formatNumber(area, 0)} mm² with less than ${LEAST_DRAFT}° of draft, and will gall.`;

const forced = defineProductRules("warning", "sliding-steel", {
  sliding: (facts: Facts<"area">) => `${slides(facts)} Lean the sides of the step or notch in the product by 3° to 5°.`,
});

const chosen = defineRules("warning", "sliding-steel", {
  "steep-surface": (facts: Facts<"area">) =>
    `${slides(facts)} Enlarge the inserts, or lead the parting line another way there.`,
});

/** mm² of a triangle that faces up, if it has too little draft; else 0. */
export function slidingArea([a, b, c]: Vec3[]): number {
  const twice = cross(subtract(b, a), subtract(c, a));
  return twice[2] < LEAST_RISE * norm(twice) ? norm(twice) / 2 : 0;
}

/** The middles of a triangle's equal parts. */
function placesOn([a, b, c]: Vec3[]): Vec3[] {
  const at = (u: number, v: number) => add(lerp(a, b, u / ROWS), scale(subtract(c, a), v / ROWS));
  const places: Vec3[] = [];
  for (let u = 0; u < ROWS; u++)
    for (let v = 0; u + v < ROWS; v++) {
      places.push(at(u + 1 / 3, v + 1 / 3));
      if (u + v + 1 < ROWS) places.push(at(u + 2 / 3, v + 2 / 3));
    }
  return places;
}

/** A warning if cavity and core rub on each other as the mould closes. They do not where a side core has the steel of both. */
export function checkSlidingSteel(undrafted: Undrafted[], sideCores: Mesh[]): Finding[] {
  const rubbing = undrafted
    .map(({ corners, isForced }) => {
      const places = placesOn(corners).filter((place) => !sideCores.some((mesh) => isWithin(mesh, place)));
      return { isForced, area: (slidingArea(corners) * places.length) / ROWS ** 2, at: places[places.length >> 1] };
    })
    .sort((a, b) => b.area - a.area);
  const areaOf = (some: typeof rubbing) => some.reduce((sum, { area }) => sum + area, 0);
  const [area, free] = [areaOf(rubbing), rubbing.filter(({ isForced }) => !isForced)];
  if (area < LEAST_AREA) return [];
  return areaOf(free) < LEAST_AREA
    ? [forced("sliding", [THE_PRODUCT], { area }, { at: rubbing[0].at, excess: area })]
    : [chosen("steep-surface", [THE_PRODUCT], { area }, { at: free[0].at, excess: area })];
}
