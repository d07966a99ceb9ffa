import { type Plan, SAME_HEIGHT } from "@toolroom/geometry";
import { toRadians } from "@toolroom/model";
import { type Loop, type OutlineEdge, type Range, SHAVE } from "./outline.ts";
import type { SheetField } from "./sheet-field.ts";

/** Rise over run of the steepest step: 5° of draft, so that steel does not rub on steel. */
export const STEEPEST = 1 / Math.tan(toRadians(5));

/** mm in plan. The run of a step that the product forces to be vertical, and the least spacing of added points. */
const SHEER_RUN = 0.004;

/** mm along the outline. A sharp edge that stays off the level for longer is a step in the product, however slight. */
const WIDEST_SPIKE = 6;

/** mm. The line does not leave the level for less. */
const LEAST_STEP = 0.01;

/** mm along the outline. A line that is within `LEAST_STEP` of the level for less is only passing through it. */
const PASSING = 0.5;

export interface PartingPoint {
  point: number;
  height: number;
  /** The edge of the outline that it starts, or lies on. */
  edge: OutlineEdge;
}

/** A closed line on which cavity and core meet the product: the main parting line, or a shut-off's rim. */
export interface PartingLine {
  points: PartingPoint[];
  hole: boolean;
  /** The surface that it follows, if a person has described one. */
  sheet?: SheetField;
}

/** A corner of the line while it is being shaped. Each edge has its own two ends, so the line can jump between edges. */
export interface Knot {
  edge: OutlineEdge;
  along: number;
  height: number;
  /** Where it may move to. */
  range: Range;
}

/** Each shaping rule is written for what lies above the level, and run again upside down. */
const SIGNS = [1, -1] as const;
type Sign = (typeof SIGNS)[number];

const lowOf = ({ low, high }: Range, sign: Sign) => (sign > 0 ? low : -high);
const highOf = ({ low, high }: Range, sign: Sign) => (sign > 0 ? high : -low);
const mix = (a: number, b: number, share: number) => a + (b - a) * share;

function between(a: Knot, b: Knot, share: number, height: number): Knot {
  const range = { low: mix(a.range.low, b.range.low, share), high: mix(a.range.high, b.range.high, share) };
  return { edge: a.edge, along: mix(a.along, b.along, share), height, range };
}

/** Cuts off every peak that is only noise: one that the product allows to go whole, down to its higher foot. */
function shavePeaks(knots: Knot[], level: number, sign: Sign): void {
  const at = (i: number) => knots[((i % knots.length) + knots.length) % knots.length];
  const looseAt = ({ edge, along }: Knot) => edge.ends[along].loose;
  const height = (i: number) => sign * at(i).height;
  const foot = (peak: number, way: number) => {
    let i = peak;
    while (Math.abs(i - peak) < knots.length && height(i) > sign * level && height(i + way) <= height(i) + 1e-6)
      i += way;
    return i;
  };
  for (let changed = true; changed; ) {
    changed = false;
    for (let peak = 0; peak < knots.length; peak++) {
      if (height(peak) <= sign * level || height(peak) <= height(peak - 1) || height(peak) < height(peak + 1)) continue;
      const [first, last] = [foot(peak, -1), foot(peak, 1)];
      const floor = Math.max(height(first), height(last), sign * level);
      const above: Knot[] = [];
      for (let i = first; i <= last; i++) if (height(i) > floor) above.push(at(i));
      const sharp = above.filter((knot) => highOf(looseAt(knot), sign) - sign * knot.height < 2 * SHAVE);
      if (sharp.reduce((width, { edge }) => width + edge.length / 2, 0) > WIDEST_SPIKE) continue;
      if (above.some((knot) => lowOf(looseAt(knot), sign) > floor + SAME_HEIGHT)) continue;
      for (const knot of above) knot.height = sign * floor;
      changed ||= above.length > 0;
    }
  }
}

/** Where a sloping edge of a wall passes through the level, the line stays level up to that place. */
function levelCrossings(start: Knot, end: Knot, level: number): Knot[] {
  const crossings: Knot[] = [];
  for (const sign of SIGNS)
    for (const [flat, raised] of [
      [start, end],
      [end, start],
    ]) {
      const under = sign * level - lowOf(flat.range, sign);
      const over = sign * (raised.height - level);
      if (under > SAME_HEIGHT && over > 0 && sign * (flat.height - level) <= 0)
        crossings.push(between(flat, raised, under / (under + over), level));
    }
  return crossings.sort((a, b) => a.along - b.along);
}

