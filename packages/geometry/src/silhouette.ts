import { pointsOn, triangulate } from "./overlay.ts";
import { edgeKey, type Facet, type Plan } from "./plan.ts";
import { type Segment, snapRound } from "./snap-rounding.ts";

/** An edge with a facet on its left only, and that facet's heights at its ends. */
export interface Border {
  from: number;
  to: number;
  heights: [number, number];
}

/** The edges that no facet runs back along. Those inside a sheet cancel, so few are left. */
export function bordersOf(facets: Facet[]): Border[] {
  const leaving: (Border[] | undefined)[] = [];
  for (const { points, heights } of facets)
    for (let k = 0; k < 3; k++) {
      const next = (k + 1) % 3;
      const [from, to] = [points[k], points[next]];
      const back = leaving[to] ?? [];
      let twin = back.length - 1;
      while (twin >= 0 && back[twin].to !== from) twin--;
      if (twin >= 0) back.splice(twin, 1);
      else {
        leaving[from] ??= [];
        leaving[from].push({ from, to, heights: [heights[k], heights[next]] });
      }
    }
  return leaving.flatMap((borders) => borders ?? []);
}

/**
 * The outline in plan of a closed surface, from the borders of the facets that face up and of those
 * that face down: once with the highest of the former, and once with the lowest of the latter.
 */
export function silhouette(plan: Plan, up: Border[], down: Border[]): [top: Border[], bottom: Border[]] {
  const layers = [up, down];
  const routes = snapRound(
    plan,
    layers.map((borders) => borders.map(({ from, to }): Segment => [from, to])),
  );
  const triangulation = triangulate(plan, pointsOn(plan, routes[0]));
  const passes = new Map<number, number>();
  const outermost = layers.map((borders, layer) => {
    const best = new Map<number, Border>();
    borders.forEach(({ from: start, to: end, heights: [first, last] }, i) => {
      const path = routes[layer][i];
      const heights = path.map(
        (point) => first + (last - first) * plan.nearest(start, end, plan.x[point], plan.y[point]).along,
      );
      for (let k = 1; k < path.length; k++) {
        const [from, to] = [path[k - 1], path[k]];
        const key = edgeKey(from, to);
        const known = best.get(key)?.heights;
        const higher = known && heights[k - 1] + heights[k] > known[0] + known[1];
        if (!known || higher === (layer === 0)) best.set(key, { from, to, heights: [heights[k - 1], heights[k]] });
        if (layer > 0) continue;
        if (triangulation.constrain(from, to) === undefined) throw new Error("snap rounding left two edges crossing");
        passes.set(key, (passes.get(key) ?? 0) + 1);
      }
    });
    return best;
  });

  const lost = (from: number, to: number) =>
    (passes.get(edgeKey(from, to)) ?? 0) - (passes.get(edgeKey(to, from)) ?? 0);
  const rim = triangulation
    .flood(0, (sheets, _, from, to) => sheets - lost(from, to))
    .flatMap(({ points, value }) =>
      points.flatMap((from, k) =>
        value > 0 && value === lost(from, points[(k + 1) % 3]) ? edgeKey(from, points[(k + 1) % 3]) : [],
      ),
    );
  const [top, bottom] = outermost.map((borders) => rim.flatMap((key) => borders.get(key) ?? []));
  return [top, bottom];
}
