import type { Point2 } from "@toolroom/geometry";
import { distance, toRadians, type Vec3 } from "@toolroom/model";
import { type Fence, LEVEL, type Post, planDistance } from "./layout.ts";
import { STEEPEST } from "./parting-line.ts";
import { across, along, directionOf, type Sweep } from "./sweep.ts";

/** Rise over run at 3° of draft. A flank of the product with this much is extruded as it is. */
const STEEPEST_KEPT = 1 / Math.tan(toRadians(3));
/** mm. A shorter level stretch is just the crest of a curve. */
export const LEAST_FLAT = 1;
/** mm across its rulings: the narrowest segment that is extruded, and the narrowest chord. */
const [LEAST_RUN, LEAST_CHORD] = [1e-3, 0.15];
/** A chord tries ends this many open posts away from what it must pass. */
const SKIPS = [0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 30, 50, 90, 180, 400];
/** mm. A shorter blade is only the corner of a step. */
const LEAST_BLADE = 2;
/** Costs are counted in faces. A chord has a pocket, which grows with each mm that it cuts off, runs askew, or misses in mm². */
const [CHORD, CUT_OFF, ASKEW, MISSED] = [3, 0.1, 0.4, 0.5];
/** A blade, each mm of step that is carried across the land, and each mm that rulings only graze. */
const [BLADE, CARRIED, GRAZING] = [20, 0.5, 0.1];

export interface Outlook {
  /** Radians: the first of the four directions. */
  bearing: number;
  fences: Fence[];
  /** mm that rulings go beyond the furthest post that is off the level. */
  reach: number;
  /** Whether the last post is the first again. It must then be the furthest along the bearing. */
  closed: boolean;
}

export interface Offers {
  /** For each post, the sweeps that can start there. */
  moves: { sweep: Sweep; cost: number }[][];
  /** For each segment, the length of the level stretch that it is in; nothing if it is not level. */
  flats: (number | undefined)[];
  /** The least quarter that a sweep may have. */
  first: number;
}

/** The bearing of each segment's outward normal, counted on through whole turns. */
function normalsOf(posts: Post[]): number[] {
  let last = 0;
  return posts.slice(1).map(({ at }, i) => {
    const turn = Math.atan2(posts[i].at[0] - at[0], at[1] - posts[i].at[1]) - last;
    last += Math.atan2(Math.sin(turn), Math.cos(turn));
    return last;
  });
}

/** Whether a ruling from each post meets a fence before it has gone `reach` past `front` and past the post. */
function blocked(posts: Post[], out: Point2, fences: Fence[], front: number, reach: number): boolean[] {
  const rays = posts.map(({ at }, i) => ({ i, u: along(at, out), v: across(at, out) })).sort((a, b) => a.v - b.v);
  const isBlocked = posts.map(() => false);
  for (const [a, b] of fences) {
    const [va, vb, ua, ub] = [across(a, out), across(b, out), along(a, out), along(b, out)];
    let [low, high] = [0, rays.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rays[middle].v < Math.min(va, vb) - LEAST_RUN) low = middle + 1;
      else high = middle;
    }
    for (; low < rays.length && rays[low].v <= Math.max(va, vb) + LEAST_RUN; low++) {
      const { i, u, v } = rays[low];
      const met = ua + (ub - ua) * Math.min(1, Math.max(0, (v - va) / (vb - va) || 0));
      if (met > u + 10 * LEAST_RUN && met < Math.max(u, front) + reach) isBlocked[i] = true;
    }
  }
  return isBlocked;
}

function flatsOf(posts: Post[]): Offers["flats"] {
  const flats: (number | undefined)[] = [];
  while (flats.length < posts.length - 1) {
    const first = flats.length;
    let [last, length] = [first, 0];
    for (; !posts[last].behind && Math.abs(posts[last + 1]?.at[2] - posts[first].at[2]) <= LEVEL; last++)
      length += planDistance(posts[last].at, posts[last + 1].at);
    if (last === first) flats.push(undefined);
    while (flats.length < last) flats.push(length);
  }
  return flats;
}

/** What it costs to extrude from one place to another: little, unless that is askew or takes draft away. */
function costOfSweep(from: Vec3, to: Vec3, out: Point2): number {
  const [run, length, rise] = [across(to, out) - across(from, out), planDistance(from, to), Math.abs(to[2] - from[2])];
  // Rulings that graze a gentle slope would make a cliff of it.
  const steepest = run > length / 4 ? STEEPEST_KEPT : STEEPEST / 4;
  if (run < LEAST_RUN || rise > steepest * run) return Infinity;
  const steepening = Math.hypot(run, rise) - run - (Math.hypot(length, rise) - length);
  const askew = 0.1 * rise * (1 - run / length) + (run < length / 4 ? GRAZING * length : 0);
  return CARRIED * rise + steepening + askew + (rise > 1.02 * STEEPEST * run ? 0.5 * rise : 0);
}

