import {
  add,
  cornerPoint,
  cross,
  distance,
  dot,
  lerp,
  type Mesh,
  nextCorner,
  normalize,
  type PartingPlane,
  scale,
  subtract,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { axesAbout } from "../boundary/geometry.ts";
import { lengthsAlong, pairsOf } from "../boundary/interpolation.ts";
import { heightOver, type Plane, shareAlong } from "../boundary/nearest.ts";
import { type Course, exactPath } from "./exact-line.ts";
import { REACH } from "./leg.ts";
import type { Run } from "./network.ts";
import type { Place, Places } from "./places.ts";
import type { Stretch } from "./stretches.ts";

/** Degrees between the planes that are tried round a leap. */
const TURN = 15;
/** A detour is at most so many times as long as its leap, and this many millimetres more. */
const LONGEST = { times: 4, more: 10 };
/** How many planes' sections are tried on the exact product. */
const TRIES = 6;

/** Where the parting line leaves the product, until it meets it again. */
export interface Leap {
  from: Place;
  to: Place;
  stretches: Stretch[];
}

export function leapsOf(line: Course[]): Leap[] {
  const stretches = line.flatMap((course) => course.stretches);
  const first = stretches.findIndex(({ kind }) => kind !== "air");
  const leaps: Leap[] = [];
  for (const [before, stretch] of pairsOf([...stretches.slice(first), ...stretches.slice(0, first)])) {
    if (stretch.kind !== "air") continue;
    if (before.kind !== "air" || leaps.length === 0) leaps.push({ from: stretch.from, to: stretch.to, stretches: [] });
    const leap = leaps[leaps.length - 1];
    leap.stretches.push(stretch);
    leap.to = stretch.to;
  }
  return leaps;
}

/** Where a plane cuts a mesh, from beside `from` to beside `to`, with the mesh on its right. Nothing if it does not lead there. */
function sectionBetween(mesh: Mesh, plane: Plane, from: Vec3, to: Vec3): Vec3[] | undefined {
  const { positions: p, indices } = mesh;
  const { normal: n, offset } = plane;
  const isOver = (corner: number) => {
    const at = indices[corner] * 3;
    return n[0] * p[at] + n[1] * p[at + 1] + n[2] * p[at + 2] > offset;
  };
  const keyOf = (a: number, b: number) => indices[a] * p.length + indices[b];
  function cut(corner: number): Vec3 {
    const [a, b] = [corner, nextCorner(corner)].map((end) => cornerPoint(mesh, end));
    return lerp(a, b, heightOver(plane, a) / (heightOver(plane, a) - heightOver(plane, b)));
  }
  const chords = new Map<number, { ends: Vec3[]; next: number }>();
  for (let rising = 0; rising < indices.length; rising++) {
    const second = nextCorner(rising);
    if (isOver(rising) || !isOver(second)) continue;
    const falling = isOver(nextCorner(second)) ? nextCorner(second) : second;
    chords.set(keyOf(rising, second), { ends: [cut(rising), cut(falling)], next: keyOf(nextCorner(falling), falling) });
  }
  const nearest = (point: Vec3) => {
    const gaps = Array.from(chords.values(), (chord) => {
      const [a, b] = chord.ends;
      return { chord, gap: distance(point, lerp(a, b, shareAlong(a, b, point))) };
    });
    return gaps.filter(({ gap }) => gap < REACH / 2).sort((a, b) => a.gap - b.gap)[0]?.chord;
  };
  const [first, last] = [nearest(from), nearest(to)];
  const points = [from];
  for (
    let chord: typeof first | undefined = first;
    chord && last && points.length <= chords.size;
    chord = chords.get(chord.next)
  ) {
    if (chord === last) return [...points, to];
    points.push(chord.ends[1]);
  }
  return undefined;
}

/**
 * A way over the product from one end of a leap to the other, in one plane with both. `isFree` says where neither half
 * of the mesh has steel, which is where the face between leap and detour is best put. Another is found for
 * each time that the halves have been `tried`.
 */
export function detourOf(
  places: Places,
  product: Mesh,
  { from, to }: Leap,
  isFree: (at: Vec3) => boolean,
  tried: number,
): Course | undefined {
  const span = distance(from.at, to.at);
  const axes = axesAbout(from.at, normalize(subtract(to.at, from.at)));
  const sections = Array.from({ length: 360 / TURN }, (_, i) => {
    const angle = toRadians(TURN * (i + 0.5));
    const normal = add(scale(axes.x, Math.cos(angle)), scale(axes.y, Math.sin(angle)));
    const plane = { normal, offset: dot(normal, from.at) };
    const points = sectionBetween(product, plane, from.at, to.at) ?? [];
    const rightwards = cross(axes.z, normal);
    const keepsAside = points.every((at) => dot(subtract(at, from.at), rightwards) > -REACH / 2);
    const length = lengthsAlong(points).at(-1) ?? Infinity;
    const middle = lerp(from.at, to.at, 0.5);
    if (!(keepsAside && length < LONGEST.times * span + LONGEST.more)) return [];
    return [{ plane, points, length: points.every((at) => isFree(lerp(at, middle, 0.5))) ? length : 2 * length }];
  });
  const shortest = sections
    .flat()
    .sort((a, b) => a.length - b.length)
    .slice(0, TRIES);
  const first = tried % shortest.length;
  for (const { plane, points } of [...shortest.slice(first), ...shortest.slice(0, first)]) {
    const distinct = points.filter((at, i) => i === 0 || distance(at, points[i - 1]) > 1e-6);
    const left: PartingPlane = { kind: "plane", use: "shut-off", ...plane, loops: [] };
    const run: Run = {
      points: distinct.map((at) => ({ at, onLine: true, corner: false })),
      normals: distinct.map(() => plane.normal),
      planes: [left],
      left,
      right: "product",
    };
    const course = exactPath(places, run, from, to);
    if (course) return course;
  }
  return undefined;
}
