import { sharpEdges } from "@toolroom/geometry";
import {
  add,
  defineRules,
  distance,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  scale,
  toRadians,
} from "@toolroom/model";
import { SHAVE } from "./outline.ts";

/** Degrees. A thinner wedge of steel chips or rolls over. */
const KNIFE = 30;
/** mm of edge that are worth a warning. */
const LEAST_LENGTH = 1;

const blade = defineRules("warning", "knife-edge", {
  "knife-edge": ({ name, length, angle }: Facts<"length" | "angle">) =>
    `${name} has ${formatNumber(length, 1)} mm of knife edge, down to ${formatNumber(angle, 0)}°, which will chip. Blunt it in the product, or make that place a sub-insert that can be replaced.`,
});

/** A warning if a piece of the split runs out to a blade. */
export function checkKnifeEdges(steel: Mesh, name: string, part: string): Finding[] {
  const edges = sharpEdges(steel, KNIFE)
    // A blade that never gets thicker than tessellation noise is not machined at all.
    .filter(({ angle, depth }) => depth * Math.sin(toRadians(angle)) > 2 * SHAVE)
    .map((edge) => ({ ...edge, length: distance(edge.to, edge.from) }))
    .sort((a, b) => b.length - a.length);
  const total = edges.reduce((sum, { length }) => sum + length, 0);
  if (total < LEAST_LENGTH) return [];
  const sharpest = edges.reduce((least, { angle }) => Math.min(least, angle), KNIFE);
  const at = scale(add(edges[0].from, edges[0].to), 0.5);
  return [blade("knife-edge", [{ id: part, name }], { length: total, angle: sharpest }, { at, excess: total })];
}
