import {
  add,
  cross,
  DisjointSets,
  distance,
  dot,
  groupBy,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";

/** The cosine between two flows that weld. Their fronts then meet at under 135°. */
const CONVERGING = Math.SQRT1_2;
/** The cosine between the normals of nodes that are on one face. */
const SAME_FACE = 0.8;
/** Fewer nodes than this are a corner, or noise. */
const FEWEST = 3;

/** The way that the front moves at each node, and the surface's normal there. */
function headingsOf({ mesh: { indices }, points, facets }: Skins, arrivals: Float64Array) {
  const [ways, normals] = [0, 1].map(() => points.map((): Vec3 => [0, 0, 0]));
  for (const [t, facet] of facets.entries()) {
    const nodes = [indices[3 * t], indices[3 * t + 1], indices[3 * t + 2]];
    const rises = nodes.map((node, k) =>
      scale(subtract(points[nodes[(k + 2) % 3]], points[nodes[(k + 1) % 3]]), arrivals[node]),
    );
    const slope = cross(facet, rises.reduce(add));
    const steepness = norm(slope);
    for (const node of nodes) {
      normals[node] = add(normals[node], facet);
      if (steepness > 0) ways[node] = add(ways[node], scale(slope, norm(facet) / steepness));
    }
  }
  return { ways: ways.map(normalize), normals: normals.map(normalize) };
}

/** Nodes in a band, as a line along its middle from the end that welded first. */
function lineThrough(band: Vec3[]): Vec3[] {
  const from = (end: Vec3) => band.toSorted((a, b) => distance(a, end) - distance(b, end));
  const ordered = from(from(band[0])[band.length - 1]).reverse();
  const step = Math.min(4, Math.floor(band.length / 2));
  return Array.from({ length: Math.floor(band.length / step) }, (_, i) =>
    scale(ordered.slice(i * step, (i + 1) * step).reduce(add), 1 / step),
  );
}

/** Where fronts have met head on, on one face of each wall. `around` has each node's neighbours on the surface. */
export function weldLines(skins: Skins, around: number[][], arrivals: Float64Array): Vec3[][] {
  const { points, links } = skins;
  const { ways: ragged, normals } = headingsOf(skins, arrivals);
  const earlierThan = (node: number) =>
    around[node].filter((other) => arrivals[other] <= arrivals[node] && dot(normals[other], normals[node]) > SAME_FACE);
  // Evened out upstream only, so that the two sides of a weld stay apart.
  const ways = ragged.map((way, node) =>
    normalize(earlierThan(node).reduce((sum, other) => add(sum, ragged[other]), way)),
  );
  const isWeld = points.map((_, node) => {
    const earlier = earlierThan(node);
    return earlier.some((a) =>
      earlier.some((b) => {
        const apart = subtract(points[b], points[a]);
        return dot(ways[a], ways[b]) < CONVERGING && dot(ways[a], apart) > 0 && dot(ways[b], apart) < 0;
      }),
    );
  });
  const welded = [...points.keys()].filter((node) => isWeld[node]).sort((a, b) => arrivals[a] - arrivals[b]);
  const bands = new DisjointSets(points.length);
  for (const node of welded)
    for (const near of around[node].flatMap((other) => [other, ...around[other]]))
      if (isWeld[near] && dot(normals[near], normals[node]) > 0) bands.join(node, near);

  const facing = new Map(links.map(({ node, opposite }) => [node, opposite]));
  const told = new Set<number>();
  const largestFirst = [...groupBy(welded, (node) => bands.root(node)).values()].sort((a, b) => b.length - a.length);
  return largestFirst.flatMap((nodes) => {
    if (nodes.length < FEWEST || 2 * nodes.filter((node) => told.has(node)).length > nodes.length) return [];
    for (const other of nodes.flatMap((node) => facing.get(node) ?? []))
      for (const near of [other, ...around[other]]) told.add(near);
    return [lineThrough(nodes.map((node) => points[node]))];
  });
}
