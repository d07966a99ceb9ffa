import type { Point2 } from "@toolroom/geometry";
import { cross, dot, subtract } from "@toolroom/model";
import { type Layout, LEVEL, type Post, planDistance, postBetween } from "./layout.ts";
import { withoutNicks } from "./nicks.ts";
import { type PartingLine, STEEPEST } from "./parting-line.ts";
import { Plateau } from "./plateau.ts";
import { sweepsOf } from "./sweep-path.ts";

/** mm. The sealing land carries the parting line outwards at least this far. */
const LAND = 5;
/** Run over rise of the ramp from the land to the main level: 30°. */
export const RAMP = Math.sqrt(3);
/** mm. A ramp steepens rather than grow wider than this, up to this rise over run, which a runner can still climb. */
const [WIDEST_RAMP, CLIMBABLE] = [12, 1.7];
/** mm: the narrowest ramp, and the least that a plateau reaches where it is hemmed in. */
const [LEAST_RAMP, LEAST_REACH] = [1.5, 0.4];
/** mm along the main level, and mm more for each mm of height, within which two rises are one. */
const [NEAR, NEARER_BY_HEIGHT] = [3, 0.4];
/** What is left of its reach at each try. */
const SHRINK = 0.7;
/** How many faces it is worth to run square to the block. */
const SQUARE = 0.15;
/** Where a step's drafted flank may end, in multiples of the run that it needs square on. */
const FEET = [1.02, 1.5, 4];
/** mm between such a foot and any other post. */
const LEAST_FOOT = 0.2;

/** The rise along X and Y of a sloping plane that holds over half of a closed line, if there is one. */
function tiltOf(loop: Post[]): Point2 {
  const lengths = loop.map(({ at }, i) => planDistance(at, loop[(i + 1) % loop.length].at));
  const perimeter = lengths.reduce((sum, length) => sum + length);
  const marks = Array.from({ length: 24 }, (_, k) => {
    let [i, left] = [0, (perimeter * k) / 24];
    for (; left > lengths[i]; i++) left -= lengths[i];
    return postBetween(loop[i], loop[(i + 1) % loop.length], left / lengths[i] || 0).at;
  });
  for (const apart of [8, 5])
    for (const [k, origin] of marks.entries()) {
      const [x, y, z] = cross(subtract(marks[(k + apart) % 24], origin), subtract(marks[(k + 2 * apart) % 24], origin));
      if (!(Math.hypot(x, y) < Math.abs(z))) continue;
      const isOn = (i: number) => Math.abs(dot([x, y, z], subtract(loop[i % loop.length].at, origin)) / z) <= LEVEL / 2;
      const held = lengths.reduce((sum, length, i) => (isOn(i) && isOn(i + 1) ? sum + length : sum), 0);
      if (held > perimeter / 2) return Math.hypot(x / z, y / z) * perimeter > 10 * LEVEL ? [-x / z, -y / z] : [0, 0];
    }
  return [0, 0];
}

/** A closed line with spare posts on both sides of each steep step, at which a flank with more draft can end. */
function withFeet(loop: Post[]): Post[] {
  const at = (i: number) => loop[((i % loop.length) + loop.length) % loop.length];
  const lengthOf = (i: number) => planDistance(at(i).at, at(i + 1).at);
  const isSteep = (i: number) => Math.abs(at(i + 1).at[2] - at(i).at[2]) > (STEEPEST / 2) * lengthOf(i);
  const feet = new Map<Post, number[]>();
  for (let first = 0; first < loop.length; first++) {
    if (!isSteep(first) || isSteep(first - 1)) continue;
    let last = first;
    while (isSteep(last + 1)) last++;
    const run = Math.max(LEAST_FOOT, Math.abs(at(last + 1).at[2] - at(first).at[2]) / STEEPEST);
    for (const way of [-1, 1])
      for (const share of FEET) {
        let [i, left] = [way < 0 ? first - 1 : last + 1, share * run];
        for (; left > lengthOf(i); i += way) left -= lengthOf(i);
        const from = way < 0 ? lengthOf(i) - left : left;
        const taken = feet.get(at(i)) ?? [];
        if (at(i).on && [0, lengthOf(i), ...taken].every((other) => Math.abs(other - from) >= LEAST_FOOT))
          feet.set(at(i), [...taken, from]);
      }
  }
  return loop.flatMap((post, i) => [
    post,
    ...(feet.get(post) ?? []).sort((a, b) => a - b).map((from) => postBetween(post, at(i + 1), from / lengthOf(i))),
  ]);
}