/** mm² between a stretch and its chord, seen along the rulings. */
function areaMissed(posts: Post[], from: number, to: number, out: Point2): number {
  const [start, end] = [posts[from].at, posts[to].at];
  const first = across(start, out);
  const slope = (end[2] - start[2]) / (across(end, out) - first);
  let [area, before, missed] = [0, first, 0];
  for (let i = from + 1; i <= to; i++) {
    const here = across(posts[i].at, out);
    const misses = Math.abs(posts[i].at[2] - start[2] - slope * (here - first));
    area += (Math.abs(here - before) * (missed + misses)) / 2;
    before = here;
    missed = misses;
  }
  return area;
}

/** Whether the ruling from a post would pass so close over or under another of a stretch as to leave a blade there. */
function leavesBlade(posts: Post[], from: number, to: number, root: Vec3, out: Point2): boolean {
  const [u, v] = [along(root, out), across(root, out)];
  for (let i = from + 1; i < to; i++) {
    const { at } = posts[i];
    if (along(at, out) > u + LEAST_BLADE && Math.abs(at[2] - root[2]) > STEEPEST * Math.abs(across(at, out) - v))
      return true;
  }
  return false;
}

/** What a chord's pocket costs. `walked` is mm along the stretch that it passes. */
function costOfPocket(posts: Post[], from: number, to: number, out: Point2, walked: number): number {
  const [a, b] = [posts[from].at, posts[to].at];
  const run = across(b, out) - across(a, out);
  if (run < LEAST_CHORD || Math.abs(b[2] - a[2]) > 1.01 * STEEPEST * run) return Infinity;
  const blade = [a, b].some((root) => leavesBlade(posts, from, to, root, out)) ? BLADE : 0;
  return (
    CHORD + CUT_OFF * walked + ASKEW * (planDistance(a, b) - run) + MISSED * areaMissed(posts, from, to, out) + blade
  );
}

/** Every segment that can be extruded in one of four directions, and chords past those that cannot. */
export function offersOf(posts: Post[], { bearing, fences, reach, closed }: Outlook): Offers {
  const end = posts.length - 1;
  const normals = normalsOf(posts);
  normals[-1] = closed ? normals[end - 1] - 2 * Math.PI : normals[0];
  normals[end] = closed ? normals[0] + 2 * Math.PI : normals[end - 1];
  const quarterAt = (i: number, way: number) => {
    const [least, most] = [normals[i - 1], normals[i]].map((normal) => (normal - bearing) / (Math.PI / 2));
    const quarter = way + 4 * Math.ceil((least - 1 + 1e-4 - way) / 4);
    return quarter < most + 1 - 1e-4 ? quarter : undefined;
  };
  const first = closed ? (quarterAt(0, 0) ?? 0) : -Infinity;
  const flats = flatsOf(posts);
  const walked = [0];
  for (let i = 0; i < end; i++) walked.push(walked[i] + distance(posts[i].at, posts[i + 1].at));

  const moves = posts.map((): { sweep: Sweep; cost: number }[] => []);
  for (let way = 0; way < 4; way++) {
    const out = directionOf(bearing, way);
    const front = posts.reduce((most, { at }) => (closed || at[2] ? Math.max(most, along(at, out)) : most), -Infinity);
    const quarters = blocked(posts, out, fences, front, reach).map((is, i) => (is ? undefined : quarterAt(i, way)));
    const open = [...posts.keys()].filter((i) => quarters[i] !== undefined);
    const offer = (from: number, to: number, extra: number) => {
      const quarter = quarters[from];
      if (quarter === undefined || quarter !== quarters[to] || (closed && quarter > first + 4)) return false;
      const cost = extra + costOfSweep(posts[from].at, posts[to].at, out);
      if (cost < Infinity) moves[from].push({ sweep: { from, to, quarter }, cost });
      return cost < Infinity;
    };
    const chords = new Set<number>();
    for (let k = 0; k + 1 < open.length; k++) {
      const [from, to] = [open[k], open[k + 1]];
      const isLevel = flats.slice(from, to).every((flat) => flat !== undefined);
      const isLong = (flats[from] ?? 0) >= LEAST_FLAT;
      if ((to === from + 1 && !isLong && offer(from, to, 0)) || isLevel) continue;
      for (const back of SKIPS)
        for (const on of SKIPS) {
          const [start, stop] = [open[k - back], open[k + 1 + on]];
          if (start === undefined || stop === undefined) break;
          if (stop === start + 1 || quarters[start] !== quarters[stop] || chords.has(start * posts.length + stop))
            continue;
          chords.add(start * posts.length + stop);
          offer(start, stop, costOfPocket(posts, start, stop, out, walked[stop] - walked[start]));
        }
    }
  }
  return { moves, flats, first };
}
