import { type Plan, PlanGrid, SAME_HEIGHT } from "@toolroom/geometry";
import type { Guide } from "../picks/guides.ts";
import { type OutlineEdge, type Range, SHAVE, type Station } from "./outline.ts";
import { type PartingLine, pointOn } from "./parting-line.ts";

/** mm in plan. A guide that shares less with a longer edge only touches it. */
const LEAST_RUN = 0.05;
/** The cosine in plan at which a guide still runs along an edge. */
const ALONG = 0.7;

/** What a guide asks of an edge between two shares of its length. */
interface Demand {
  start: number;
  end: number;
  heightAt(along: number): number;
  keep: Guide["keep"];
}

/** A stretch of an edge, and the heights that the guides leave at its two ends. */
interface Piece {
  start: number;
  end: number;
  bounds: [Range, Range];
}

const mix = (a: number, b: number, share: number) => a + (b - a) * share;
const clamp = (height: number, { low, high }: Range) => Math.min(high, Math.max(low, height));

function demandOn({ x, y }: Plan, { from, to, length }: OutlineEdge, guide: Guide): Demand | undefined {
  const [dx, dy] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
  const [a, b] = [guide.from, guide.to].map(([px, py, z]) => ({
    along: ((px - x[from]) * dx + (py - y[from]) * dy) / length,
    off: (px - x[from]) * dy - (py - y[from]) * dx,
    z,
  }));
  const [start, end] = [Math.max(0, Math.min(a.along, b.along)), Math.min(1, Math.max(a.along, b.along))];
  const share = (along: number) => (along - a.along) / (b.along - a.along);
  const run = Math.abs(b.along - a.along) * length;
  const isShared =
    (end - start) * length > Math.min(LEAST_RUN, length / 2) && run > ALONG * Math.hypot(run, b.off - a.off);
  if (!isShared || [start, end].some((along) => Math.abs(mix(a.off, b.off, share(along))) > SHAVE)) return undefined;
  return { start, end, keep: guide.keep, heightAt: (along) => mix(a.z, b.z, share(along)) };
}

/** Where demands conflict, the later one holds. */
function boundsAt(demands: Demand[], along: number): Range {
  let [low, high] = [-Infinity, Infinity];
  for (const { keep, heightAt } of demands) {
    const height = heightAt(along);
    if (keep !== "below") [low, high] = [Math.max(low, height), Math.max(high, height)];
    if (keep !== "above") [low, high] = [Math.min(low, height), Math.min(high, height)];
  }
  return { low, high };
}

/** Whether one straight piece would do for two. */
const runsOn = (a: Piece, b: Piece): boolean =>
  (["low", "high"] as const).every((side) => {
    const [first, last] = [a.bounds[0][side], b.bounds[1][side]];
    const middle = first === last ? first : mix(first, last, (a.end - a.start) / (b.end - a.start));
    return [a.bounds[1], b.bounds[0]].every((at) => at[side] === middle || Math.abs(at[side] - middle) <= SAME_HEIGHT);
  });

function piecesOf({ length }: OutlineEdge, demands: Demand[]): Piece[] {
  const gap = LEAST_RUN / length;
  const stops = [0];
  for (const along of demands.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b))
    if (along > stops[stops.length - 1] + gap && along < 1 - gap) stops.push(along);
  const pieces: Piece[] = [];
  for (const [i, start] of stops.entries()) {
    const end = stops[i + 1] ?? 1;
    const here = demands.filter((each) => each.start <= (start + end) / 2 && (start + end) / 2 <= each.end);
    const piece: Piece = { start, end, bounds: [boundsAt(here, start), boundsAt(here, end)] };
    const last = pieces.at(-1);
    if (last && runsOn(last, piece)) [last.end, last.bounds[1]] = [end, piece.bounds[1]];
    else pieces.push(piece);
  }
  return pieces;
}

/** The wall has the last word: a guide never leads the line off it. */
function narrowed({ ends }: OutlineEdge, along: number, bounds: Range): Station {
  const at = (key: keyof Station): Range => ({
    low: mix(ends[0][key].low, ends[1][key].low, along),
    high: mix(ends[0][key].high, ends[1][key].high, along),
  });
  const within = {
    low: bounds.low > -Infinity ? clamp(bounds.low, at("wall")) : bounds.low,
    high: bounds.high < Infinity ? clamp(bounds.high, at("wall")) : bounds.high,
  };
  const held = ({ low, high }: Range): Range => ({ low: clamp(low, within), high: clamp(high, within) });
  return { exact: held(at("exact")), wall: held(at("wall")), loose: held(at("loose")) };
}

/** Loops whose walls leave the line only the heights that some guides allow. An edge is divided where they change. */
export class GuidedLoops {
  private readonly grid: PlanGrid;
  private readonly wholes = new Map<OutlineEdge, OutlineEdge>();

  constructor(
    private readonly plan: Plan,
    private readonly guides: Guide[],
  ) {
    this.grid = new PlanGrid(guides.length, (i, into) => {
      const { from, to } = guides[i];
      into.set([from[0], from[1], to[0], to[1], to[0], to[1]]);
    });
  }

  /** The edge itself, if no guide runs along it. */
  edgesFor(edge: OutlineEdge): OutlineEdge[] {
    const { plan, grid, guides } = this;
    if (guides.length === 0) return [edge];
    const near = new Set<number>();
    grid.scan(plan.corners(new Float64Array(6), edge.from, edge.to), SHAVE, (first, last) => {
      for (let i = grid.starts[first]; i < grid.starts[last + 1]; i++) near.add(grid.items[i]);
    });
    const demands = [...near].sort((a, b) => a - b).flatMap((i) => demandOn(plan, edge, guides[i]) ?? []);
    if (demands.length === 0) return [edge];
    const pieces = piecesOf(edge, demands);
    const points = [edge.from, ...pieces.slice(1).map(({ start }) => pointOn(plan, edge, start)), edge.to];
    const edges = pieces.map(
      ({ start, end, bounds }, i): OutlineEdge => ({
        from: points[i],
        to: points[i + 1],
        length: (end - start) * edge.length,
        ends: [narrowed(edge, start, bounds[0]), narrowed(edge, end, bounds[1])],
      }),
    );
    const whole: OutlineEdge = { ...edge, ends: [edges[0].ends[0], edges[edges.length - 1].ends[1]] };
    if (edges.length > 1) for (const each of edges) this.wholes.set(each, whole);
    return edges;
  }

  /** The product's facets know only whole edges, and are divided at the points of the line that lie within one. */
  rejoined(line: PartingLine): PartingLine {
    if (this.wholes.size === 0) return line;
    return { ...line, points: line.points.map((each) => ({ ...each, edge: this.wholes.get(each.edge) ?? each.edge })) };
  }
}
