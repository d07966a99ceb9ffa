import { placeIn, TriangleTree } from "@toolroom/geometry";
import {
  add,
  areaVectors,
  cornerPoint,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  norm,
  scale,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { treeOf } from "../../rays.ts";
import type { SideCore } from "../action.ts";
import { touches } from "./loads.ts";

/** mm. A thinner lip of steel bends under the melt's pressure. */
const THINNEST = 0.8;
/** mm². Less is only where a face runs out on a curved wall. */
export const LEAST_AREA = 10;
/** mm² that each ray stands for, and the most rays through one triangle. */
const PATCH = 0.5;
const MOST_RAYS = 400;
/** Degrees. Steel that thickens faster from its edge is no lip. It is a little more than a knife edge's angle, so that nothing falls between the two. */
const BLUNT = 35;
/** mm before the product at which a ray's slant to it is read. */
const SHORT = 0.1;

const thin = defineRules("warning", "thin-steel", {
  "side-core-lip": ({ name, area, thickness }: Facts<"area" | "thickness">) =>
    `${name} wraps the product in ${formatNumber(area, 0)} mm² of steel about ${formatNumber(thickness, 1)} mm thick, which will bend. Make it wider or taller there, or end it short of the product.`,
});

interface Lip {
  at: Vec3;
  area: number;
  thickness: number;
}

const areaOf = (lips: Lip[]) => lips.reduce((sum, { area }) => sum + area, 0);

/** Whether a ray meets the product nearly square. If not, it has only crossed the corner of a blunt edge. */
function isAlongside(product: Mesh, from: Vec3, way: Vec3, length: number): boolean {
  const short = Math.min(length, SHORT);
  return !treeOf(product).nearest(add(from, scale(way, length - short)), short * Math.cos(toRadians(BLUNT)));
}

/** Where a side core's own outer faces lie close over its moulding faces. Steel that is thin between two of the product's faces is the product's doing. */
export function lipsOn({ action, mesh }: SideCore, product: Mesh): Lip[] {
  // A helical flank runs out on the end of its core or ring at the angle that the product gives it.
  if (action.turn) return [];
  const tree = new TriangleTree(mesh);
  const lips: Lip[] = [];
  let drawn = 0;
  for (const [triangle, vector] of areaVectors(mesh).entries()) {
    const area = norm(vector);
    if (area < PATCH / 10) continue;
    const [normal, inwards] = [1, -1].map((way) => scale(vector, way / area));
    const [a, b, c] = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k));
    const rays = Math.min(MOST_RAYS, Math.ceil(area / PATCH));
    for (let i = 0; i < rays; i++) {
      const at = placeIn([a, b, c], ++drawn);
      const thickness = tree.exit(add(at, scale(inwards, 1e-3)), inwards);
      if (
        thickness < THINNEST &&
        !touches(product, at, normal) &&
        !touches(action.room, at, normal) &&
        touches(product, add(at, scale(inwards, thickness)), inwards) &&
        isAlongside(product, at, inwards, thickness)
      )
        lips.push({ at, area: area / rays, thickness });
    }
  }
  return lips;
}

export function thinSteelOn(sideCore: SideCore, product: Mesh): Finding[] {
  const lips = lipsOn(sideCore, product);
  const area = areaOf(lips);
  if (area < LEAST_AREA) return [];
  const { at, thickness } = lips.sort((p, q) => p.thickness - q.thickness)[lips.length >> 1];
  return [thin("side-core-lip", [sideCore.action], { area, thickness }, { at, excess: area })];
}
