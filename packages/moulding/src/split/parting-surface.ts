import { edgeKey, type Facet, type Plan, type Point2, type Quad, Triangulation, type Triple } from "@toolroom/geometry";
import {
  type Box,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  InputError,
  THE_PRODUCT,
  type Vec3,
} from "@toolroom/model";
import { type Envelopes, SURROUND } from "./envelopes.ts";
import { Layout, planDistance, type Strip } from "./layout.ts";
import type { HeightNearby } from "./line-distance.ts";
import type { PartingLine } from "./parting-line.ts";
import { runOut } from "./rises.ts";
import { SHEER, withGussets } from "./sheer-steps.ts";
import { followSheet } from "./sheet-surface.ts";
import { shutOff } from "./shut-offs.ts";
import { slidingArea, type Undrafted } from "./sliding-steel.ts";

/** mm inside the block's edge that stay at Z = 0, where the margin is four times as wide or more. */
const BAND = 5;
/** mm. Keeps the run-out's points off the band's own edge. */
const CLEARANCE = 0.25;

/** The facets on which cavity and core meet: out to `rim`, and across every through hole. */
export interface PartingSurface {
  facets: Facet[];
  /** Those of the facets that are in through holes. */
  shutOffs: Set<Facet>;
  /** The rulings of its curved faces. */
  strips: Strip[];
  /** The lines that it meets the product on: those given, with a point for each ruling. */
  lines: PartingLine[];
  /** A rectangle at Z = 0, just inside the flat band. */
  rim: Quad;
  /** Places on the lines beside which it is only loose triangles. */
  loose: Vec3[];
}

type Ground = "outside" | "product" | "hole";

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

export function partingSurface(
  envelopes: Envelopes,
  given: PartingLine[],
  nearby: HeightNearby,
  product: Box,
  block: Box,
): PartingSurface {
  const { plan } = envelopes;
  const margins = [0, 1].flatMap((k) => [product.min[k] - block.min[k], block.max[k] - product.max[k]]);
  const spans = margins.map((margin) => Math.min(SURROUND, margin - Math.min(BAND, margin / 4)));
  const [left, right] = [product.min[0] - spans[0], product.max[0] + spans[1]];
  const [front, back] = [product.min[1] - spans[2], product.max[1] + spans[3]];
  const rim: Quad = [
    plan.point(left, front),
    plan.point(right, front),
    plan.point(right, back),
    plan.point(left, back),
  ];
  const room = Math.min(...spans) - CLEARANCE;
  const inset = (k: number, towards: number) => (k === towards || k === (towards + 3) % 4 ? 1 : -1) * (CLEARANCE / 2);
  const layout = new Layout(
    plan,
    given,
    rim.map((corner, k): Point2 => [plan.x[corner] + inset(k, 0), plan.y[corner] + inset(k, 1)]),
  );
  for (const line of given)
    if (line.sheet) followSheet(layout, line, line.sheet, { product, block, room }, nearby);
    else if (!line.hole) runOut(layout, line, room);
    else if (!shutOff(layout, line, envelopes)) layout.loose.push(layout.postsOf(line)[0].at);
  const { heights, creases, strips, lines, loose } = layout;
  const onLines = lines.flatMap(({ points }) => points.map(({ point }) => point));
  const triangulation = new Triangulation(plan, rim, [...onLines, ...heights.keys()]);

  const outline = new Map<number, Ground>();
  for (const { points, hole } of lines)
    points.forEach(({ point }, i) => {
      const edge = triangulation.constrain(point, points[(i + 1) % points.length].point);
      if (edge === undefined)
        throw new InputError(
          `The product thins to nothing at X ${formatNumber(plan.x[point])}, Y ${formatNumber(plan.y[point])}, ` +
            "where the parting line steps. Thicken it there, or move the parting level.",
        );
      outline.set(edge, hole ? "hole" : "outside");
    });
  for (const [from, to] of creases) triangulation.constrain(from, to);

  const triangles = triangulation.flood<Ground>("outside", (ground, edge) => {
    const beyond = outline.get(edge);
    return beyond ? (ground === "product" ? beyond : "product") : ground;
  });
  const facetsOn = (ground: Ground) => {
    const facets = triangles
      .filter(({ value }) => value === ground)
      .map(({ points }) => ({ points, heights: points.map((point) => heights.get(point) ?? 0) as Triple }));
    raiseToLines(
      facets,
      lines.filter(({ hole }) => hole === (ground === "hole")),
    );
    return withGussets(plan, facets);
  };
  const shutOffs = facetsOn("hole");
  return { facets: [...facetsOn("outside"), ...shutOffs], shutOffs: new Set(shutOffs), strips, lines, rim, loose };
}

export function undraftedIn({ x, y }: Plan, { facets, shutOffs, lines }: PartingSurface): Undrafted[] {
  const onLines = new Set(lines.flatMap(({ points }) => points.map(({ point }) => point)));
  return facets.flatMap((facet) => {
    const { points, heights } = facet;
    const corners = points.map((point, k): Vec3 => [x[point], y[point], heights[k]]);
    const [a, b, c] = corners.filter((_, k) => onLines.has(points[k]));
    const isForced =
      shutOffs.has(facet) || c !== undefined || (b !== undefined && planDistance(a, b) < SHEER * Math.abs(b[2] - a[2]));
    return slidingArea(corners) > 0 ? { corners, isForced } : [];
  });
}

const unlaid = defineRules("warning", "parting-surface", {
  "no-land": ({ x, y }: Facts<"x" | "y">) =>
    `No land fits beside the parting line at X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}, so the halves meet there on loose facets, which are hard to spot in. Lead the line another way, or describe the surface.`,
});

export const reportLoose = (places: Vec3[]): Finding[] =>
  places.slice(0, 1).map((at) => unlaid("no-land", [THE_PRODUCT], { x: at[0], y: at[1] }, { at }));
