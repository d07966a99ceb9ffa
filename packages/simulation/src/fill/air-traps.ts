import { DisjointSets, type Vec3 } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";

/** A pocket of fewer nodes, or of a smaller share of the volume, is the raggedness of the front. */
const LEAST = { nodes: 12, share: 5e-4 };

/**
 * The last place to fill in each pocket of air that is cut off from every vent. The fill is run backwards: pockets open,
 * grow and merge, and one counts if it is large enough when it first reaches a vent.
 */
export function airTraps(
  { points, volumes, links }: Skins,
  around: number[][],
  arrivals: Float64Array,
  isVent: (node: number) => boolean,
): Vec3[] {
  const joined = around.map((nodes) => [...nodes]);
  for (const { node, opposite } of links)
    for (const other of opposite) {
      joined[node].push(other);
      joined[other].push(node);
    }
  const whole = volumes.reduce((sum, each) => sum + each);
  const sets = new DisjointSets(points.length);
  const pockets = new Map<number, { last: number; nodes: number; volume: number; isOpen: boolean }>();
  const timeOf = (node: number) => (Number.isNaN(arrivals[node]) ? Number.MAX_VALUE : arrivals[node]);
  const isEmpty = new Uint8Array(points.length);
  const traps: Vec3[] = [];
  for (const node of [...points.keys()].sort((a, b) => timeOf(b) - timeOf(a))) {
    const roots = [...new Set(joined[node].flatMap((other) => (isEmpty[other] ? sets.root(other) : [])))];
    const met = roots.flatMap((root) => pockets.get(root) ?? []).sort((a, b) => timeOf(b.last) - timeOf(a.last));
    const isOpen = met.some((pocket) => pocket.isOpen) || isVent(node);
    // Of closed pockets that merge, the one that fills last goes on, and the others end here.
    for (const pocket of met.slice(isOpen ? 0 : 1))
      if (
        !pocket.isOpen &&
        pocket.nodes >= LEAST.nodes &&
        pocket.volume >= LEAST.share * whole &&
        !Number.isNaN(arrivals[pocket.last])
      )
        traps.push(points[pocket.last]);
    isEmpty[node] = 1;
    for (const root of roots) sets.join(root, node);
    const total = (key: "nodes" | "volume") => met.reduce((sum, pocket) => sum + pocket[key], 0);
    pockets.set(sets.root(node), {
      last: met[0]?.last ?? node,
      nodes: total("nodes") + 1,
      volume: total("volume") + volumes[node],
      isOpen,
    });
  }
  return traps;
}
