import { divideEdges, type Facet, stitch, type Triple } from "@toolroom/geometry";
import type { Box, Mesh, PartingFace } from "@toolroom/model";
import type { Envelopes } from "./envelopes.ts";
import { trimFins } from "./fins.ts";
import type { HeightNearby } from "./line-distance.ts";
import type { PartingSurface } from "./parting-surface.ts";
import { surfaceFaces } from "./surface-faces.ts";

/**
 * Each half is the block on one side of a single-valued surface: its envelope of the product, and
 * the parting surface everywhere else. Such a half is one piece and cannot lock.
 */
export function buildHalves(
  { plan, top, bottom }: Envelopes,
  nearby: HeightNearby,
  surface: PartingSurface,
  { min, max }: Box,
): { cavity: Mesh; core: Mesh; surface: PartingFace[] } {
  const { facets, lines, rim } = surface;
  const added = lines.flatMap(({ points }) =>
    points.filter(({ point, edge }) => point !== edge.from).map(({ point, edge }) => ({ ...edge, point })),
  );
  const cavityFace = trimFins(plan, divideEdges(plan, top, added), nearby, 1);
  const coreFace = trimFins(plan, divideEdges(plan, bottom, added), nearby, -1);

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
  return {
    cavity: stitch(points, back(max[2]), [...band, ...facets, ...cavityFace]),
    core: stitch(points, [...band, ...facets, ...coreFace], back(min[2])),
    surface: surfaceFaces(points, { ...surface, facets: [...band, ...facets] }),
  };
}
