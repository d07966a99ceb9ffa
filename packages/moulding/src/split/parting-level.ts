import { bordersOf, SAME_HEIGHT, silhouette, verticalRays } from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";
import { facetsByFacing, planFor } from "./envelopes.ts";
import { type OutlineEdge, type Range, traceOutline } from "./outline.ts";

const QUANTILES = 96;
/** Levels whose costs differ by less than this, per mm of outline, are equally good. */
const TIE = 0.002;

const distanceTo = ({ low, high }: Range, level: number) => Math.max(0, low - level, level - high);

/**
 * The level that keeps the longest stretch of an outline flat and the rest nearest to it. On a
 * vertical wall many do, and `prefer` picks the wall's end.
 */
export function bestLevel(edges: OutlineEdge[], prefer: "lowest" | "highest"): number {
  const stations = edges.flatMap(({ ends, length }) => ends.map((end) => ({ ...end, weight: length / 2 })));
  const perimeter = edges.reduce((sum, { length }) => sum + length, 0);
  const heights = stations
    .flatMap(({ exact, weight }) => [exact.low, exact.high].map((height) => ({ height, weight: weight / 2 })))
    .sort((a, b) => a.height - b.height);
  const depth = heights[heights.length - 1].height - heights[0].height + SAME_HEIGHT;

  const candidates = new Set([
    stations.reduce((most, { wall }) => Math.max(most, wall.low), heights[0].height),
    stations.reduce((least, { wall }) => Math.min(least, wall.high), heights[heights.length - 1].height),
  ]);
  let passed = 0;
  for (const { height, weight } of heights) {
    const before = Math.floor((passed / perimeter) * QUANTILES);
    passed += weight;
    if (Math.floor((passed / perimeter) * QUANTILES) > before) candidates.add(height);
  }

  const rated = Array.from(candidates, (level) => {
    let cost = 0;
    for (const { wall, loose, weight } of stations) {
      const off = distanceTo(wall, level);
      if (off <= SAME_HEIGHT) continue;
      // Within noise of the product the line may yet be flat, but a true edge is better.
      cost += weight * ((distanceTo(loose, level) > SAME_HEIGHT ? 1 : 0.5) + off / depth);
    }
    return { level, cost: cost / perimeter };
  });
  const least = Math.min(...rated.map(({ cost }) => cost));
  const tied = rated.filter(({ cost }) => cost <= least + Math.min(least, TIE)).map(({ level }) => level);
  return prefer === "lowest" ? Math.min(...tied) : Math.max(...tied);
}

/** The level for a product's main parting line. At the foot of a vertical wall it leaves the wall to the cavity, away from which it shrinks. */
export function partingLevel(product: Mesh): number {
  const plan = planFor(product);
  const [up, down] = facetsByFacing(plan, product).map(bordersOf);
  const loops = traceOutline(plan, ...silhouette(plan, up, down), verticalRays(product));
  return bestLevel(
    loops.flatMap(({ hole, edges }) => (hole ? [] : edges)),
    "lowest",
  );
}
