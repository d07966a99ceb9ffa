import { deviations } from "@toolroom/assembly";
import type { Stretch } from "@toolroom/geometry";
import {
  axisAlong,
  type Box,
  type Face,
  type Form,
  formFrame,
  type Hole,
  type Pocket,
  placePoint,
  type ScrewThread,
  type Vec3,
} from "@toolroom/model";
import { type Rays, SIDES, toProgram } from "./sides.ts";

/** One step of a bore along one of the part's axes, in the part's coordinates, as its thread's ends are. */
export interface Step extends Pick<Form, "purpose" | "note" | "thread" | "fit" | "isSeat"> {
  axis: number;
  centre: Vec3;
  from: number;
  to: number;
  /** At those two ends. */
  diameters: [number, number];
}

/** mm from a hole's wall at which rays look for steel round it, and for steel in its way. Its facets lie 0.02 inside. */
const OUTSIDE = 0.1;
const INSIDE = 0.04;
const SLIGHT = 0.01;
/** mm by which the steel round a hole's mouth may differ in height before a drill would wander. */
const UNEVEN = 0.5;
const AROUND = Array.from({ length: 6 }, (_, i) => [
  Math.cos(0.3 + (i * Math.PI) / 3),
  Math.sin(0.3 + (i * Math.PI) / 3),
]);

/** A pocket's steps, if it is a bore that a drill could follow. A runner lies half open, and is milled. */
export function stepsOf({ form, frame }: Pocket, box: Box): Step[] | undefined {
  if (form.kind !== "round") return undefined;
  const placed = formFrame({ form, frame });
  const axis = axisAlong(placed.z);
  if (axis < 0 || (axis !== 2 && (form.purpose === "melt" || form.purpose === "vent"))) return undefined;
  const centre = placePoint(placed, [form.x, form.y, 0]);
  const along = (z: number) => centre[axis] + placed.z[axis] * z;
  const { purpose, note, fit, isSeat } = form;
  const thread = form.thread && { ...form.thread, mouth: along(form.thread.mouth), end: along(form.thread.end) };
  const steps = form.profile.slice(1).flatMap((end, i): Step[] => {
    const ends = [form.profile[i], end].map(([diameter, z]) => ({ diameter, at: along(z) }));
    const [low, high] = ends.sort((a, b) => a.at - b.at);
    if (Math.min(high.at, box.max[axis]) - Math.max(low.at, box.min[axis]) < SLIGHT) return [];
    const diameters: Step["diameters"] = [low.diameter, high.diameter];
    return [{ axis, centre, from: low.at, to: high.at, diameters, purpose, note, thread, fit, isSeat }];
  });
  const radius = Math.max(0, ...steps.flatMap(({ diameters }) => diameters)) / 2;
  const isInside = [0, 1, 2].every(
    (k) => k === axis || (centre[k] - radius > box.min[k] && centre[k] + radius < box.max[k]),
  );
  return isInside ? steps : undefined;
}

const isLevel = (a: Step, b: Step, k: number) => Math.abs(a.centre[k % 3] - b.centre[k % 3]) < 1e-3;
const isCoaxial = (a: Step, b: Step) => a.axis === b.axis && isLevel(a, b, a.axis + 1) && isLevel(a, b, a.axis + 2);
const isStraight = ({ diameters }: Step) => Math.abs(diameters[0] - diameters[1]) < 1e-6;
/** A cone that ends in a tip is the point of the drill that made the step before it. */
const isPoint = ({ diameters, from, to }: Step) =>
  Math.min(...diameters) < 0.15 * Math.max(...diameters) && to - from < Math.max(...diameters) / 2;
/** Screws that come from the two ends of one hole each have their own thread. */
const finishOf = ({ purpose, note, thread, fit }: Step) =>
  purpose === "thread" ? `${note} ${thread && thread.end > thread.mouth}` : (fit ?? purpose === "fit");

