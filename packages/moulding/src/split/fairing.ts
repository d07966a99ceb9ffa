import type { Plan } from "@toolroom/geometry";
import { withoutJogs } from "./jogs.ts";
import type { Range, Station } from "./outline.ts";
import type { PartingLine, PartingPoint } from "./parting-line.ts";
import { Profile } from "./profile.ts";

/** mm by which a point of a zigzag is off its neighbours' chord, at the least and at the most. */
const [LEAST_ZIG, MOST_ZIG] = [2e-3, 0.25];
/** A zigzag changes its bend this often among the points within this many of one. No curve is meshed so coarsely. */
const [TURNS, WINDOW] = [3, 3];
/** mm */
const FACET = 0.7;
/** mm that a rounded edge reaches above and below the outline, within the noise. A sharp one has no room on one side. */
const LEAST_ROOM = 0.08;
/** The share of that range which an upright facet takes, at the most. More is a wall. */
const MOST_FACET = 0.85;
/** The share of the loop from which a stretch on its level is kept there, though the edge is rounded. */
const LONG_LEVEL = 0.1;
/** mm along the line over which the mesh's outline is averaged. */
const LEAN_OVER = 30;
/** A stretch is at least this many times longer than its smoothing is wide. */
const LEAST_WIDTHS = 30;
/** The share of a stretch along which its outline must be jumping. With less, it is an edge of the product, and stays. */
const LEAST_JUMPS = 0.08;

const sizeOf = ({ low, high }: Range) => high - low;
const middleOf = ({ low, high }: Range) => (low + high) / 2;
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The height of a rounded edge's true outline. The middle of what is within the noise runs smoothly beside it, and the
 * mesh's own outline, which is true on average, tells how far beside.
 */
function outlineAlong(corners: Profile, stretch: number[]): (i: number) => number {
  let walked = 0;
  const samples = stretch.map((i) => {
    const [before, after] = corners.stations(i);
    const [middle, weight] = [middleOf(corners.room(i)), corners.run(i - 1) + corners.run(i)];
    walked += corners.run(i - 1);
    return { middle, weight, walked, lean: (middleOf(before.wall) + middleOf(after.wall)) / 2 - middle };
  });
  const heights = samples.map((here) => {
    let [lean, weights] = [0, 0];
    for (const other of samples) {
      const weight = other.weight * Math.max(0, 1 - Math.abs(other.walked - here.walked) / LEAN_OVER);
      lean += weight * other.lean;
      weights += weight;
    }
    return here.middle + lean / weights;
  });
  return (i) => heights[(i - stretch[0] + stretch.length) % stretch.length];
}

/** Where the outline climbs along a rounded edge, it jumps from one row of facets to the next. */
function withoutStairs(plan: Plan, points: PartingPoint[], level: number): PartingPoint[] {
  const corners = new Profile(
    plan,
    points.flatMap((each) => (each.point === each.edge.from ? { ...each } : [])),
  );
  const lengthOf = (stretch: number[]) => stretch.reduce((sum, i) => sum + corners.run(i), 0);
  const perimeter = lengthOf([...corners.points.keys()]);
  const held = new Set(
    corners
      .stretches((i) => corners.at(i).height === level)
      .filter((stretch) => lengthOf(stretch.slice(0, -1)) > LONG_LEVEL * perimeter)
      .flatMap((stretch) => stretch.map((i) => corners.at(i))),
  );
  const isRound = ({ exact, loose }: Station) => Math.min(exact.high - loose.low, loose.high - exact.low) > LEAST_ROOM;
  const isFacet = ({ wall, loose }: Station) => sizeOf(wall) <= MOST_FACET * sizeOf(loose);
  const isRounded = (i: number) => corners.stations(i).every((station) => isRound(station) && isFacet(station));
  // One facet that is upright from end to end looks like a wall.
  const isSoft = (i: number) =>
    !held.has(corners.at(i)) &&
    sizeOf(corners.room(i)) > 2 * LEAST_ROOM &&
    [-1, 1].every((way) => [0, 1, 2].some((steps) => isRounded(i + way * steps)));
  const jumps = (i: number) => corners.stations(i).some(({ wall }) => sizeOf(wall) > LEAST_ROOM);
  const moved = new Map<PartingPoint["edge"], PartingPoint>();
  const cleared = new Set<PartingPoint["edge"]>();
  for (const stretch of corners.stretches(isSoft)) {
    const width = Math.min(1.5 * median(stretch.map((i) => sizeOf(corners.room(i)))), lengthOf(stretch) / LEAST_WIDTHS);
    const isClosed = stretch.length === corners.points.length;
    if (stretch.length <= 2 * WINDOW || lengthOf(stretch.filter(jumps)) < LEAST_JUMPS * lengthOf(stretch)) continue;
    if (stretch.slice(0, -1).every((i) => corners.rise(i) === 0)) continue;
    const outline = outlineAlong(corners, stretch);
    if (!(isClosed && corners.flatten(outline))) corners.smooth(stretch, outline, width);
    for (const i of stretch) moved.set(corners.at(i).edge, corners.at(i));
    for (const i of isClosed ? stretch : stretch.slice(0, -1)) cleared.add(corners.at(i).edge);
  }
  return points.flatMap((each) => {
    if (each.point === each.edge.from) return moved.get(each.edge) ?? each;
    return cleared.has(each.edge) ? [] : each;
  });
}

/** Where the facets of a curved face are out of step, the outline zigzags from one to the next. */
function withoutZigzags(plan: Plan, points: PartingPoint[], level: number): PartingPoint[] {
  const line = new Profile(
    plan,
    points.map((each) => ({ ...each })),
  );
  const zig = (i: number) =>
    (line.rise(i - 1) * line.run(i) - line.rise(i) * line.run(i - 1)) /
    Math.hypot(line.run(i - 1) + line.run(i), line.rise(i - 1) + line.rise(i));
  // A steep segment is the product's own, and so is a level one, unless it is no larger than a facet.
  const isGentle = (i: number) =>
    (line.rise(i) !== 0 && Math.abs(line.rise(i)) < line.run(i)) ||
    (line.at(i).height !== level && Math.hypot(line.rise(i), line.run(i)) < FACET);
  const noisy = new Set<PartingPoint>();
  for (const free of line.stretches((i) => isGentle(i - 1) && isGentle(i) && Math.abs(zig(i)) < MOST_ZIG)) {
    const bends = free.map(zig).map((by) => (Math.abs(by) > LEAST_ZIG ? Math.sign(by) : 0));
    for (const k of free.keys()) {
      const [from, to] = [Math.max(0, k - WINDOW), k + WINDOW + 1];
      const turns = bends
        .slice(from, to)
        .filter(Boolean)
        .filter((bend, j, all) => bend === -all[j - 1]).length;
      if (turns >= TURNS) for (const i of free.slice(from, to)) noisy.add(line.at(i));
    }
  }
  for (const stretch of line.stretches((i) => noisy.has(line.at(i))))
    line.smooth(stretch, (i) => line.at(i).height, 1.5 * median(stretch.map((i) => line.run(i))));
  return line.points;
}

/** A line without the noise of its mesh, which would be a ripple or a sliver right across the land. */
export function faired(plan: Plan, line: PartingLine, level: number): PartingLine {
  if (line.points.every(({ height }) => height === level)) return line;
  return { ...line, points: withoutZigzags(plan, withoutJogs(plan, withoutStairs(plan, line.points, level)), level) };
}
