import { type Border, edgeKey, type Plan, type VerticalRays } from "@toolroom/geometry";
import { InputError } from "@toolroom/model";

/** mm in plan. Facets that stray less than this from a wall are taken for tessellation noise. */
export const WALL_NOISE = 0.02;

/** mm in plan. To stay flat, the parting line may cut across facets this near the outline. */
export const SHAVE = 2 * WALL_NOISE;

/** mm. A shorter rise within `WALL_NOISE` of the outline is a chamfer or a fillet, not a wall. */
const LEAST_WALL = 0.1;

export interface Range {
  low: number;
  high: number;
}

/** The heights at which the halves may meet, at one end of an edge of the outline. */
export interface Station {
  /** The product's lowest and highest point exactly on the outline. */
  exact: Range;
  /** The same, with walls that lean only through noise taken as vertical. */
  wall: Range;
  /** Everything within `SHAVE` of the outline. */
  loose: Range;
}

export interface OutlineEdge {
  from: number;
  to: number;
  length: number;
  ends: [Station, Station];
}

/** A closed run of edges, with the product on its left. */
export interface Loop {
  edges: OutlineEdge[];
  hole: boolean;
}

/** Draft keeps rising at twice the depth; a vertical wall has already ended. */
const isWall = (nearRise: number, furtherRise: number) => nearRise > LEAST_WALL && furtherRise < nearRise / 4;

function survey(plan: Plan, rays: VerticalRays, top: Border, bottom: Border): OutlineEdge {
  const { from, to } = top;
  const length = plan.distance(from, to);
  const [dx, dy] = [plan.x[to] - plan.x[from], plan.y[to] - plan.y[from]];
  const inward = Math.atan2(dx, -dy);
  // Keeps clear of a step at the edge's end. A very short edge has no trustworthy normal, so look all round it.
  const inset = Math.min(0.5, (3 * WALL_NOISE) / length);
  const bearings = length > 2 * WALL_NOISE ? 1 : 6;
  const exactAt = (along: number): Range => {
    const [a, b] = [bottom, top].map(({ heights }) => heights[0] + along * (heights[1] - heights[0]));
    return { low: Math.min(a, b), high: Math.max(a, b) };
  };
  const widen = ({ low, high }: Range, along: number, depth: number): Range => {
    const range = { low, high };
    for (let k = 0; k < bearings; k++) {
      const bearing = inward + (2 * Math.PI * k) / bearings;
      const x = plan.x[from] + along * dx + depth * Math.cos(bearing);
      const y = plan.y[from] + along * dy + depth * Math.sin(bearing);
      for (const [start, end] of rays(x, y)) {
        range.low = Math.min(range.low, start);
        range.high = Math.max(range.high, end);
      }
    }
    return range;
  };
  const station = (end: number, along: number): Station => {
    const exact = exactAt(end);
    const here = exactAt(along);
    const near = widen(here, along, WALL_NOISE);
    const further = widen(near, along, SHAVE);
    const atEnd = ({ low, high }: Range): Range => ({
      low: here.low - low > LEAST_WALL ? Math.min(exact.low, low) : exact.low - (here.low - low),
      high: high - here.high > LEAST_WALL ? Math.max(exact.high, high) : exact.high + (high - here.high),
    });
    const wall = {
      low: isWall(here.low - near.low, near.low - further.low) ? atEnd(near).low : exact.low,
      high: isWall(near.high - here.high, further.high - near.high) ? atEnd(near).high : exact.high,
    };
    return { exact, wall, loose: atEnd(further) };
  };
  return { from, to, length, ends: [station(0, inset), station(1, 1 - inset)] };
}

/** Where loops touch, the sharpest right turn keeps to the same opening. */
function following({ x, y }: Plan, { from, to }: OutlineEdge, choices: OutlineEdge[]): OutlineEdge {
  const back = Math.atan2(y[from] - y[to], x[from] - x[to]);
  const sweep = (edge: OutlineEdge) =>
    (Math.atan2(y[edge.to] - y[to], x[edge.to] - x[to]) - back + 2 * Math.PI) % (2 * Math.PI);
  return choices.reduce((best, edge) => (sweep(edge) < sweep(best) ? edge : best));
}

/** The product's outline in plan, through holes included. */
export function traceOutline(plan: Plan, top: Border[], bottom: Border[], rays: VerticalRays): Loop[] {
  if (top.length === 0) throw new InputError("The product has no area when seen along the pull direction.");
  const below = new Map(bottom.map((border) => [edgeKey(border.from, border.to), border]));
  const leaving = new Map<number, OutlineEdge[]>();
  for (const border of top) {
    const under = below.get(edgeKey(border.from, border.to));
    if (!under)
      throw new InputError("The product's surface is not closed: its top and bottom have different outlines.");
    leaving.set(border.from, [...(leaving.get(border.from) ?? []), survey(plan, rays, border, under)]);
  }

  const loops: Loop[] = [];
  const remaining = new Set([...leaving.values()].flat());
  for (const first of remaining) {
    const edges: OutlineEdge[] = [];
    for (let edge = first; remaining.delete(edge); edge = following(plan, edge, leaving.get(edge.to) ?? []))
      edges.push(edge);
    const area = edges.reduce((sum, { from, to }) => sum + plan.turn(first.from, from, to), 0);
    loops.push({ edges, hole: area < 0 });
  }
  return loops;
}
