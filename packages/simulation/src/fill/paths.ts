import { distance } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { neighbourhoodsOf } from "../mesh/surface.ts";

/** For each node: the gate whose melt reaches it, or −1; and the mm of the shortest way there through what filled before. */
export function pathsOf(skins: Skins, arrivals: Float64Array): { sources: Int32Array; lengths: Float64Array } {
  const { points, links, inlets } = skins;
  const before = neighbourhoodsOf(skins).around.map((nodes) => [...nodes]);
  for (const { node, opposite } of links) before[node].push(...opposite);
  const [sources, lengths] = [new Int32Array(points.length).fill(-1), new Float64Array(points.length)];
  for (const [gate, nodes] of inlets.entries()) for (const node of nodes) sources[node] = gate;
  let waiting = [...points.keys()].filter((node) => sources[node] < 0 && !Number.isNaN(arrivals[node]));
  waiting.sort((a, b) => arrivals[a] - arrivals[b]);
  // A small node can be half full before any of its neighbours. It waits for the next round.
  for (let count = Infinity; waiting.length < count; ) {
    count = waiting.length;
    waiting = waiting.filter((node) => {
      const known = before[node].filter((other) => sources[other] >= 0);
      if (known.length === 0) return true;
      lengths[node] = Math.min(...known.map((other) => lengths[other] + distance(points[other], points[node])));
      sources[node] = sources[known.reduce((a, b) => (arrivals[b] < arrivals[a] ? b : a))];
      return false;
    });
  }
  return { sources, lengths };
}
