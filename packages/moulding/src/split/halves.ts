import { edgeKey, type Facet, type Plan, SAME_HEIGHT, stitch, type Triple } from "@toolroom/geometry";
import type { Box, Mesh } from "@toolroom/model";
import type { Envelopes } from "./envelopes.ts";
import type { HeightNearby } from "./line-distance.ts";
import { WALL_NOISE } from "./outline.ts";
import type { PartingLine } from "./parting-line.ts";
import type { PartingSurface } from "./parting-surface.ts";

/** Rise over run. A flatter facet is a face of the product in its own right, and is never moved. */
const STEEP = 5;

/** Divides the facets along the outline at the points that the parting lines have added to it. */
function divideAtLines(plan: Plan, facets: Facet[], lines: PartingLine[]): Facet[] {
  const added = new Map<number, number[]>();
  for (const { point, edge } of lines.flatMap(({ points }) => points)) {
    const key = edgeKey(edge.from, edge.to);
    if (point !== edge.from) added.set(key, [...(added.get(key) ?? []), point]);
  }
  const divide = (facet: Facet): Facet[] => {
    for (let k = 0; k < 3; k++) {
      const inner = added.get(edgeKey(facet.points[k], facet.points[(k + 1) % 3]));
      if (!inner) continue;
      const [from, to, apex] = [0, 1, 2].map((i) => facet.points[(k + i) % 3]);
      const [start, end, peak] = [0, 1, 2].map((i) => facet.heights[(k + i) % 3]);
      const chain = [from, ...inner, to];
      const heights = chain.map(
        (point) => start + ((end - start) * plan.distance(from, point)) / plan.distance(from, to),
      );
      return chain
        .slice(1)
        .flatMap((point, i) =>
          divide({ points: [chain[i], point, apex], heights: [heights[i], heights[i + 1], peak] }),
        );
    }
    return [facet];
  };
  return facets.flatMap(divide);
}

/** Rise over run of a facet's steepest line. */
function slopeOf(plan: Plan, { points: [a, b, c], heights: [za, zb, zc] }: Facet): number {
  const { x, y } = plan;
  const alongX = (zb - za) * (y[c] - y[a]) - (zc - za) * (y[b] - y[a]);
  const alongY = (zc - za) * (x[b] - x[a]) - (zb - za) * (x[c] - x[a]);
  return Math.hypot(alongX, alongY) / Math.abs(plan.turn(a, b, c));
}

/**
 * Where the parting line cuts across noise, a half would reach past it as a fin of a few microns.
 * This pulls such corners back to the line: upwards for the cavity (`sign` 1), downwards for the core.
 */
function trimFins(plan: Plan, facets: Facet[], nearby: HeightNearby, sign: 1 | -1): Facet[] {
  const { x, y } = plan;
  const reach = WALL_NOISE * 1.1;
  const lineAt = new Map<number, number | undefined>();
  for (const { points } of facets)
    for (const point of points) if (!lineAt.has(point)) lineAt.set(point, nearby(x[point], y[point], reach));

  return facets.map((facet) => {
    const { points, heights } = facet;
    const overshoot = points.map((point, k) => sign * ((lineAt.get(point) ?? heights[k]) - heights[k]));
    if (overshoot.every((depth) => depth <= SAME_HEIGHT)) return facet;
    const [a, b, c] = points;
    const sliver =
      points.every((point) => lineAt.get(point) !== undefined) &&
      nearby((x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3, reach) !== undefined;
    const slope = slopeOf(plan, facet);
    const movable = (depth: number) => depth > 0 && (sliver || (slope > STEEP && depth / slope <= reach));
    return { points, heights: heights.map((z, k) => (movable(overshoot[k]) ? z + sign * overshoot[k] : z)) as Triple };
  });
}

/**
 * Each half is the block on one side of a single-valued surface: its envelope of the product, and
 * the parting surface everywhere else. Such a half is one piece and cannot lock.
 */
export function buildHalves(
  { plan, top, bottom }: Envelopes,
  lines: PartingLine[],
  nearby: HeightNearby,
  { facets, rim }: PartingSurface,
  { min, max }: Box,
): { cavity: Mesh; core: Mesh } {
  // The block's corners are not on the lattice: they must be exactly where the plates' pockets expect them.
  const points = { x: [...plan.x, min[0], max[0], max[0], min[0]], y: [...plan.y, min[1], min[1], max[1], max[1]] };
  const corner = (k: number) => plan.x.length + (k % 4);
  const level = (height: number, ...corners: Triple): Facet => ({ points: corners, heights: [height, height, height] });
  const back = (height: number) => [1, 2].map((k) => level(height, corner(0), corner(k), corner(k + 1)));
  const band = rim.flatMap((inner, k) => [
    level(0, corner(k), corner(k + 1), inner),
    level(0, corner(k + 1), rim[(k + 1) % 4], inner),
  ]);
  // The parting surface comes first, so that both halves take its heights where the product's differ by noise.
  const face = (envelope: Facet[], sign: 1 | -1) => [
    ...band,
    ...facets,
    ...trimFins(plan, divideAtLines(plan, envelope, lines), nearby, sign),
  ];
  return {
    cavity: stitch(points, back(max[2]), face(top, 1)),
    core: stitch(points, face(bottom, -1), back(min[2])),
  };
}
