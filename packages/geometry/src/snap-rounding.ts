import type { Plan } from "./plan.ts";
import { PlanGrid } from "./plan-grid.ts";

export type Segment = [from: number, to: number];

/** Pitches. More than the error in a computed crossing. */
const DOUBT = 1e-6;

/** The lattice points nearest to where segments cross one another. */
function crossings(plan: Plan, segments: Segment[]): Set<number> {
  const { x, y } = plan;
  const doubt = DOUBT * plan.pitch;
  const found = new Set<number>();
  const from = segments.map((segment) => segment[0]);
  const to = segments.map((segment) => segment[1]);
  const { starts, items } = new PlanGrid(segments.length, (i, into) => plan.corners(into, from[i], to[i]));
  for (let cell = 0; cell + 1 < starts.length; cell++)
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const a = from[items[i]];
      const b = to[items[i]];
      for (let j = starts[cell]; j < i; j++) {
        const c = from[items[j]];
        const d = to[items[j]];
        if (plan.turn(a, b, c) * plan.turn(a, b, d) >= 0) continue;
        const before = plan.turn(c, d, a);
        const after = plan.turn(c, d, b);
        if (before * after >= 0) continue;
        const along = before / (before - after);
        // A crossing on the border of two pixels takes both: a spare one does no harm, a missing one does.
        for (const dx of [-doubt, doubt])
          for (const dy of [-doubt, doubt])
            found.add(plan.point(x[a] + along * (x[b] - x[a]) + dx, y[a] + along * (y[b] - y[a]) + dy));
      }
    }
  return found;
}

/**
 * Snap rounding (Hobby, 1999): bends each segment through every end or crossing whose pixel it
 * enters. The paths of one layer then meet only at their points. All layers bend through the same
 * points, so a line that two layers share stays shared.
 */
export function snapRound(plan: Plan, layers: Segment[][]): number[][][] {
  const { x, y, pitch } = plan;
  const hot = new Set<number>();
  for (const segments of layers) {
    for (const [from, to] of segments) hot.add(from).add(to);
    for (const point of crossings(plan, segments)) hot.add(point);
  }
  const pixels = [...hot];
  const grid = new PlanGrid(pixels.length, (i, into) => plan.corners(into, pixels[i]));
  const corners = new Float64Array(6);

  const route = ([from, to]: Segment): number[] => {
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const halfPixel = ((Math.abs(dx) + Math.abs(dy)) * pitch) / 2;
    const path = [from, to];
    grid.scan(plan.corners(corners, from, to), pitch, (first, last) => {
      for (let i = grid.starts[first]; i < grid.starts[last + 1]; i++) {
        const point = pixels[grid.items[i]];
        const side = plan.turn(from, to, point);
        if (Math.abs(side) > halfPixel || point === from || point === to) continue;
        if ((x[point] - x[from]) * (x[point] - x[to]) > 0 || (y[point] - y[from]) * (y[point] - y[to]) > 0) continue;
        // A segment exactly through a pixel's corner counts as passing just to the left of it.
        if (Math.abs(side) < halfPixel || side * dy > 0) path.push(point);
      }
    });
    // A point on the border of two cells is listed in both.
    return path.length === 2 ? path : [...new Set(path)].sort((a, b) => (x[a] - x[b]) * dx + (y[a] - y[b]) * dy);
  };
  return layers.map((segments) => segments.map(route));
}
