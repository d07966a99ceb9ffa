import { DisjointSets, distance, groupBy, leastBy, memoized, type Vec3 } from "@toolroom/model";
import { type Group, LEAST_GROUP } from "../groups.ts";
import type { Aim, SlideDrive } from "./task.ts";

/** mm. Trapped space that lies further apart is joined only by a film. */
const APART = 2.5;
/** How many of a large undercut's extremes are shared out among its recesses. */
const MOST_EXTREMES = 4000;

/** A part of an undercut that has body, or several that a person has put together. */
export interface Recess extends Pick<Group, "samples" | "extremes"> {
  groups: Group[];
  /** What a person has chosen for it, and the way that the faces look which they have picked. */
  wish?: { aim?: Aim; drive?: SlideDrive; facing?: Aim };
}

export const weightOf = (samples: Recess["samples"]): number => samples.reduce((sum, { weight }) => sum + weight, 0);

/** At most `count` of them, evenly spread. */
export const thinned = <T>(values: T[], count: number): T[] =>
  Array.from(
    { length: Math.min(count, values.length) },
    (_, i) => values[Math.floor((i * values.length) / Math.min(count, values.length))],
  );

/** Films along upright walls join a window on one side to a hook on the other, and each has its own way out. */
export const recessesOf = memoized((group: Group): Recess[] => {
  const { samples, extremes } = group;
  const columns = [...groupBy(samples, ({ at: [x, y] }) => `${x} ${y}`).values()].map((own) => {
    const heights = own.map(({ at }) => at[2]);
    return { own, at: own[0].at, low: Math.min(...heights), high: Math.max(...heights) };
  });
  const gaps = columns.map((a) =>
    columns.map((b) => Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1], Math.max(0, a.low - b.high, b.low - a.high))),
  );
  const spacings = gaps.map((row) => row.toSorted((a, b) => a - b)[1] ?? 0).sort((a, b) => a - b);
  const reach = Math.max(APART, 5 * spacings[spacings.length >> 1]);
  const sets = new DisjointSets(columns.length);
  for (const [i, row] of gaps.entries()) for (let j = 0; j < i; j++) if (row[j] < reach) sets.join(i, j);
  const parts = [...groupBy(columns.keys(), (i) => sets.root(i)).values()].map((members) => {
    const own = members.flatMap((i) => columns[i].own);
    return { groups: [group], samples: own, extremes: own.map(({ at }): Vec3 => at) };
  });
  if (parts.length === 1) return [{ groups: [group], samples, extremes }];
  const owned = parts.flatMap((part) => part.samples.map(({ at }) => ({ at, part })));
  for (const point of thinned(extremes, MOST_EXTREMES))
    leastBy(owned, ({ at }) => distance(at, point), 2 * reach)?.part.extremes.push(point);
  return parts.filter((part) => weightOf(part.samples) >= LEAST_GROUP);
});
