import {
  type Division,
  divideEdges,
  edgeKey,
  type Facet,
  type Plan,
  SAME_HEIGHT,
  type Triple,
} from "@toolroom/geometry";
import type { HeightNearby } from "./line-distance.ts";
import { SHAVE } from "./outline.ts";

const REACH = SHAVE * 1.05;

/**
 * Where the parting line cuts across noise, a half would reach past it as a fin a few microns thick.
 * This cuts such facets at the line's height and folds the tips back to it: upwards for the cavity
 * (`sign` 1), downwards for the core. It only removes steel, and only within `REACH` of the outline.
 */
export function trimFins(plan: Plan, facets: Facet[], nearby: HeightNearby, sign: 1 | -1): Facet[] {
  const { x, y } = plan;
  // NaN until a point has been asked about.
  const known = new Array<number | undefined>(x.length).fill(Number.NaN);
  const lineAt = (point: number) => {
    if (point >= known.length) return nearby(x[point], y[point], REACH);
    if (Number.isNaN(known[point])) known[point] = nearby(x[point], y[point], REACH);
    return known[point];
  };
  const overshoot = (point: number, height: number) => sign * ((lineAt(point) ?? height) - height);

  const tips = facets.filter(({ points }) => points.some((point) => lineAt(point) !== undefined));
  const edges = new Set<number>();
  for (const { points } of tips) for (let k = 0; k < 3; k++) edges.add(edgeKey(points[k], points[(k + 1) % 3]));
  const cuts = new Map<number, Division>();
  for (const { points, heights } of tips)
    for (let tip = 0; tip < 3; tip++) {
      const depth = overshoot(points[tip], heights[tip]);
      if (depth <= SAME_HEIGHT) continue;
      for (const root of [(tip + 1) % 3, (tip + 2) % 3]) {
        const [from, to] = [points[tip], points[root]];
        // An edge of the outline is shared with the parting surface, which would not be divided with it.
        if (cuts.has(edgeKey(from, to)) || !edges.has(edgeKey(from, to)) || !edges.has(edgeKey(to, from))) continue;
        const share = depth / (sign * (heights[root] - heights[tip]));
        if (!(Math.min(share, 1 - share) * plan.distance(from, to) > plan.pitch)) continue;
        const [cutX, cutY] = [x[from] + share * (x[to] - x[from]), y[from] + share * (y[to] - y[from])];
        if (nearby(cutX, cutY, REACH) === undefined) continue;
        const fresh = x.length;
        const point = plan.point(cutX, cutY, plan.step);
        if (point === fresh) cuts.set(edgeKey(from, to), { from, to, point });
      }
    }

  return divideEdges(plan, facets, [...cuts.values()]).map((facet) => {
    const { points, heights } = facet;
    if (points.some((point) => lineAt(point) === undefined)) return facet;
    const depths = points.map((point, k) => overshoot(point, heights[k]));
    if (depths.every((depth) => depth <= SAME_HEIGHT)) return facet;
    // A wide facet can have all three corners on the outline.
    const [a, b, c] = points;
    if (nearby((x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3, REACH) === undefined) return facet;
    return { points, heights: heights.map((height, k) => height + sign * Math.max(0, depths[k])) as Triple };
  });
}
