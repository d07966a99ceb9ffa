import { type Curve, type Point2, toDegrees } from "@toolroom/model";
import { bearing, distance, type Span, united, without } from "../plane.ts";
import type { PlaneCircle } from "./true-circles.ts";

export type Segment = [Point2, Point2];

/** A turned feature seen along its axis. */
export interface Round {
  centre: Point2;
  radii: number[];
  /** By radius, for those with coarser facets than usual. */
  sags: Map<number, number>;
}

/** mm by which a vertex may miss its circle, and degrees that one facet may span. */
const ON = 2e-3;
const WIDEST = 31;

/** How far inside its circle a facet may lie: the kernel's chord error, or that of its finest polygon. */
const sagOf = (radius: number) => Math.max(0.021, radius * (1 - Math.cos(Math.PI / 128))) + ON;

/** Degrees, counter-clockwise from a start under 360. */
function spanAbout([a, b]: Segment, centre: Point2): Span {
  const [from, to] = [bearing(centre, a), bearing(centre, b)];
  const turn = ((to - from + 540) % 360) - 180;
  const start = ((turn > 0 ? from : to) + 360) % 360;
  return [start, start + Math.abs(turn)];
}

/** The angles that a segment covers, if it is a facet of that circle or a piece of one. */
function spanOn([a, b]: Segment, centre: Point2, radius: number, sag = 0): Span | undefined {
  const least = radius - Math.max(sag + ON, Math.min(sagOf(radius), radius * 0.021 + ON));
  const middle: Point2 = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  for (const point of [a, b, middle]) {
    const reach = distance(point, centre);
    if (reach < least || reach > radius + ON) return undefined;
  }
  const span = spanAbout([a, b], centre);
  return span[1] - span[0] > WIDEST ? undefined : span;
}

/** A cone meets a face at a radius that its profile does not list. Facets that cover 60° of it give it away. */
function radiiOf({ centre, radii }: Round, near: Segment[]): number[] {
  const covered = new Map<number, number>();
  for (const segment of near) {
    const radius = Math.max(distance(segment[0], centre), distance(segment[1], centre));
    const [from = 0, to = 0] = spanOn(segment, centre, radius) ?? [];
    if (from === to) continue;
    const known = [...radii, ...covered.keys()].find((each) => Math.abs(each - radius) < ON) ?? radius;
    covered.set(known, (covered.get(known) ?? 0) + to - from);
  }
  const found = [...covered].flatMap(([radius, degrees]) => (degrees >= 60 ? radius : []));
  // Smallest first: a facet of one circle may lie within the sag of a slightly larger one.
  return [...new Set([...radii, ...found])].sort((a, b) => a - b);
}

function arcsOf(spans: Span[], centre: Point2, radius: number): Curve[] {
  const wraps = spans.length > 1 && spans[0][0] < 1e-3 && spans[spans.length - 1][1] > 360 - 1e-3;
  const joined: Span[] = wraps ? [...spans.slice(1, -1), [spans[spans.length - 1][0], spans[0][1] + 360]] : spans;
  return joined.map(([from, to]) => ({
    kind: "arc",
    centre,
    radius,
    ...(to - from > 359.9 ? { from: 0, to: 360 } : { from, to }),
  }));
}

/** Those of some segments, which are sorted by X, that are facets of a turned feature. */
function facetsOf(round: Round, sorted: Segment[]): [Segment, PlaneCircle][] {
  const { centre } = round;
  const reach = Math.max(...round.radii) + ON;
  const near = sorted
    .slice(firstFrom(sorted, centre[0] - reach), firstFrom(sorted, centre[0] + reach))
    .filter(([a, b]) => Math.abs(a[1] - centre[1]) <= reach && distance(b, centre) <= reach);
  return radiiOf(round, near).flatMap((radius) =>
    near
      .filter((segment) => spanOn(segment, centre, radius, round.sags.get(radius)))
      .map((segment): [Segment, PlaneCircle] => [segment, { centre, radius }]),
  );
}

/** To a micrometre. The offset keeps the round numbers of a design away from where rounding turns over. */
const keyOf = ({ centre, radius }: PlaneCircle) => [...centre, radius].map((mm) => Math.round(mm * 1e3 + 0.137)).join();

/**
 * Turns the facets of circles back into arcs: those `known` from true edges, and those of the `rounds`. `groups` are the
 * visible segments and the hidden ones; an arc of the second is left out where the first has it.
 */
export function recoverArcs(
  groups: Segment[][],
  rounds: Round[],
  known: ReadonlyMap<Segment, PlaneCircle>,
): { arcs: Curve[]; rest: Segment[] }[] {
  const taken = new Map(known);
  const sorted = groups
    .flatMap((segments) => segments.filter((each) => !known.has(each)))
    .sort((a, b) => a[0][0] - b[0][0]);
  for (const [segment, circle] of rounds.flatMap((round) => facetsOf(round, sorted)))
    if (!taken.has(segment)) taken.set(segment, circle);

  const hidden = new Set(groups[1]);
  const circles = new Map<string, PlaneCircle & { spans: Span[][] }>();
  for (const [segment, circle] of taken) {
    const first = circles.get(keyOf(circle)) ?? { ...circle, spans: [[], []] };
    circles.set(keyOf(circle), first);
    const [from, to] = spanAbout(segment, first.centre);
    const spans = first.spans[Number(hidden.has(segment))];
    spans.push([from, Math.min(to, 360)]);
    if (to > 360) spans.push([0, to - 360]);
  }
  const arcs = groups.map((): Curve[] => []);
  for (const { centre, radius, spans } of circles.values()) {
    const gap = Math.min(2, toDegrees(0.02) / radius);
    const shown = united(spans[0], gap);
    arcs[0].push(...arcsOf(shown, centre, radius));
    arcs[1].push(...arcsOf(without(united(spans[1], gap), shown, gap), centre, radius));
  }
  return groups.map((segments, i) => ({ arcs: arcs[i], rest: segments.filter((segment) => !taken.has(segment)) }));
}

function firstFrom(segments: Segment[], x: number): number {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (segments[middle][0][0] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
