import type { Point2 } from "@toolroom/geometry";
import { distance, toRadians, type Vec3 } from "@toolroom/model";
import { type Fence, LEVEL, type Post, planDistance } from "./layout.ts";
import { STEEPEST } from "./parting-line.ts";

/** Rise over run at 3° of draft. A flank of the product with this much is extruded as it is. */
const STEEPEST_KEPT = 1 / Math.tan(toRadians(3));
/** mm. A shorter level stretch is just the crest of a curve. */
const LEAST_FLAT = 1;
/** mm across its rulings: the narrowest segment that is extruded, and the narrowest chord. */
const [LEAST_RUN, LEAST_CHORD] = [1e-3, 0.15];
/** A chord tries ends this many open posts away from what it must pass. */
const SKIPS = [0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 30, 50, 90, 180, 400];
/** mm. A shorter blade is only the corner of a step. */
const LEAST_BLADE = 2;
/** mm across a face that is no sliver. */
const LEAST_FACE = 0.25;
/** Costs are counted in faces. A chord has a pocket, which grows with each mm that it cuts off, runs askew, or misses in mm². */
const [CHORD, CUT_OFF, ASKEW, MISSED] = [3, 0.1, 0.4, 0.5];
/** A plateau's corner, a sliver, a blade, each mm of step carried across the land, and each mm that rulings graze. */
const [CORNER, SLIVER, BLADE, CARRIED, GRAZING] = [1.5, 4, 20, 0.5, 0.1];

/** A segment of the line, or a chord past a stretch of it, extruded outwards. */
export interface Sweep {
  from: number;
  to: number;
  /** Its direction, in quarter turns from the bearing. It never falls along the line, so rulings never cross. */
  quarter: number;
}

export const directionOf = (bearing: number, quarter: number): Point2 => {
  const [cos, sin] = [Math.cos(bearing), Math.sin(bearing)];
  const ways: Point2[] = [
    [cos, sin],
    [-sin, cos],
    [-cos, -sin],
    [sin, -cos],
  ];
  return ways[quarter & 3];
};

export const along = ([x, y]: Point2 | Vec3, [dx, dy]: Point2): number => x * dx + y * dy;
export const across = ([x, y]: Point2 | Vec3, [dx, dy]: Point2): number => y * dx - x * dy;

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

/** For each segment, the length of the level stretch that it is in; nothing if it is not level. */
function flatsOf(posts: Post[]): (number | undefined)[] {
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

export const isChord = (posts: Post[], { from, to }: Sweep): boolean =>
  to > from + 1 || posts[from].behind !== undefined;

export const adjoin = (first?: Sweep, second?: Sweep): boolean =>
  !!first && first.to === second?.from && first.quarter === second.quarter;

interface Way {
  cost: number;
  quarter: number;
  /** mm across its last face so far. */
  width: number;
  /** Its last sweep, and the way up to that. */
  last?: { sweep: Sweep; before: Way };
}

export interface Outlook {
  /** Radians: the first of the four directions. */
  bearing: number;
  fences: Fence[];
  /** mm that rulings go beyond the furthest post that is off the level. */
  reach: number;
  /** Whether the last post is the first again. It must then be the furthest along the bearing. */
  closed: boolean;
}

/**
 * The cheapest way to carry a run of posts outwards in four directions, as a shortest path. Level stretches need no
 * sweep, and neither do the wedges between two directions: they are planes. A chord passes what cannot be extruded.
 */
export function sweepsOf(
  posts: Post[],
  { bearing, fences, reach, closed }: Outlook,
): { sweeps: Sweep[]; cost: number } | undefined {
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
          if (stop === start + 1 || chords.has(start * posts.length + stop)) continue;
          chords.add(start * posts.length + stop);
          const [a, b] = [posts[start].at, posts[stop].at];
          const run = across(b, out) - across(a, out);
          if (run >= LEAST_CHORD && Math.abs(b[2] - a[2]) <= 1.01 * STEEPEST * run)
            offer(
              start,
              stop,
              CHORD +
                CUT_OFF * (walked[stop] - walked[start]) +
                ASKEW * (planDistance(a, b) - run) +
                MISSED * areaMissed(posts, start, stop, out) +
                (leavesBlade(posts, start, stop, a, out) || leavesBlade(posts, start, stop, b, out) ? BLADE : 0),
            );
        }
    }
  }

  // A way whose last face is still a sliver is kept apart: it may yet pay for that.
  const ways = posts.map(() => new Map<number, Way>());
  const arrive = (at: number, way: Way) => {
    const key = way.quarter + (way.width < LEAST_FACE ? 0.5 : 0);
    if (way.cost < (ways[at].get(key)?.cost ?? Infinity)) ways[at].set(key, way);
  };
  const costOfFace = (width: number) => (width < LEAST_FACE ? SLIVER : 0);
  const widthOf = ({ from, to, quarter }: Sweep) => {
    const [a, b, out] = [posts[from].at, posts[to].at, directionOf(bearing, quarter)];
    return Math.hypot(across(b, out) - across(a, out), b[2] - a[2]);
  };
  arrive(0, { cost: 0, quarter: first, width: Infinity });
  for (let i = 0; i < end; i++)
    for (const way of ways[i].values()) {
      const [flat, last] = [flats[i], way.last?.sweep];
      if (flat !== undefined)
        arrive(i + 1, {
          ...way,
          cost: way.cost + costOfFace(way.width) + (flat < LEAST_FLAT ? 0.3 : 0),
          width: Infinity,
        });
      for (const { sweep, cost } of moves[i]) {
        const { to, quarter } = sweep;
        if (quarter < way.quarter) continue;
        const goesOn =
          last && adjoin(last, sweep) && !posts[i].corner && !isChord(posts, last) && !isChord(posts, sweep);
        const wedge = last?.to === i && quarter > way.quarter ? (posts[i].corner ? 1 : 2) : 0;
        const level =
          last && last.to < i && quarter === way.quarter ? costOfFace(widthOf({ from: last.to, to: i, quarter })) : 0;
        const corners = last && !closed ? CORNER * (quarter - way.quarter) : 0;
        arrive(to, {
          cost: way.cost + cost + corners + (goesOn ? 0 : costOfFace(way.width) + wedge + level),
          quarter,
          width: widthOf(sweep) + (goesOn ? way.width : 0),
          last: { sweep, before: way },
        });
      }
    }
  const [best] = [...ways[end].values()].sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const sweeps: Sweep[] = [];
  for (let { last } = best; last; last = last.before.last) sweeps.push(last.sweep);
  return { sweeps: sweeps.reverse(), cost: best.cost };
}