/** In mm from the nominal size. Classes are known up to 500 mm. */
export function limitsOf(fit: string | undefined, size: number): Hole["fit"] {
  if (!fit || size > 500) return undefined;
  const { lower, upper } = deviations(size, fit);
  return { lower: lower / 1000, upper: upper / 1000 };
}

function join(into: Step, { to, thread, isSeat }: Step): void {
  into.to = Math.max(into.to, to);
  into.isSeat ||= isSeat;
  if (thread && into.thread && (thread.end - into.thread.end) * (thread.end - thread.mouth) > 0)
    into.thread = { ...thread, mouth: into.thread.mouth };
}

/** Steps of one size that run into each other are one hole, as a cooling line and its plug's drilling are. */
function joined(steps: Step[]): Step[] {
  const all: Step[] = [];
  for (const step of steps.toSorted((a, b) => a.from - b.from)) {
    const earlier = all.find(
      (other) =>
        isCoaxial(step, other) &&
        [step, other].every(isStraight) &&
        Math.abs(step.diameters[0] - other.diameters[0]) < 1e-6 &&
        finishOf(step) === finishOf(other) &&
        step.from <= other.to + SLIGHT,
    );
    if (earlier) join(earlier, step);
    else all.push({ ...step });
  }
  return all;
}

/** A step cut down to where steel surrounds it, with the ends from which a tool can come: 0 the low one, 1 the high. */
export interface Surveyed {
  step: Step;
  ends: number[];
  /** For each end, whether the steel round it is uneven. */
  isBroken: boolean[];
}

/** Around all the rays that survey a step. */
export function columnOf({ axis, centre, diameters }: Step): Box {
  const reach = Math.max(...diameters) / 2 + OUTSIDE + SLIGHT;
  const [min, max] = [-1, 1].map((sign) => centre.map((mm, k) => mm + sign * (k === axis ? Infinity : reach)) as Vec3);
  return { min, max };
}

/** A stored version's solid may be drilled less far behind a thread than its design is today, and is drawn as it is. */
function asDrilled(step: Step, { mouth, end }: ScrewThread, inside: Stretch[]): Step {
  return end > mouth
    ? {
        ...step,
        to: Math.min(step.to, ...inside.map(([a]) => a).filter((at) => at > end - SLIGHT && at < step.to - SLIGHT)),
      }
    : {
        ...step,
        from: Math.max(
          step.from,
          ...inside.map(([, b]) => b).filter((at) => at < end + SLIGHT && at > step.from + SLIGHT),
        ),
      };
}

/** Nothing, if no steel surrounds it. */
export function surveyed(planned: Step, rays: Rays): Surveyed[] {
  const { axis, centre, diameters } = planned;
  const ring = (radius: number) =>
    AROUND.map(([u, v]) => {
      const point: Vec3 = [...centre];
      point[(axis + 1) % 3] += radius * u;
      point[(axis + 2) % 3] += radius * v;
      return rays(axis, point);
    });
  const step = planned.thread
    ? asDrilled(planned, planned.thread, ring(Math.min(...diameters) / 2 - INSIDE).flat())
    : planned;
  const walls = ring(Math.max(...diameters) / 2 + OUTSIDE).map((stretches) =>
    stretches.flatMap(([a, b]) =>
      Math.min(b, step.to) - Math.max(a, step.from) > SLIGHT ? [Math.max(a, step.from), Math.min(b, step.to)] : [],
    ),
  );
  if (walls.flat().length === 0) return [];
  const [from, to] = [Math.min(...walls.flat()), Math.max(...walls.flat())];
  const diameterAt = (at: number) =>
    diameters[0] + ((diameters[1] - diameters[0]) * (at - step.from)) / (step.to - step.from);
  const trimmed: Step = { ...step, from, to, diameters: [diameterAt(from), diameterAt(to)] };
  const [low, high] = trimmed.diameters;
  const inTheWay = [rays(axis, centre), ...ring(Math.min(low, high) / 2 - INSIDE)].flat();
  const isOpen = [
    low > high - 1e-6 && inTheWay.every(([a]) => a > to - SLIGHT),
    high > low - 1e-6 && inTheWay.every(([, b]) => b < from + SLIGHT),
  ];
  const isBroken = [from, to].map((mouth) => walls.some((ends) => ends.every((at) => Math.abs(at - mouth) > UNEVEN)));
  return [{ step: trimmed, ends: [0, 1].filter((end) => isOpen[end]), isBroken }];
}

