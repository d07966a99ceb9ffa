import { boxCentre, boxOfPoints, outlineArea, type Point2 } from "@toolroom/model";
import type { Face } from "./face.ts";

/** Steel that stands alone, and forms a hole. */
export interface SlenderCore {
  at: Point2;
  /** Where it is widest, of all that is slender. */
  diameter: number;
  /** Else it is a hexagon, a D or the like. */
  isRound: boolean;
  /** Its height in diameters. */
  slenderness: number;
}

/** Generic. Taller than this many diameters, a core is hard to mill from the solid and breaks first. */
const SLENDER = 2.5;
/** mm. A stouter one is left in the solid, and a shorter one is a dimple. */
const WIDEST = 10;
const SHORTEST = 3;

/** If the loop is compact, and has the steel inside it. */
function circleOf(loop: Point2[]): Omit<SlenderCore, "slenderness"> | undefined {
  const [x, y] = boxCentre(boxOfPoints(loop.map(([u, v]) => [u, v, 0])));
  const radius = Math.max(...loop.map(([u, v]) => Math.hypot(u - x, v - y)));
  // Of its circle, a square fills 64 %, and a facetted one of twelve sides 95 %.
  const share = outlineArea(loop) / (Math.PI * radius ** 2);
  const isRound = share > 0.95 && loop.every(([u, v]) => Math.hypot(u - x, v - y) > 0.95 * radius);
  return share > 0.6 ? { at: [x, y], diameter: 2 * radius, isRound } : undefined;
}

export function slenderCores({ height, contours }: Face): SlenderCore[] {
  const found: SlenderCore[] = [];
  for (const { level, loops } of contours)
    for (const loop of loops) {
      const circle = circleOf(loop);
      if (!circle || circle.diameter > WIDEST) continue;
      const [[x, y], tall] = [circle.at, height(circle.at) - level];
      const isKnown = found.some(({ at, diameter }) => Math.hypot(at[0] - x, at[1] - y) < diameter / 2);
      if (!isKnown && tall >= Math.max(SHORTEST, SLENDER * circle.diameter))
        found.push({ ...circle, slenderness: tall / circle.diameter });
    }
  return found.sort((a, b) => b.slenderness - a.slenderness);
}
