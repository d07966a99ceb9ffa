import { distance } from "@toolroom/model";
import FlatQueue from "flatqueue";
import { HalfEdges, nextOf, previousOf, triangleOf } from "../mesh/half-edges.ts";
import type { Skins } from "../mesh/skins.ts";
import { type Rows, rowsOf } from "../rows.ts";

/**
 * The steps that melt can take between the nodes of a wall mesh. Fronts at one pressure advance in proportion to their
 * walls, whatever the viscosity, so a step costs its length over its wall: the trade's flow ratio.
 */
export interface Ways extends Rows {
  ratios: Float32Array;
  /** mm: half the thinnest wall on the step. */
  necks: Float32Array;
}

/** mm that freeze on each face while a usual wall fills. Generic. */
const SKIN = 0.15;

/** 1 / mm, of the wall that stays open. */
const slowness = (half: number, taper: number): number => ((1 + taper) * (half + SKIN)) / (2 * half * half);

/** Along each side, across each pair of triangles as if it were unfolded, and through each wall. */
export function waysThrough({ elements, links, points, halves: atNodes, tapers: ofNodes }: Skins): Ways {
  const { nodes, weights, areas, halves, tapers } = elements;
  const { twins } = new HalfEdges(nodes);
  const [ends, ratios, necks]: number[][] = [[], [], []];
  const join = (from: number, to: number, ratio: number, neck: number) => {
    ends.push(from, to);
    ratios.push(ratio);
    necks.push(neck);
  };
  const lengthOf = (side: number) =>
    Math.sqrt(Math.max(1e-12, 4 * areas[triangleOf(side)] * (weights[nextOf(side)] + weights[previousOf(side)])));
  for (const [side, twin] of twins.entries()) {
    if (twin < side) continue;
    const [own, other, length] = [triangleOf(side), triangleOf(twin), lengthOf(side)];
    const [near, far] = [slowness(halves[own], tapers[own]), slowness(halves[other], tapers[other])];
    join(nodes[side], nodes[nextOf(side)], length * Math.min(near, far), Math.max(halves[own], halves[other]));
    // The corners across the side: their heights over it, and their feet along it from its first node.
    const [above, below] = [(2 * areas[own]) / length, (2 * areas[other]) / length];
    const [foot, otherFoot] = [2 * above * weights[nextOf(side)], 2 * below * weights[previousOf(twin)]];
    const crossing = (foot * below + otherFoot * above) / (above + below);
    if (!(crossing > 0 && crossing < length)) continue;
    const across = Math.hypot(foot - otherFoot, above + below) / (above + below);
    const ratio = across * (above * near + below * far);
    join(nodes[previousOf(side)], nodes[previousOf(twin)], ratio, Math.min(halves[own], halves[other]));
  }
  for (const { node, opposite } of links)
    for (const other of opposite) {
      const along = Math.sqrt(Math.max(0, distance(points[node], points[other]) ** 2 - 4 * atNodes[node] ** 2));
      const thinner = atNodes[node] < atNodes[other] ? node : other;
      join(node, other, along * slowness(atNodes[thinner], ofNodes[thinner]), atNodes[thinner]);
    }

  const { starts, columns, entries } = rowsOf(points.length, ends);
  const ways = {
    ...{ starts, columns },
    ratios: new Float32Array(columns.length).fill(Infinity),
    necks: new Float32Array(columns.length),
  };
  for (let end = 0; end < entries.length; end++) {
    if (ratios[end >> 1] >= ways.ratios[entries[end]]) continue;
    ways.ratios[entries[end]] = ratios[end >> 1];
    ways.necks[entries[end]] = necks[end >> 1];
  }
  return ways;
}

/** For each node: the least flow ratio from one, by Dijkstra's search, and half the thinnest wall on that way. */
export function spreadFrom(ways: Ways, source: number): { ratios: Float64Array; necks: Float32Array } {
  const { starts, columns } = ways;
  const ratios = new Float64Array(starts.length - 1).fill(Infinity);
  const necks = new Float32Array(ratios.length).fill(Infinity);
  const queue = new FlatQueue<number>();
  ratios[source] = 0;
  queue.push(source, 0);
  while (queue.length > 0) {
    const ratio = queue.peekValue() ?? 0;
    const node = queue.pop() ?? 0;
    if (ratio > ratios[node]) continue;
    for (let e = starts[node]; e < starts[node + 1]; e++) {
      const next = columns[e];
      if (ratio + ways.ratios[e] >= ratios[next]) continue;
      ratios[next] = ratio + ways.ratios[e];
      necks[next] = Math.min(necks[node], ways.necks[e]);
      queue.push(next, ratios[next]);
    }
  }
  return { ratios, necks };
}
