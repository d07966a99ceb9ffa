import {
  add,
  compose,
  cross,
  distance,
  type Form,
  formBox,
  IDENTITY,
  type Mesh,
  normalize,
  type Point2,
  placePoint,
  type RoundForm,
  subtract,
  translation,
  type Vec3,
} from "@toolroom/model";
import { formMesh, loft } from "./forms.ts";
import { onGrid } from "./pockets.ts";

/** mm by which a surface lies above a channel's own plane, by the channel's X and Y. */
export type Rise = (x: number, y: number) => number;

export interface Station {
  x: number;
  /** Across the span, in pieces of equal width: the heights that control each as a Bézier curve. */
  rise: number[][];
  /** Of a round section. */
  radius: number;
}

/** A section that runs along X over a surface. Straight lines join it from one station to the next. */
export interface Drape {
  /** Its least and greatest Y. */
  span: Point2;
  /** In Y and Z: a convex, counter-clockwise outline, or the middle of a circle. */
  section: { outline: Point2[] } | { centre: Point2 };
  stations: Station[];
}

/** mm from a channel's own plane that still counts as on it. */
export const ON_PLANE = 1e-6;
/** mm that a drape may leave its surface, and the share of its depth that a shallow one may. */
const [MOST_ERROR, ERROR_SHARE] = [0.02, 1 / 15];
/** mm. A section must not shrink to a point. */
const LEAST_RADIUS = 0.005;
/** The degree and the number of the pieces across a span, simplest first. */
const FITS = [
  [0, 1],
  [1, 1],
  [3, 1],
  [3, 2],
  [3, 4],
];

const between = (from: number, to: number, share: number): number => from + (to - from) * share;

/** De Casteljau's steps, each with its own parameter. If all are the same it is the curve's height there. */
export const blossom = (controls: number[], parameterOf: (step: number) => number): number =>
  controls.length === 1
    ? controls[0]
    : blossom(
        controls.slice(1).map((next, i) => between(controls[i], next, parameterOf(controls.length - 2))),
        parameterOf,
      );

/** The piece of a station that holds `y`, and the parameter that a Y has in that piece. */
export function pieceAt({ rise }: Pick<Station, "rise">, [from, to]: Point2, y: number) {
  const along = (at: number) => (rise.length * (at - from)) / (to - from);
  const index = Math.max(0, Math.min(rise.length - 1, Math.floor(along(y))));
  return { controls: rise[index], parameterOf: (at: number) => along(at) - index };
}

export function riseAt(station: Pick<Station, "rise">, span: Point2, y: number): number {
  const { controls, parameterOf } = pieceAt(station, span, y);
  return blossom(controls, () => parameterOf(y));
}

/** The curve through equally spaced heights. */
function controlsOf(heightAt: (share: number) => number, degree: number): number[] {
  if (degree < 3) return degree === 0 ? [heightAt(0.5)] : [heightAt(0), heightAt(1)];
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => heightAt(i / 3));
  return [a, (-5 * a + 18 * b - 9 * c + 2 * d) / 6, (2 * a - 9 * b + 18 * c - 5 * d) / 6, d];
}

function steps(from: number, to: number, pitch: number): number[] {
  const count = Math.max(1, Math.ceil((to - from) / pitch));
  return Array.from({ length: count + 1 }, (_, i) => between(from, to, i / count));
}

/** Without the stations that lie on the straight way between their neighbours, by Douglas and Peucker's method. */
function thinned(stations: Station[], tolerance: number): Station[] {
  const [first, last] = [stations[0], stations[stations.length - 1]];
  const [start, end] = [first.rise.flat(), last.rise.flat()];
  const offs = stations.map(({ x, rise }) => {
    const share = (x - first.x) / (last.x - first.x);
    return Math.max(...rise.flat().map((height, k) => Math.abs(height - between(start[k], end[k], share))));
  });
  const worst = offs.indexOf(Math.max(...offs));
  if (!(offs[worst] > tolerance)) return [first, last];
  return [...thinned(stations.slice(0, worst + 1), tolerance), ...thinned(stations.slice(worst), tolerance).slice(1)];
}

/** Parted where a level stretch starts or ends, which is to stay truly level. */
function atLevels(stations: Station[]): Station[][] {
  const heights = stations.map(({ rise }) => rise.join());
  const runs = [[stations[0]]];
  for (let i = 1; i < stations.length; i++) {
    runs[runs.length - 1].push(stations[i]);
    const isEnd = [-1, 1].some((way) => heights[i] === heights[i + 3 * way] && heights[i] !== heights[i - way]);
    if (isEnd && i < stations.length - 1) runs.push([stations[i]]);
  }
  return runs;
}

const ownFrame = ({ frame = IDENTITY, x, y }: Form) => compose(frame, translation([x, y, 0]));

/** Corners on the channel's plane go on along their flanks, until they are `overrun` mm above it. */
function overrunning(outline: Point2[], overrun: number): Point2[] {
  return outline.map(([y, z], i) => {
    const neighbours = [outline[(i + 1) % outline.length], outline[(i + outline.length - 1) % outline.length]];
    const flank = neighbours.filter((point) => Math.abs(point[1]) >= ON_PLANE);
    if (overrun === 0 || Math.abs(z) >= ON_PLANE) return [y, z];
    // Only a flank that opens outwards can go on without meeting the other.
    const lean = flank.length === 1 ? ((flank[0][0] - y) * overrun) / flank[0][1] : 0;
    const middle = outline.reduce((sum, [at]) => sum + at, 0) / outline.length;
    return [lean * (y - middle) > 0 ? y + lean : y, overrun];
  });
}

