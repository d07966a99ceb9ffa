import { add, distance, dot, normalize, type Vec3 } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { neighbourhoodsOf, rimsOf } from "../mesh/surface.ts";

/** The cosine, between the melt's way and the way straight off a rim, from which it is leaving that. */
const LEAVING = 0.5;

/**
 * Where melt that has parted round a hole closes again: the last place of the hole's rim, if the melt runs on from
 * there. A small hole's weld is too short to show in the headings, but this does not depend on the mesh.
 */
export function wakesOf(skins: Skins, arrivals: Float64Array, ways: Vec3[]): { at: Vec3; way: Vec3 }[] {
  const { points, wall, gated } = skins;
  const { around } = neighbourhoodsOf(skins);
  const inward = rimsOf(skins);
  return [...inward].flatMap(([node, off]) => {
    if (gated.includes(node)) return [];
    // Along the rim as far as two walls, and two nodes at the least.
    const near = new Map([[node, 0]]);
    for (const [from, steps] of near) {
      if (arrivals[from] > arrivals[node] || Number.isNaN(arrivals[from])) return [];
      if (steps >= 2 && distance(points[from], points[node]) > 2 * wall) continue;
      for (const next of around[from]) if (inward.has(next) && !near.has(next)) near.set(next, steps + 1);
    }
    const beyond = [node, ...around[node]].flatMap((each) => around[each]).filter((other) => !inward.has(other));
    const way = normalize(beyond.reduce((sum, other) => add(sum, ways[other]), [0, 0, 0] as Vec3));
    return dot(way, normalize(off)) > LEAVING ? { at: points[node], way } : [];
  });
}
