import { add, cross, distance, dot, norm, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import type { Strain } from "./element.ts";

export interface Causes {
  /** At each node: the share of its length that it loses, from the mould to the room. */
  shrinkage?: Float64Array;
  /** The steel's °C at each triangle, and the plastic's growth for each K. */
  cooling?: { steel: Float64Array; expansion: number };
  /** The s at which the melt passed each node, and the shares by which it shrinks along its way and across it. */
  orientation?: { arrivals: Float64Array; along: number; across: number };
}

/** In the order of their strains. */
export const CAUSES = ["shrinkage", "cooling", "orientation"] as const;
export type Cause = (typeof CAUSES)[number];

/** In half walls: a ray that runs further has run along a wall, and not across it. */
const ACROSS = 3;
const NONE: Strain = { even: 0 };

/** At each node: the way in which the front passed it, at no set length. */
function waysOf({ mesh: { indices }, points, facets }: Skins, arrivals: Float64Array): Vec3[] {
  const ways = points.map((): Vec3 => [0, 0, 0]);
  for (const [t, facet] of facets.entries()) {
    const nodes = [...indices.subarray(3 * t, 3 * t + 3)];
    const sides = nodes.map((node, k) =>
      scale(subtract(points[nodes[(k + 2) % 3]], points[nodes[(k + 1) % 3]]), arrivals[node]),
    );
    const rise = scale(cross(facet, sides.reduce(add)), 1 / (norm(facet) + 1e-12));
    for (const node of nodes) ways[node] = add(ways[node], rise);
  }
  return ways.map((way) => (norm(way) > 0 ? normalize(way) : way));
}

/** The strain of each cause at a point of the solid, from the faces on either side of it. */
export function strainsOf(skins: Skins, { shrinkage, cooling, orientation }: Causes): (point: Vec3) => Strain[] {
  const { tree, points, facets, halves } = skins;
  const { indices } = skins.mesh;
  const ways = orientation && waysOf(skins, orientation.arrivals);
  const valuesOn = (t: number, at: Vec3) => {
    const [a, b, c] = [indices[3 * t], indices[3 * t + 1], indices[3 * t + 2]];
    const [u, v, w] = [subtract(points[a], at), subtract(points[b], at), subtract(points[c], at)];
    const [x, y, z] = [norm(cross(v, w)) + 1e-12, norm(cross(w, u)) + 1e-12, norm(cross(u, v)) + 1e-12];
    return (valueAt: (node: number) => number) => (x * valueAt(a) + y * valueAt(b) + z * valueAt(c)) / (x + y + z);
  };
  return (point) => {
    const near = tree.nearest(point, Infinity) ?? point;
    const [face, depth] = [tree.met, distance(near, point)];
    const inward = scale(facets[face], -1 / (norm(facets[face]) + 1e-12));
    const reach = tree.exit(point, inward);
    const [back, here] = [reach < Infinity ? tree.met : face, valuesOn(face, near)];
    const strains = [NONE, NONE, NONE];
    if (shrinkage) {
      // A wall has one shrinkage. What its two faces' nodes differ by is their mesh's, and must not bend it.
      const isAcross = depth + reach < ACROSS * here((node) => halves[node]);
      const there = isAcross ? valuesOn(back, add(point, scale(inward, reach))) : here;
      strains[0] = { even: -(here((node) => shrinkage[node]) + there((node) => shrinkage[node])) / 2 };
    }
    if (cooling) {
      const { steel, expansion } = cooling;
      const celsius = steel[face] + ((steel[back] - steel[face]) * depth) / (depth + reach + 1e-12);
      strains[1] = { even: expansion * (steel[0] - celsius) };
    }
    if (ways) {
      const way: Vec3 = [here((node) => ways[node][0]), here((node) => ways[node][1]), here((node) => ways[node][2])];
      const along = orientation.across - orientation.along;
      if (dot(way, way) > 0) strains[2] = { even: -along / 3, fibre: { along, way: normalize(way) } };
    }
    return strains;
  };
}