/** A form's section, and its radius at each X where that changes. Nothing if it does not run along X. */
function lengthwise(form: Form, overrun: number): { section: Drape["section"]; ends: Point2[] } | undefined {
  const [{ min, max }, frame] = [formBox(form), ownFrame(form)];
  const straight = (outline: Point2[]) => ({
    section: { outline: overrunning(outline, overrun) },
    ends: [min[0], max[0]].map((x): Point2 => [x, 0]),
  });
  if (form.kind === "block" && !form.frame)
    return straight([
      [min[1], min[2]],
      [max[1], min[2]],
      [max[1], max[2]],
      [min[1], max[2]],
    ]);
  if (Math.abs(frame.z[0]) < 1 - 1e-9) return undefined;
  const forwards = <T>(list: T[]) => (frame.z[0] > 0 ? list : list.toReversed());
  if (form.kind === "prism")
    return straight(forwards(form.outline.map(([u, v]) => placePoint(frame, [u, v, 0]).slice(1) as Point2)));
  if (form.kind !== "round") return undefined;
  const [x, y, z] = frame.origin;
  const ends = form.profile.map(([diameter, at]): Point2 => [x + at * frame.z[0], diameter / 2]);
  return { section: { centre: [y, z] }, ends: forwards(ends) };
}

/**
 * A form that runs along X, with each section raised to a surface that is looked at every `pitch` mm. What lies on
 * the channel's plane is moved to the height `overrun`.
 */
export function drapeOf(form: Form, rise: Rise, pitch: number, overrun = 0): Drape | undefined {
  const found = lengthwise(form, overrun);
  if (!found) return undefined;
  const { section, ends } = found;
  const { min, max } = formBox(form);
  const span: Point2 = [min[1], max[1]];
  const tolerance = Math.min(MOST_ERROR, ERROR_SHARE * (max[2] - min[2]));
  const stretches = ends.slice(1).map(([x], i) => steps(ends[i][0], x, pitch));
  const samples = stretches.flat().map((x) => steps(...span, pitch).map((y): Vec3 => [x, y, rise(x, y)]));
  const fitted = (x: number, [degree, pieces]: number[]) =>
    Array.from({ length: pieces }, (_, i) =>
      controlsOf((share) => rise(x, between(...span, (i + share) / pieces)), degree).map((mm) => onGrid(mm)),
    );
  // A circle stays a conic only if it is sheared evenly.
  const fits = "centre" in section ? FITS.slice(0, 2) : FITS;
  const isClose = (fit: number[]) =>
    samples.every((row) => {
      const station = { rise: fitted(row[0][0], fit) };
      return row.every(([, y, z]) => Math.abs(riseAt(station, span, y) - z) <= tolerance);
    });
  const fit = fits.find(isClose) ?? fits[fits.length - 1];
  const runs = stretches.flatMap((places, i) => {
    const all = places.map((x, k) => ({
      x,
      rise: fitted(x, fit),
      radius: Math.max(LEAST_RADIUS, between(ends[i][1], ends[i + 1][1], k / (places.length - 1))),
    }));
    return atLevels(all);
  });
  return { span, section, stations: runs.flatMap((run, i) => thinned(run, tolerance).slice(Math.sign(i))) };
}

/** How far a drape is raised at a place. */
export function riseOf({ span, stations }: Drape): Rise {
  return (x, y) => {
    const found = stations.findIndex((station, i) => i > 0 && station.x >= x);
    const [from, to] = stations.slice(found < 0 ? -2 : found - 1);
    return between(riseAt(from, span, y), riseAt(to, span, y), to.x > from.x ? (x - from.x) / (to.x - from.x) : 0);
  };
}

/** A drape before it is raised, with edges round it at every station. */
export function unraisedMesh({ section, stations }: Drape): Mesh {
  if ("outline" in section) {
    const levels = stations.map(({ x }) => section.outline.map(([y, z]): Vec3 => [x, y, z]));
    const { points, indices } = loft({ kind: "prism", x: 0, y: 0 }, levels);
    return { positions: new Float32Array(points), indices };
  }
  const profile = stations.map(({ x, radius }): Point2 => [2 * radius, x]);
  const origin: Vec3 = [0, ...section.centre];
  return formMesh({ kind: "round", x: 0, y: 0, profile, frame: { origin, x: [0, 0, -1], y: [0, 1, 0], z: [1, 0, 0] } });
}

/** A drilled form stays straight: each end of its axis is raised to the surface. An end on the channel's plane goes on by `overrun`. */
export function aimed(form: RoundForm, rise: Rise, overrun = 0): RoundForm {
  const frame = ownFrame(form);
  const [first, last] = [form.profile[0], form.profile[form.profile.length - 1]];
  const ends = [first, last].map(([, z]) => placePoint(frame, [0, 0, z]));
  const [from, to] = ends.map((end) => add(end, [0, 0, rise(end[0], end[1])]));
  const [length, z] = [distance(from, to), normalize(subtract(to, from))];
  const profile = form.profile.map(
    ([diameter, at]): Point2 => [diameter, (length * (at - first[1])) / (last[1] - first[1])],
  );
  for (const [i, end] of ends.entries()) {
    if (overrun === 0 || Math.abs(end[2]) >= ON_PLANE) continue;
    const [tip, next] = i === 0 ? profile : profile.toReversed();
    const by = (i === 0 ? -1 : 1) * (Math.abs(overrun) + tip[0]);
    if (next[1] !== tip[1]) tip[0] = Math.max(tip[0], tip[0] + ((next[0] - tip[0]) * by) / (next[1] - tip[1]));
    tip[1] += by;
  }
  const x = normalize(cross(frame.y, z));
  return { ...form, x: 0, y: 0, profile, frame: { origin: from, x, y: cross(z, x), z } };
}
