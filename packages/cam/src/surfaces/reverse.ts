import { type Box, lerp, type Mesh, norm, type Vec3 } from "@toolroom/model";
import { type Drop, dropCutter, POINT } from "../drop/drop-cutter.ts";
import { skinOf } from "../drop/skin.ts";
import { planDistance } from "../path/points.ts";
import { areaOf, centreOf, meshOf, type Triangle, trianglesOf } from "./nearest.ts";

/** The part of a polygon on which `sense` × (its coordinate − `limit`) is not positive. */
export function clipped(polygon: Vec3[], axis: number, limit: number, sense: number): Vec3[] {
  return polygon.flatMap((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    const [outA, outB] = [sense * (a[axis] - limit), sense * (b[axis] - limit)];
    return [...(outA <= 0 ? [a] : []), ...(outA * outB < 0 ? [lerp(a, b, outA / (outA - outB))] : [])];
  });
}

/** mm in plan: the size at which a triangle is tested by its middle alone. */
const PIECE = 1;

/** The triangle itself if it is seen from above, and else the pieces of it that are. */
function seenOf(triangle: Triangle, top: Drop): Triangle[] {
  const sides = triangle.map((corner, k) => planDistance(corner, triangle[(k + 1) % 3]));
  const k = sides.indexOf(Math.max(...sides));
  // A sliver's area, not its length, says how much can hide it.
  if (sides[k] <= PIECE || areaOf(triangle)[2] < PIECE ** 2 / 4) {
    const [x, y, z] = centreOf(triangle);
    return top(x, y, z) < z + 0.01 ? [triangle] : [];
  }
  const [a, b, c] = [triangle[k], triangle[(k + 1) % 3], triangle[(k + 2) % 3]];
  const middle = lerp(a, b, 0.5);
  const halves: Triangle[] = [
    [a, middle, c],
    [middle, b, c],
  ];
  const seen = halves.flatMap((half) => seenOf(half, top));
  return seen.length === 2 && seen.every((piece, i) => piece === halves[i]) ? [triangle] : seen;
}

/** Finds the triangles of a mesh that are seen from above, cut off at the sides of a box. */
export function viewOf(mesh: Mesh): (box: Box) => Triangle[] {
  const top = dropCutter(skinOf(mesh), POINT);
  const facets = trianglesOf(mesh).filter((triangle) => areaOf(triangle)[2] > 1e-7 * norm(areaOf(triangle)));
  return ({ min, max }) =>
    facets.flatMap((triangle) => {
      const inside = [0, 1].reduce<Vec3[]>((left, k) => clipped(clipped(left, k, min[k], -1), k, max[k], 1), triangle);
      const fan = inside.slice(2).map((corner, i): Triangle => [inside[0], inside[i + 1], corner]);
      return fan.flatMap((piece) => seenOf(piece, top));
    });
}

/**
 * The other side of a surface: turned over about Y, with `origin` at zero, and scaled about it. What
 * was air is now the solid, so a cavity gives its electrode, and a product's outside gives its cavity.
 */
export function reversed(triangles: Triangle[], origin: Vec3, factor = 1): Mesh {
  const turn = ([x, y, z]: Vec3): Vec3 => [
    (origin[0] - x) * factor,
    (y - origin[1]) * factor,
    (origin[2] - z) * factor,
  ];
  return meshOf(triangles.map(([a, b, c]) => [turn(a), turn(c), turn(b)]));
}
