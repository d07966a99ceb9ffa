import { bordersOf, type Plan, SAME_HEIGHT, silhouette } from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { facetsByFacing, planFor } from "./envelopes.ts";
import { type Loop, type OutlineEdge, type Range, type Station, traceOutline } from "./outline.ts";

const QUANTILES = 96;
/** Levels whose costs differ by less than this, per mm of outline, are equally good. */
const TIE = 0.002;
/** mm in from the outline at which the hollow behind a wall is looked for. */
const WALLS = [1.5, 3, 6];
/** A wall is sunk in a slot if that is this many times deeper than wide, and a deep one from so many mm. */
const [SLENDER, DEEP] = [2, 10];
/** The share of the outline in slots from which a shell is worth the steps round its notches: deep slots, and any. */
const [MOST_DEEP, MOST_SUNK] = [1 / 2, 2 / 3];
/** The share of the outline that must lie on a level. With less, the surface is a moat or a mound all round. */
const LEAST_FLAT = 0.1;

export const lengthOf = (edges: OutlineEdge[]) => edges.reduce((sum, { length }) => sum + length, 0);
const distanceTo = ({ low, high }: Range, level: number) => Math.max(0, low - level, level - high);

/**
 * The level that keeps the longest stretch of an outline flat and the rest nearest to it. On a
 * vertical wall many do, and `prefer` picks the wall's end.
 */
export function bestLevel(edges: OutlineEdge[], prefer: "lowest" | "highest"): number {
  const stations = edges.flatMap(({ ends, length }) => ends.map((end) => ({ ...end, weight: length / 2 })));
  const perimeter = lengthOf(edges);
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

export function outlineOf(product: Mesh): { plan: Plan; loops: Loop[]; edges: OutlineEdge[] } {
  const plan = planFor(product);
  const [up, down] = facetsByFacing(plan, product).map(bordersOf);
  const loops = traceOutline(plan, ...silhouette(plan, up, down), raysOf(product)).filter(({ hole }) => !hole);
  return { plan, loops, edges: loops.flatMap(({ edges }) => edges) };
}

const footOf = ({ ends: [start, end] }: OutlineEdge) => (start.wall.low + end.wall.low) / 2;

/** Whether the wall under an edge of the outline is thin, and would be a slot in the core if the halves met at `level`. */
function isSunk(product: Mesh, { x, y }: Plan, edge: OutlineEdge, level: number): boolean {
  const { from, to, length } = edge;
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  return WALLS.some((inward) => {
    const [plastic] = raysOf(product)(
      x[from] + dx / 2 - (inward * dy) / length,
      y[from] + dy / 2 + (inward * dx) / length,
    );
    return Math.min(level, plastic?.[0] ?? level) - footOf(edge) > SLENDER * inward;
  });
}

/**
 * The level for a product's main parting line. At the foot of a vertical wall it leaves the wall to the cavity, away from
 * which it shrinks. With `atRim`, a shell parts at its rim even where a level higher up would pass over its notches.
 */
export function partingLevel(product: Mesh, atRim = false): number {
  const { plan, edges } = outlineOf(product);
  const flattest = bestLevel(edges, "lowest");
  if (!atRim) return flattest;
  const sunk = edges.filter((edge) => flattest - footOf(edge) > SLENDER && isSunk(product, plan, edge, flattest));
  const deep = sunk.filter((edge) => flattest - footOf(edge) >= DEEP);
  if (lengthOf(deep) <= MOST_DEEP * lengthOf(edges) && lengthOf(sunk) <= MOST_SUNK * lengthOf(edges)) return flattest;
  const atFoot = ({ wall: { low } }: Station): Station => {
    const foot = { low, high: low };
    return { exact: foot, wall: foot, loose: foot };
  };
  return bestLevel(
    sunk.map((edge) => ({ ...edge, ends: [atFoot(edge.ends[0]), atFoot(edge.ends[1])] })),
    "lowest",
  );
}

/** The level nearest to `wanted` that the parting line can follow, on a product that is placed with its best at Z = 0. */
export function nearestLevel(product: Mesh, wanted: number): number {
  const { edges } = outlineOf(product);
  const flatAt = (level: number) =>
    lengthOf(edges.filter(({ ends }) => ends.every(({ wall }) => distanceTo(wall, level) <= SAME_HEIGHT)));
  const least = LEAST_FLAT * lengthOf(edges);
  const heights = edges.flatMap(({ ends }) => ends.flatMap(({ wall }) => [wall.low, wall.high])).sort((a, b) => a - b);
  // A rim that slopes or curves all round has no level of its own, and any that it passes through will do.
  if (flatAt(0) < least) return Math.min(heights[heights.length - 1], Math.max(heights[0], wanted));
  const levels = new Set([wanted, 0, ...heights.map((height) => (Math.abs(height) <= SAME_HEIGHT ? 0 : height))]);
  return (
    [...levels].sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted)).find((level) => flatAt(level) >= least) ?? 0
  );
}
