// What the skins' surface shows from outside. None of it depends on the gates.
import {
  add,
  cross,
  distance,
  dot,
  IdentityMemo,
  lerp,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { nextOf } from "./half-edges.ts";
import { onSurface } from "./inlet.ts";
import type { Skins } from "./skins.ts";

/** mm outside a node from which the way along the pull must be clear, for it to be on the outline. */
const BESIDE = 0.05;
/** mm between the points of a parting line that are taken to the mesh, and the most that one may be off it. */
const ALONG_LINE = { step: 0.25, within: 1 };
/** The breadth under which an element is a wall's rim. */
const RIM = 0.3;

const neighbourhoods = new IdentityMemo<{ around: number[][]; normals: Vec3[] }>();
const plans = new IdentityMemo<Float64Array>();
const parted = new IdentityMemo<Set<number>>();

/** Each node's neighbours on the surface, and its normal. */
export const neighbourhoodsOf = ({ mesh, points, facets }: Skins) =>
  neighbourhoods.get(mesh, [], () => {
    const [around, normals] = [points.map((): number[] => []), points.map((): Vec3 => [0, 0, 0])];
    for (const [corner, node] of mesh.indices.entries()) {
      around[node].push(mesh.indices[nextOf(corner)]);
      normals[node] = add(normals[node], facets[Math.floor(corner / 3)]);
    }
    return { around, normals: normals.map(normalize) };
  });

/** The nodes on the walls' rims, each with a way from there into the plastic. */
export function rimsOf({ mesh, facets, elements }: Skins): Map<number, Vec3> {
  const inward = new Map<number, Vec3>();
  for (const [corner, node] of mesh.indices.entries()) {
    const triangle = Math.floor(corner / 3);
    if (elements.breadths[triangle] < RIM)
      inward.set(node, add(inward.get(node) ?? [0, 0, 0], scale(facets[triangle], -1)));
  }
  return inward;
}

/** Each node's mm² of what can be seen along the pull. */
export const planOf = ({ mesh, points, facets, tree }: Skins, pull: Vec3): Float64Array =>
  plans.get(mesh, pull, () => {
    const areas = new Float64Array(points.length);
    for (const [t, facet] of facets.entries()) {
      const [nodes, area] = [[...mesh.indices.subarray(3 * t, 3 * t + 3)], dot(facet, pull) / 2];
      const over = add(scale(nodes.map((node) => points[node]).reduce(add), 1 / 3), scale(pull, 0.01));
      if (area > 0 && tree.exit(over, pull) === Infinity) for (const node of nodes) areas[node] += area / 3;
    }
    return areas;
  });

/** kN: a pressure in MPa at each node, on the faces that can be seen along the pull. */
export const clampForceOf = (skins: Skins, pressures: Float64Array, pull: Vec3): number =>
  planOf(skins, pull).reduce((sum, area, node) => sum + area * pressures[node], 0) / 1000;

/** The nodes of every triangle that the lines touch. */
const nodesAlong = ({ tree, mesh }: Skins, lines: Vec3[][]): Set<number> =>
  parted.get(mesh, [lines], () => {
    const nodes = new Set<number>();
    for (const line of lines)
      for (const [i, from] of line.entries()) {
        const to = line[(i + 1) % line.length];
        const steps = Math.ceil(distance(from, to) / ALONG_LINE.step);
        for (let step = 0; step < steps; step++)
          if (tree.nearest(lerp(from, to, step / steps), ALONG_LINE.within))
            for (const node of mesh.indices.subarray(3 * tree.met, 3 * tree.met + 3)) nodes.add(node);
      }
    return nodes;
  });

/** Whether air leaves at a node: along these closed lines, or with none at the outline that is seen along the pull. */
export function ventsOf(skins: Skins, pull: Vec3, lines?: Vec3[][]): (node: number) => boolean {
  const along = lines && nodesAlong(skins, lines);
  if (along) return (node) => along.has(node);
  const { normals } = neighbourhoodsOf(skins);
  return (node) => {
    const sideways = withoutPart(normals[node], pull);
    const beside = add(skins.points[node], scale(sideways, BESIDE / norm(sideways)));
    return norm(sideways) > 0.05 && [pull, scale(pull, -1)].every((way) => skins.tree.exit(beside, way) === Infinity);
  };
}

/** A field's value at the point of the surface nearest to a probe. */
export function probing(
  { tree, mesh, points, facets }: Skins,
  probe: Vec3,
): (valueAt: (node: number) => number) => number {
  const { point, triangle } = onSurface(tree, probe, "probe");
  const [nodes, facet] = [[...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)], facets[triangle]];
  const shares = nodes.map((_, k) => {
    const [a, b] = [1, 2].map((i) => subtract(points[nodes[(k + i) % 3]], point));
    return dot(cross(a, b), facet) / dot(facet, facet);
  });
  return (valueAt) => nodes.reduce((sum, node, k) => sum + shares[k] * valueAt(node), 0);
}
