import { placeIn } from "@toolroom/geometry";
import {
  add,
  cornerPoint,
  cross,
  HOT_SPOT,
  type Mesh,
  memoized,
  norm,
  scale,
  subtract,
  surfaceArea,
  type Vec3,
} from "@toolroom/model";
import { raysOf } from "../../rays.ts";
import { type Bore, distanceToAxis } from "../bore.ts";
import type { Side } from "./zigzag.ts";

/** Over the whole product, so each stands for a thousandth of its surface. */
export const SPOTS = 1000;
/** Those that one half may leave hot with no more ado. */
export const TOLERATED = 4;
/** mm kept in hand, since spots only sample the surface. */
const SPARE = 2;

/** The half whose steel lies at a point beside the product. A side action's is cooled by the half that is nearer. */
function sideAt(mesh: Mesh, [x, y, z]: Vec3): Side {
  const plastic = raysOf(mesh)(x, y);
  const [isUnder, isOver] = [plastic.some(([from]) => from > z), plastic.some(([, to]) => to < z)];
  return (isUnder === isOver ? z < 0 : isUnder) ? "core" : "cavity";
}

/** Places spread evenly over the product's surface, by the half that must cool them. */
export const spotsOf = memoized((mesh: Mesh): Record<Side, Vec3[]> => {
  const spots: Record<Side, Vec3[]> = { cavity: [], core: [] };
  const each = surfaceArea(mesh) / SPOTS;
  for (let i = 0, passed = 0, count = 0; i < mesh.indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => cornerPoint(mesh, i + k));
    const [ab, ac] = [subtract(b, a), subtract(c, a)];
    const normal = cross(ab, ac);
    for (passed += norm(normal) / 2; (count + 0.5) * each < passed; count++) {
      const at = add(placeIn([a, b, c], count), scale(normal, 0.05 / norm(normal)));
      spots[sideAt(mesh, at)].push(at);
    }
  }
  return spots;
});

/** Those that none of these bores is near enough to. */
export const leftHot = (spots: Vec3[], bores: Bore[]): Vec3[] =>
  spots.filter((spot) => bores.every((bore) => distanceToAxis(bore, spot) - bore.radius >= HOT_SPOT - SPARE));
