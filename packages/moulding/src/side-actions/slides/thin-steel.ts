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
  type Vec3,
} from "@toolroom/model";
import type { SideCore } from "../action.ts";
import { touches } from "./loads.ts";

/** mm. A thinner lip of steel bends under the melt's pressure. */
const THINNEST = 0.8;
/** mm². Less is only where a face runs out on a curved wall. */
const LEAST_AREA = 10;
/** mm² that each ray stands for, and the most rays through one triangle. */
const PATCH = 0.5;
const MOST_RAYS = 400;

const thin = defineRules("warning", "thin-steel", {
  "side-core-lip": ({ name, area, thickness }: Facts<"area" | "thickness">) =>
    `${name} wraps the product in ${formatNumber(area, 0)} mm² of steel about ${formatNumber(thickness, 1)} mm thick, which will bend. Make it wider or taller there, or end it short of the product.`,
});

/** Where a side core's own outer faces lie close over its moulding faces. Steel that is thin between two of the product's faces is the product's doing. */
export function thinSteelOn({ action, mesh }: SideCore, product: Mesh): Finding[] {
  // A helical flank runs out on the end of its core or ring at the angle that the product gives it.
  if (action.turn) return [];
  const tree = new TriangleTree(mesh);
  const lips: { at: Vec3; area: number; thickness: number }[] = [];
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
        touches(product, add(at, scale(inwards, thickness)), inwards)
      )
        lips.push({ at, area: area / rays, thickness });
    }
  }
  const area = lips.reduce((sum, lip) => sum + lip.area, 0);
  if (area < LEAST_AREA) return [];
  const { at, thickness } = lips.sort((p, q) => p.thickness - q.thickness)[lips.length >> 1];
  return [thin("side-core-lip", [action], { area, thickness }, { at, excess: area })];
}
