import {
  add,
  cross,
  DisjointSets,
  distance,
  dot,
  groupBy,
  lerp,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { neighbourhoodsOf, rimsOf } from "../mesh/surface.ts";
import { wakesOf } from "./wakes.ts";

/** The cosine between two flows that weld. Their fronts then meet at under 135°. */
const CONVERGING = Math.SQRT1_2;
/** The cosine between the normals of nodes that are on one face. */
const SAME_FACE = 0.8;
/** In walls: how far back the melt's heading is remembered, and the shortest weld. The mesh's raggedness is shorter than either. */
const [MEMORY, SHORTEST] = [1, 2.5];
/** Of the heading, from one node to the next, however far apart. */
const LEAST_KEPT = 0.4;
/** Fewer nodes than this are a corner, or noise. */
const FEWEST = 3;
/** What is left of a heading that has not held, as in the last nook to fill. */
const STEADY = 0.75;

/** The way that the front moves at each node. */
function waysOf({ mesh: { indices }, points, facets }: Skins, arrivals: Float64Array): Vec3[] {
  const ways = points.map((): Vec3 => [0, 0, 0]);
  for (const [t, facet] of facets.entries()) {
    const nodes = [indices[3 * t], indices[3 * t + 1], indices[3 * t + 2]];
    const rises = nodes.map((node, k) =>
      scale(subtract(points[nodes[(k + 2) % 3]], points[nodes[(k + 1) % 3]]), arrivals[node]),
    );
    const slope = cross(facet, rises.reduce(add));
    const steepness = norm(slope);
    if (steepness > 0) for (const node of nodes) ways[node] = add(ways[node], scale(slope, norm(facet) / steepness));
  }
  return ways.map(normalize);
}

/** The mean of those ways over the last of the way that the melt has run. It is taken upstream only, so the two sides of a weld stay apart. */
function headingsOf(skins: Skins, arrivals: Float64Array, ways: Vec3[], order: number[]): Vec3[] {
  const { points, wall } = skins;
  const { around } = neighbourhoodsOf(skins);
  const headings = [...ways];
  for (const node of order) {
    let [sum, weights]: [Vec3, number] = [[0, 0, 0], 0];
    for (const other of around[node]) {
      const [step, sooner] = [distance(points[node], points[other]), arrivals[node] - arrivals[other]];
      if (!(sooner > 0 && step > 0)) continue;
      const [weight, kept] = [(sooner / step) ** 2, Math.max(LEAST_KEPT, Math.exp(-step / (MEMORY * wall)))];
      sum = add(sum, scale(lerp(ways[node], headings[other], kept), weight));
      weights += weight;
    }
    if (weights > 0) headings[node] = scale(sum, 1 / weights);
  }
  return headings;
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

/** Where fronts have met head on, on one face of each wall. */
export function weldLines(skins: Skins, arrivals: Float64Array): Vec3[][] {
  const { points, links, wall } = skins;
  const { around, normals } = neighbourhoodsOf(skins);
  const order = [...points.keys()].filter((node) => arrivals[node] >= 0).sort((a, b) => arrivals[a] - arrivals[b]);
  const ways = waysOf(skins, arrivals);
  const headings = headingsOf(skins, arrivals, ways, order);
  const facing = new Map(links.map(({ node, opposite }) => [node, opposite]));
  const rims = rimsOf(skins);
  // A wall's two faces meet on its rim, and that is no weld.
  const welded = order.filter((node) => {
    if (!facing.has(node) || rims.has(node)) return false;
    const isBefore = (other: number) =>
      arrivals[other] <= arrivals[node] && dot(normals[other], normals[node]) > SAME_FACE;
    const flows = around[node].filter(isBefore).flatMap((other) => {
      // With those behind it, so that one ragged node is no front.
      const behind = around[other].filter((each) => each !== node && !around[node].includes(each) && isBefore(each));
      const sum = behind.reduce((all, each) => add(all, headings[each]), headings[other]);
      const heading = withoutPart(scale(sum, 1 / (behind.length + 1)), normals[node]);
      return norm(heading) > STEADY ? { at: points[other], way: normalize(heading) } : [];
    });
    return flows.some((a) =>
      flows.some((b) => {
        const apart = subtract(b.at, a.at);
        return dot(a.way, b.way) < CONVERGING && dot(a.way, apart) > 0 && dot(b.way, apart) < 0;
      }),
    );
  });
  const [isWeld, bands] = [new Set(welded), new DisjointSets(points.length)];
  for (const node of welded)
    for (const near of around[node].flatMap((other) => [other, ...around[other]]))
      if (isWeld.has(near) && dot(normals[near], normals[node]) > 0) bands.join(node, near);

  const told = new Set<number>();
  const largestFirst = [...groupBy(welded, (node) => bands.root(node)).values()].sort((a, b) => b.length - a.length);
  const lines = largestFirst.flatMap((nodes) => {
    if (nodes.length < FEWEST || 2 * nodes.filter((node) => told.has(node)).length > nodes.length) return [];
    const band = nodes.map((node) => points[node]);
    if (band.every((at) => distance(at, band[0]) < SHORTEST * wall)) return [];
    for (const other of nodes.flatMap((node) => facing.get(node) ?? []))
      for (const near of [other, ...around[other]]) told.add(near);
    return [lineThrough(band)];
  });
  for (const { at, way } of wakesOf(skins, arrivals, ways)) {
    const isTold = lines.some((line) => line.some((point) => distance(point, at) < SHORTEST * wall));
    if (!isTold) lines.push([at, add(at, scale(way, wall))]);
  }
  return lines;
}
