import { edgeKey, type Facet, mergeFacets, type Plan, type Quad, Triangulation, type Triple } from "@toolroom/geometry";
import { type Box, formatNumber, InputError } from "@toolroom/model";
import type { HeightNearby } from "./line-distance.ts";
import type { PartingLine } from "./parting-line.ts";
import { runOut } from "./run-out.ts";

/** mm inside the block's edge that stay at Z = 0, where the margin is four times as wide or more. */
const BAND = 5;
/** mm. Keeps the run-out's points off the band's own edge. */
const CLEARANCE = 0.25;

/** The facets on which cavity and core meet: out to `rim`, and across every through hole. */
export interface PartingSurface {
  facets: Facet[];
  /** A rectangle at Z = 0, just inside the flat band. */
  rim: Quad;
}

/** A point can lie on two lines at two heights, so each line sets only the facets on its own side of it. */
function raiseToLines(facets: Facet[], lines: PartingLine[]): void {
  const entering = new Map<number, { facet: Facet; corner: number }>();
  for (const facet of facets)
    for (let corner = 0; corner < 3; corner++)
      entering.set(edgeKey(facet.points[(corner + 2) % 3], facet.points[corner]), { facet, corner });
  for (const { points } of lines)
    points.forEach(({ point, height }, i) => {
      let found = entering.get(edgeKey(points[(i + 1) % points.length].point, point));
      while (found) {
        found.facet.heights[found.corner] = height;
        found = entering.get(edgeKey(found.facet.points[(found.corner + 1) % 3], point));
      }
    });
}

/** `margin`: the least distance in plan from the product to the block's edge. */
export function partingSurface(
  plan: Plan,
  lines: PartingLine[],
  nearby: HeightNearby,
  { min, max }: Box,
  margin: number,
): PartingSurface {
  const band = Math.min(BAND, margin / 4);
  const rim: Quad = [
    plan.point(min[0] + band, min[1] + band),
    plan.point(max[0] - band, min[1] + band),
    plan.point(max[0] - band, max[1] - band),
    plan.point(min[0] + band, max[1] - band),
  ];
  const room = margin - band - CLEARANCE;
  const runOuts = lines.filter(({ hole }) => !hole).map((line) => runOut(plan, line, room, nearby));
  const heights = new Map(runOuts.flatMap((run) => [...run.heights]));
  const onLines = lines.flatMap(({ points }) => points.map(({ point }) => point));
  const triangulation = new Triangulation(plan, rim, [...onLines, ...heights.keys()]);

  const outline = new Set<number>();
  for (const { points } of lines)
    points.forEach(({ point }, i) => {
      const edge = triangulation.constrain(point, points[(i + 1) % points.length].point);
      if (edge === undefined)
        throw new InputError(
          `The product thins to nothing at X ${formatNumber(plan.x[point])}, Y ${formatNumber(plan.y[point])}, ` +
            "where the parting line steps. Thicken it there, or move the parting level.",
        );
      outline.add(edge);
    });
  // A crease that would cross the product or an earlier crease is left out; the surface stays valid without it.
  for (const { creases } of runOuts) for (const [from, to] of creases) triangulation.constrain(from, to);

  const facets = triangulation
    .flood(true, (open, edge) => open !== outline.has(edge))
    .filter(({ value }) => value)
    .map(({ points }) => ({ points, heights: points.map((point) => heights.get(point) ?? 0) as Triple }));
  raiseToLines(facets, lines);
  const shards = facets.map((facet, source) => ({ ...facet, source }));
  return { facets: mergeFacets(plan, facets, shards, "sheet"), rim };
}