/** Leans the steps that fall in the order of `knots`, as far as the wall that they are on allows. */
function draftSteps(knots: Knot[], level: number, sign: Sign): Knot[] {
  const summit = knots.reduce((best, { height }, i) => (sign * height > sign * knots[best].height ? i : best), 0);
  const drafted = [knots[summit]];
  let lift = 0;
  for (let i = 1; i < knots.length; i++) {
    const previous = drafted[drafted.length - 1];
    const knot = knots[(summit + i) % knots.length];
    const run = knot.edge === previous.edge ? Math.abs(knot.along - previous.along) * knot.edge.length : 0;
    const ramp = sign * previous.height - STEEPEST * run;
    const height = sign * knot.height;
    if (lift > 0 && run > 0 && ramp < height) {
      const share = lift / (lift + height - ramp);
      drafted.push(between(previous, knot, share, mix(previous.height - sign * lift, knot.height, share)));
    }
    const raised = Math.min(ramp, highOf(knot.range, sign));
    lift = raised > Math.max(height, sign * level) + SAME_HEIGHT ? raised - height : 0;
    drafted.push(lift > 0 ? { ...knot, height: sign * raised } : knot);
  }
  return drafted;
}

/** The lattice point next to an edge on the product's side, so that a narrow opening is never pinched shut. */
export function pointOn(plan: Plan, { from, to, length }: OutlineEdge, along: number): number {
  const [dx, dy] = [plan.x[to] - plan.x[from], plan.y[to] - plan.y[from]];
  const inward = (0.75 * plan.step) / length;
  const square = dx === 0 || dy === 0;
  const x = plan.x[from] + along * dx - (square ? 0 : dy * inward);
  const y = plan.y[from] + along * dy + (square ? 0 : dx * inward);
  return plan.point(x, y, plan.step);
}

/** Gives each point of the outline one height. Where the line jumps, the longer edge takes the step. */
export function settle(plan: Plan, edges: OutlineEdge[], knots: Knot[], level: number): PartingPoint[] {
  const byEdge = new Map<OutlineEdge, Knot[]>(edges.map((edge) => [edge, []]));
  for (const knot of knots) byEdge.get(knot.edge)?.push(knot);
  const runs = Array.from(byEdge.values(), (run) => run.sort((a, b) => a.along - b.along));
  const corners = runs.map((run, i) => {
    const before = runs.at(i - 1)?.at(-1) ?? run[0];
    const [short, long] = before.edge.length < run[0].edge.length ? [before, run[0]] : [run[0], before];
    return Math.abs(long.height - short.height) <= SAME_HEIGHT && long.height === level ? level : short.height;
  });

  return runs.flatMap((run, i) => {
    const edge = edges[i];
    const gap = SHEER_RUN / edge.length;
    const inner = run.slice(1, -1);
    const [start, end] = [run[0], run[run.length - 1]];
    if (Math.abs(start.height - corners[i]) > SAME_HEIGHT) inner.unshift(start);
    if (Math.abs(end.height - corners[(i + 1) % runs.length]) > SAME_HEIGHT) inner.push(end);
    const points = [{ point: edge.from, height: corners[i], edge }];
    let reached = 0;
    for (const knot of inner) {
      const along = Math.max(reached + gap, Math.min(knot.along, 1 - gap));
      if (along > 1 - gap / 2) break;
      points.push({ point: pointOn(plan, edge, along), height: knot.height, edge });
      reached = along;
    }
    return points;
  });
}

/** Puts on the level what keeps close to it. */
function snapToLevel(ends: Knot[], level: number): void {
  const isNear = (i: number) => Math.abs(ends[i].height - level) <= LEAST_STEP;
  for (let first = 0; first < ends.length; first++) {
    if (!isNear(first)) continue;
    let [last, length] = [first, 0];
    for (; last + 1 < ends.length && isNear(last + 1); last++) if (last % 2 === 0) length += ends[last].edge.length;
    const [before, after] = [ends[first - 1], ends[last + 1]].map((knot) => knot?.height - level);
    if (!(before * after < 0 && length < PASSING)) for (const knot of ends.slice(first, last + 1)) knot.height = level;
    first = last;
  }
}

/** The line round one loop: at `level` wherever the product allows, else on the product's nearest edge. */
export function partingLine(plan: Plan, { edges, hole }: Loop, level: number): PartingLine {
  const ends = edges.flatMap((edge) =>
    edge.ends.map(
      ({ wall }, along): Knot => ({ edge, along, height: Math.min(wall.high, Math.max(wall.low, level)), range: wall }),
    ),
  );
  snapToLevel(ends, level);
  for (const sign of SIGNS) shavePeaks(ends, level, sign);
  let knots = edges.flatMap((_, i) => {
    const [start, end] = [ends[2 * i], ends[2 * i + 1]];
    return [start, ...levelCrossings(start, end, level), end];
  });
  for (const sign of SIGNS) knots = draftSteps(draftSteps(knots, level, sign).reverse(), level, sign).reverse();
  return { points: settle(plan, edges, knots, level), hole };
}
