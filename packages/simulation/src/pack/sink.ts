// The wall round a place sets its length and its breadth. So what it shrinks by more than that wall does comes out of its
// thickness, half from each face.
import { largestBall } from "@toolroom/geometry";
import { add, distance, dot, lerp, norm, scale } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { neighbourhoodsOf } from "../mesh/surface.ts";

/** In half walls: how far round a place the face is taken as level. */
const AROUND = 5;
/** In mean walls: how far round a place its shrinkage is averaged. */
const DETAIL = 0.6;
/** The cosine between the normals of one face. A rib that stands on it does not set its level. */
const ONE_FACE = 0.8;
/** In mean walls: the spacing at which faces are searched for a rib behind them. A side has at most `most` places. */
const SEARCH = { spacing: 0.4, most: 8 };
/** A ray that is longer than this many thicknesses has run up a rib. */
const UP_RIB = 1.3;
/** In thicknesses. A root that is larger is broad enough for the mesh. */
const LARGEST = 2;
const INSIDE = 1e-4;

/** At each node: the mm of the largest ball in the root of a rib or a boss behind it, as a radius, or 0. A rib is narrower than a triangle. */
export function rootsOf({ mesh: { indices }, tree, points, facets, halves, wall }: Skins): Float64Array {
  const roots = new Float64Array(points.length);
  for (const [t, facet] of facets.entries()) {
    if (!(norm(facet) > 1e-6)) continue;
    const nodes = [...indices.subarray(3 * t, 3 * t + 3)];
    const [[a, b, c], inward] = [nodes.map((node) => points[node]), scale(facet, -1 / norm(facet))];
    const count = Math.min(SEARCH.most, Math.ceil(Math.sqrt(norm(facet)) / (SEARCH.spacing * wall)));
    for (let i = 0; i < count; i++)
      for (let j = 0; i + j < count; j++) {
        const shares = [count - 1 - i - j, i, j].map((steps) => (steps + 1 / 3) / count);
        const node = nodes[shares.indexOf(Math.max(...shares))];
        const at = add(lerp(lerp(a, b, shares[1] / (1 - shares[2])), c, shares[2]), scale(inward, INSIDE));
        const through = tree.exit(at, inward);
        if (through < UP_RIB * 2 * halves[node]) continue;
        const furthest = add(at, scale(inward, Math.min(through, LARGEST * 2 * halves[node])));
        const radius = largestBall(tree, at, inward, furthest, 2 * halves[node]) / 2;
        if (through > UP_RIB * 2 * radius && radius > Math.max(roots[node], halves[node])) roots[node] = radius;
      }
  }
  return roots;
}

/** mm: half the wall that a node stands in. Its own figure is lowered by a thin rib beside it. */
export function wallAround(skins: Skins, node: number): number {
  const beside = Float64Array.from(neighbourhoodsOf(skins).around[node], (other) => skins.halves[other]).sort();
  return Math.max(skins.halves[node], beside[Math.floor(0.6 * beside.length)]);
}

/** At each node: the mean of a field over the plastic at the nodes that `isNear` it, of those that such nodes lead to. */
function meansOf(skins: Skins, values: Float64Array, isNear: (node: number, other: number, from: number) => boolean) {
  const [{ around }, { volumes }] = [neighbourhoodsOf(skins), skins];
  const seen = new Int32Array(values.length).fill(-1);
  return values.map((_, node) => {
    const near = [node];
    let [sum, volume] = [0, 0];
    seen[node] = node;
    for (const each of near) {
      sum += volumes[each] * values[each];
      volume += volumes[each];
      for (const other of around[each]) {
        if (seen[other] !== node && isNear(node, other, each)) near.push(other);
        seen[other] = node;
      }
    }
    return sum / volume;
  });
}

/** A wall's flow says nothing of what is smaller than its thickness, though the mesh is much finer round small details. */
export const smoothed = (skins: Skins, values: Float64Array): Float64Array =>
  meansOf(skins, values, (node, other) => distance(skins.points[other], skins.points[node]) < DETAIL * skins.wall);

/** mm at each node, from the share of its volume that each loses. */
export function sinksOf(skins: Skins, shrinkage: Float64Array): Float64Array {
  const [{ points, halves, wall }, { normals }] = [skins, neighbourhoodsOf(skins)];
  const levels = meansOf(
    skins,
    shrinkage,
    (node, other, from) =>
      dot(normals[other], normals[node]) > ONE_FACE &&
      (from === node || distance(points[other], points[node]) < AROUND * Math.min(halves[node], wall)),
  );
  return shrinkage.map((own, node) => Math.max(0, halves[node] * (own - levels[node])));
}