/** Whether any of one pocket's steps is one of these, however they have been trimmed. */
export const isAmong = (some: Step[], steps: Step[] = []): boolean =>
  some.some((a) => steps.some((b) => isCoaxial(a, b) && a.purpose === b.purpose && a.from < b.to && b.from < a.to));

const tidy = (mm: number) => Math.round(mm * 1e4) / 1e4 + 0;

/**
 * Each hole under the side that it is made from. One that is open at both ends goes to its thread's mouth, or with
 * the other steps on its axis, or else to the face that it is nearer, or else to `usual` or the side that has most holes already.
 */
export function holesBySide(
  steps: Step[],
  survey: (step: Step) => Surveyed[],
  box: Box,
  usual?: Face,
): { holes: Map<Face, Hole[]>; closed: Step[] } {
  const points = steps.filter(isPoint);
  const all = joined(steps.filter((step) => !isPoint(step))).flatMap(survey);
  const forced = all.filter(({ ends }) => ends.length === 1);
  const counts = SIDES.map(() => [0, 0]);
  for (const { step, ends } of forced) counts[step.axis][ends[0]]++;
  const frames = SIDES.map((pair) => pair.map((side) => toProgram(side, box)));
  const holes = new Map<Face, Hole[]>();
  for (const { step, ends, isBroken } of all) {
    if (ends.length === 0) continue;
    const { axis, centre, from, to, diameters, purpose, note, thread, isSeat } = step;
    const gaps = [from - box.min[axis], box.max[axis] - to];
    const nearer = Math.abs(gaps[0] - gaps[1]) > SLIGHT ? Number(gaps[1] < gaps[0]) : undefined;
    const sibling = ends.length === 1 ? undefined : forced.find((other) => isCoaxial(step, other.step))?.ends[0];
    const preferred = usual && SIDES[axis].includes(usual) ? SIDES[axis].indexOf(usual) : undefined;
    const end =
      ends.length === 1
        ? ends[0]
        : ((thread ? Number(thread.mouth > thread.end) : purpose === "thread" ? nearer : undefined) ??
          sibling ??
          preferred ??
          nearer ??
          Number(counts[axis][1] >= counts[axis][0]));
    const side = SIDES[axis][end];
    const placed = (at: number) => placePoint(frames[axis][end], centre.with(axis, at) as Vec3).map(tidy);
    const [a, b] = [from, to].map(placed);
    const fit = isStraight(step) && limitsOf(step.fit, diameters[0]);
    const point = points.find(
      (cone) =>
        isCoaxial(cone, step) &&
        Math.abs(cone.diameters[end] - diameters[end]) < 1e-6 &&
        Math.abs(end === 1 ? cone.to - from : cone.from - to) < SLIGHT,
    );
    const hole: Hole = {
      x: a[0],
      y: a[1],
      top: Math.max(a[2], b[2]),
      bottom: Math.min(a[2], b[2]),
      diameter: tidy(diameters[end]),
      ...(!isStraight(step) && { narrowest: tidy(diameters[1 - end]) }),
      ...(point && { point: tidy(point.to - point.from) }),
      ...(isBroken[end] && { isBroken: true }),
      ...(isSeat && { isSeat }),
      ...(fit && { fit }),
      purpose,
      note,
    };
    if (thread) {
      const { mouth, ...rest } = thread;
      hole.thread = { ...rest, end: Math.max(hole.bottom, Math.min(placed(mouth)[2], placed(thread.end)[2])) };
    }
    holes.get(side)?.push(hole) ?? holes.set(side, [hole]);
  }
  return { holes, closed: all.filter(({ ends }) => ends.length === 0).map(({ step }) => step) };
}
