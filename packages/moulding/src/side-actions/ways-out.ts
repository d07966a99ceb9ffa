import { type Box, boxSize, invert, localPoint, placeBox, unionBox, type Vec3 } from "@toolroom/model";
import { bearingFrame } from "./action.ts";
import type { Group } from "./groups.ts";
import { roundDown, type Search, type Site, type Task } from "./position.ts";
import { ENOUGH } from "./trial.ts";

/** Degrees within which a second way would fail as the first did. */
const ALIKE = 5;
/** How many ways of each kind are worth trying in steel. */
const MOST_WAYS = 3;
/** What a way costs beyond its depth, in mm of depth. */
const COST = { oblique: 10, wholeUndercut: 2000 };

/** One action, or two from opposite sides, that would free an undercut. */
export interface Exit {
  tasks: Task[];
  cost: number;
}

const boxOf = (points: Vec3[]): Box => unionBox(points.map((point) => ({ min: point, max: point })));

/** The lines along which a drive could take steel out of an undercut, the best first. */
export function exitsOf(site: Site, { samples, extremes, bearings }: Group, { fits, cost, pairCost }: Search): Exit[] {
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  const ways = bearings.flatMap((line) => {
    const frame = bearingFrame(line);
    const box = boxOf(extremes.map((point) => localPoint(frame, point)));
    const outline = placeBox(invert(frame), site.box);
    const lines = site.along(line, box);
    const middle = roundDown((box.min[0] + box.max[0]) / 2 + 0.05, 0.1);
    const seen = samples.map(({ at, weight }) => {
      const [x, y, z] = localPoint(frame, at);
      const plastic = lines(y, z);
      const ahead = (plastic.find(([from, to]) => from + to > 2 * x)?.[0] ?? Infinity) - x;
      const behind = x - (plastic.findLast(([from, to]) => from + to < 2 * x)?.[1] ?? -Infinity);
      return { at, weight, side: x >= middle ? 0 : 1, room: [ahead, behind] };
    });
    const opposite: Box = { min: [-box.max[0], -box.max[1], box.min[2]], max: [-box.min[0], -box.min[1], box.max[2]] };
    const task = (side: number, freed: typeof seen): Task => ({
      bearing: line + 180 * side,
      box: side ? opposite : box,
      points: freed.map(({ at }) => at),
    });
    const [depth] = boxSize(box);
    const way = (freed: typeof seen, tasks: Task[], cost: number): Exit[] => {
      const share = freed.reduce((sum, { weight }) => sum + weight, 0) / total;
      const oblique = line % 90 === 0 ? 0 : COST.oblique;
      return share < ENOUGH ? [] : [{ tasks, cost: cost + oblique + (1 - share) * COST.wholeUndercut }];
    };

    const nearer = seen.filter(({ side, room }) => fits(room[side]));
    const pair = [0, 1].map((side) => ({ ...task(side, nearer), meets: side ? 0 - middle : middle }));
    return [
      ...(pairCost ? way(nearer, pair, pairCost(depth, boxSize(outline)[0])) : []),
      ...[0, 1].flatMap((side) => {
        const reach = side ? box.max[0] - outline.min[0] : outline.max[0] - box.min[0];
        const freed = seen.filter(({ room }) => fits(room[side]));
        return way(freed, [task(side, freed)], cost(depth, reach));
      }),
    ];
  });
  const alike = (a: Exit, b: Exit) =>
    a.tasks.length === b.tasks.length && Math.abs(a.tasks[0].bearing - b.tasks[0].bearing) < ALIKE;
  ways.sort((a, b) => a.cost - b.cost);
  const tried: Exit[] = [];
  for (const way of ways) if (tried.length < MOST_WAYS && !tried.some((better) => alike(better, way))) tried.push(way);
  return tried;
}
