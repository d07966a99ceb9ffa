import { PairMap } from "./pair-map.ts";

/** How many times finer than its pitch a plan's points may be placed. */
const SUBDIVISIONS = 4;
/** Coordinates stay under this many fine steps, so that `turn` has no rounding error. */
const RANGE = 2 ** 25;
/** mm. Finer than steel is cut, and coarser than the noise in a mesh file. */
const FINEST_PITCH = 2 ** -14;

/** Numbered points on a lattice in plan. On it, which side of a line a point lies is decided exactly. */
export class Plan {
  readonly x: number[];
  readonly y: number[];
  /** mm between the lattice's main points; a power of two. */
  readonly pitch: number;
  /** mm between its finest ones. */
  readonly step: number;
  private readonly extent: number;
  private readonly ids: PairMap;

  /** `extent`: the greatest distance along X or Y from the origin to any point. */
  constructor(extent: number, start?: Plan) {
    this.x = start?.x.slice() ?? [];
    this.y = start?.y.slice() ?? [];
    this.ids = new PairMap(start?.ids);
    this.extent = extent;
    this.pitch = Math.max(FINEST_PITCH, 2 ** Math.ceil(Math.log2((2 * extent * SUBDIVISIONS) / RANGE)));
    this.step = this.pitch / SUBDIVISIONS;
  }

  /** The same points, in a plan that can grow apart from this one. */
  fork(): Plan {
    return new Plan(this.extent, this);
  }

  /** The point nearest to x, y among those `spacing` apart, added if it is new. */
  point(x: number, y: number, spacing = this.pitch): number {
    const onX = Math.round(x / spacing) * spacing + 0;
    const onY = Math.round(y / spacing) * spacing + 0;
    return this.ids.get(onX / this.step, onY / this.step) ?? this.add(onX, onY);
  }

  /** Like `point`, but reuses a point within a pitch, so that noise does not tip a vertical wall over. */
  weld(x: number, y: number): number {
    const { pitch } = this;
    const [column, row] = [Math.floor(x / pitch), Math.floor(y / pitch)];
    for (let corner = 0; corner < 4; corner++) {
      const id = this.ids.get((column + (corner & 1)) * SUBDIVISIONS, (row + (corner >> 1)) * SUBDIVISIONS);
      if (id !== undefined) return id;
    }
    return this.point(x, y);
  }

  /** Twice the area of a triangle; positive if it runs counter-clockwise. */
  turn(a: number, b: number, c: number): number {
    const { x, y } = this;
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  distance(a: number, b: number): number {
    return Math.sqrt((this.x[b] - this.x[a]) ** 2 + (this.y[b] - this.y[a]) ** 2);
  }

  /** The place on the segment from a (0) to b (1) that is nearest to x, y, and how far away it is. */
  nearest(a: number, b: number, x: number, y: number): { along: number; distance: number } {
    const dx = this.x[b] - this.x[a];
    const dy = this.y[b] - this.y[a];
    const px = x - this.x[a];
    const py = y - this.y[a];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    return { along, distance: Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2) };
  }

  /** Writes points' coordinates as a `PlanGrid` takes them. */
  corners(into: Float64Array, a: number, b = a, c = b): Float64Array {
    into[0] = this.x[a];
    into[1] = this.y[a];
    into[2] = this.x[b];
    into[3] = this.y[b];
    into[4] = this.x[c];
    into[5] = this.y[c];
    return into;
  }

  private add(x: number, y: number): number {
    this.ids.set(x / this.step, y / this.step, this.x.length);
    this.x.push(x);
    return this.y.push(y) - 1;
  }
}

/** One number for the edge from one point to another, to key a map. */
export const edgeKey = (from: number, to: number): number => from * 2 ** 26 + to;

export type Triple = [number, number, number];

/** A triangle that is not vertical: its points counter-clockwise in plan, and its height at each. */
export interface Facet {
  points: Triple;
  heights: Triple;
}

/**
 * A facet's height at a point that snap rounding has put in it. A point within a pixel of an edge
 * takes the edge's height: the facet's plane may be too steep to extend, and its neighbour must agree.
 */
export function heightAt(plan: Plan, { points, heights }: Facet, point: number): number {
  const corner = points.indexOf(point);
  if (corner >= 0) return heights[corner];
  let least = plan.pitch * 0.75;
  let onEdge: number | undefined;
  let weighted = 0;
  for (let k = 0; k < 3; k++) {
    const next = (k + 1) % 3;
    const side = plan.turn(points[k], points[next], point);
    weighted += side * (heights[(k + 2) % 3] - heights[0]);
    if (Math.abs(side) >= least * plan.distance(points[k], points[next])) continue;
    const { along, distance } = plan.nearest(points[k], points[next], plan.x[point], plan.y[point]);
    if (distance >= least) continue;
    least = distance;
    onEdge = heights[k] + along * (heights[next] - heights[k]);
  }
  return onEdge ?? heights[0] + weighted / plan.turn(points[0], points[1], points[2]);
}