/** The stretches of a closed line that are off the main level, each with the level line half-way to its neighbours. */
function risesOf(loop: Post[]): Post[][] {
  const at = (i: number) => loop[((i % loop.length) + loop.length) % loop.length];
  const heightFrom = (start: number, way: number) => {
    let most = 0;
    for (let i = start; at(i).at[2] !== 0; i += way) most = Math.max(most, Math.abs(at(i).at[2]));
    return most;
  };
  const gaps = loop.flatMap(({ at: [, , height] }, first) => {
    if (height !== 0 || at(first - 1).at[2] === 0) return [];
    const walked = [0];
    for (let i = first; at(i + 1).at[2] === 0; i++)
      walked.push(walked[i - first] + planDistance(at(i).at, at(i + 1).at));
    const [last, length] = [first + walked.length - 1, walked[walked.length - 1]];
    if (length < NEAR + NEARER_BY_HEIGHT * Math.min(heightFrom(first - 1, -1), heightFrom(last + 1, 1))) return [];
    return first + walked.findIndex((each) => each > length / 2);
  });
  return gaps.map((first, k) => {
    const last = (gaps[k + 1] ?? gaps[0] + loop.length) - 1;
    return Array.from({ length: last - first + 1 }, (_, i) => at(first + i));
  });
}

/** Builds the largest plateau that there is room for, square to the block unless it is plainly better square to the rise. */
function raise(layout: Layout, posts: Post[], closed: boolean, room: number): void {
  const off = posts.filter(({ at }, i) => closed || [at, posts[i - 1]?.at, posts[i + 1]?.at].some((each) => each?.[2]));
  const tallest = off.reduce((most, { at }) => Math.max(most, Math.abs(at[2] + layout.baseAt(at))), 0);
  const [start, end] = [off[0].at, off[off.length - 1].at];
  const own = Math.atan2(start[0] - end[0], end[1] - start[1]);
  const bearings = closed || Math.abs(Math.sin(2 * own)) < 1e-3 ? [0] : [0, own];
  const ramp = Math.max(LEAST_RAMP, Math.min(WIDEST_RAMP, RAMP * tallest), tallest / CLIMBABLE);
  for (let reach = Math.min(room, LAND + ramp); reach > LEAST_REACH; reach *= SHRINK) {
    const section = { reach, land: Math.min(LAND, Math.max(reach / 3, reach - ramp)) };
    const fences = layout.fencesNear(
      posts.map(({ at }) => at),
      reach,
    );
    const choices = bearings.flatMap((bearing) => {
      const found = sweepsOf(posts, { bearing, fences, reach, closed });
      return found ? { ...found, bearing, cost: found.cost - (bearing ? 0 : SQUARE) } : [];
    });
    for (const { sweeps, bearing } of choices.sort((a, b) => a.cost - b.cost))
      if (new Plateau(layout, posts, sweeps, bearing, closed, section).build()) return;
  }
  const [x, y, z] = off[off.length >> 1].at;
  layout.loose.push([x, y, z + layout.baseAt([x, y])]);
}

/** Carries a stepped or curved parting line outwards and back to Z = 0, within `room` mm of the product's box. */
export function runOut(layout: Layout, line: PartingLine, room: number): void {
  if (line.points.every(({ height }) => height === 0)) return;
  layout.tilt = tiltOf(layout.postsOf(line));
  const isTilted = layout.tilt.some((rise) => rise !== 0);
  const loop = withFeet(withoutNicks(layout, layout.postsOf(line)));
  const rises = isTilted ? [] : risesOf(loop);
  for (const rise of rises) raise(layout, rise, false, room);
  if (rises.length === 0 && (isTilted || loop.some(({ at }) => at[2] !== 0))) {
    const seam = loop.reduce(
      (best, { at, point }, i) => (point !== undefined && at[0] > loop[best].at[0] ? i : best),
      0,
    );
    raise(layout, [...loop.slice(seam), ...loop.slice(0, seam + 1)], true, room);
  }
  layout.tilt = [0, 0];
}
