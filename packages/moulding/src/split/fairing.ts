import type { Plan } from "@toolroom/geometry";
import { add, cross, distance, dot, lerp, norm, scale, subtract, type Vec3 } from "@toolroom/model";
import type { PartingLine, PartingPoint } from "./parting-line.ts";

/** mm. An added point is left out if it is this near the line without it; or if it is a jog this low, and the product allows. */
const [NEEDLESS, JOG] = [0.01, 0.2];

/** mm by which a point of a zigzag is above or below its neighbours' chord, at the least and at the most. */
const [LEAST_ZIG, MOST_ZIG] = [2e-3, 0.25];
/** A zigzag changes its bend this often among the points within this many of one. No curve is meshed so coarsely. */
const [TURNS, WINDOW] = [3, 4];
/** mm. A level segment that stands alone and is no longer is part of a zigzag. */
const LONGEST_TREAD = 1;
const PASSES = 4;

/** The line without the added points that would only make slivers of the faces along it. */
function withoutJogs({ x, y }: Plan, points: PartingPoint[]): PartingPoint[] {
  const placeOf = ({ point, height }: PartingPoint): Vec3 => [x[point], y[point], height];
  const kept = [points[0]];
  for (let i = 1; i < points.length; i++) {
    const { point, edge, height } = points[i];
    const [before, here, after] = [kept[kept.length - 1], points[i], points[(i + 1) % points.length]].map(placeOf);
    const off = norm(cross(subtract(here, before), subtract(after, before))) / distance(before, after);
    const [back, on] = [before, after].map((other) => Math.hypot(other[0] - here[0], other[1] - here[1]));
    const instead = lerp(before, after, back / (back + on))[2];
    const endsLevel = (before[2] === height && back > JOG) || (after[2] === height && on > JOG);
    const { low, high } = edge.ends[back < on ? 0 : 1].loose;
    const isJog = Math.abs(instead - height) <= JOG && instead >= low && instead <= high;
    if (point === edge.from || endsLevel || !(off <= NEEDLESS || isJog)) kept.push(points[i]);
  }
  return kept;
}

/** The value at 0 of the parabola that best fits some values (least squares, by Cramer's rule). */
function fitAtZero(samples: [at: number, value: number][]): number {
  const sum = (weight: (at: number, value: number) => number) =>
    samples.reduce((total: Vec3, [at, value]) => add(total, scale([1, at, at * at], weight(at, value))), [0, 0, 0]);
  const others = cross(
    sum((at) => at),
    sum((at) => at * at),
  );
  return (
    dot(
      sum((_, value) => value),
      others,
    ) /
    dot(
      sum(() => 1),
      others,
    )
  );
}

/** Across a curved face the outline zigzags from facet to facet. This leads the line smoothly, within the product's noise. */
function withoutZigzags(plan: Plan, points: PartingPoint[]): PartingPoint[] {
  const count = points.length;
  if (count <= 2 * WINDOW + 2) return points;
  const wrap = (i: number) => (i + count) % count;
  const runs = points.map(({ point }, i) => plan.distance(point, points[wrap(i + 1)].point));
  let heights = points.map(({ height }) => height);
  const rises = heights.map((height, i) => heights[wrap(i + 1)] - height);
  const zigs = rises.map(
    (rise, i) => (rises[wrap(i - 1)] * runs[i] - rise * runs[wrap(i - 1)]) / (runs[i] + runs[wrap(i - 1)]),
  );
  // A steep segment is the product's own, and so is a level stretch.
  const isLevel = (i: number) =>
    rises[i] === 0 && (heights[i] === 0 || runs[i] > LONGEST_TREAD || rises[wrap(i - 1)] * rises[wrap(i + 1)] === 0);
  const isGentle = (i: number) => Math.abs(rises[i]) < runs[i] && !isLevel(i);
  const isFree = (i: number) => Math.abs(zigs[i]) < MOST_ZIG && isGentle(i) && isGentle(wrap(i - 1));
  const noisy = [...points.keys()].filter(isFree).flatMap((i) => {
    const reach = (way: number) => {
      let steps = 1;
      while (steps < WINDOW && isFree(wrap(i + way * steps))) steps++;
      return steps;
    };
    const back = reach(-1);
    const window = Array.from({ length: back + reach(1) + 1 }, (_, k) => wrap(i - back + k));
    const bends = window.flatMap((k) => (isFree(k) && Math.abs(zigs[k]) > LEAST_ZIG ? Math.sign(zigs[k]) : []));
    return bends.filter((bend, k) => bend === -bends[k - 1]).length >= TURNS ? { i, back, window } : [];
  });
  for (let pass = 0; pass < PASSES; pass++) {
    const next = [...heights];
    for (const { i, back, window } of noisy) {
      let at = -window.slice(0, back).reduce((sum, k) => sum + runs[k], 0);
      const fit = fitAtZero(
        window.map((k) => {
          at += runs[k];
          return [at - runs[k], heights[k]];
        }),
      );
      const { height, edge } = points[i];
      const { low, high } = edge.ends[0].loose;
      next[i] = Math.min(Math.max(high, height), Math.max(Math.min(low, height), fit));
    }
    heights = next;
  }
  return points.map((each, i) => ({ ...each, height: heights[i] }));
}

/** A line without the noise of its mesh, which would be a ripple or a sliver right across the land. */
export const faired = (plan: Plan, line: PartingLine): PartingLine => ({
  ...line,
  points: withoutZigzags(plan, withoutJogs(plan, line.points)),
});
