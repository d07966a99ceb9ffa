import {
  add,
  type Box,
  boxCentre,
  boxOfPoints,
  boxSize,
  invert,
  leastBy,
  localPoint,
  placeBox,
  placePoint,
  scale,
  type Vec3,
} from "@toolroom/model";
import { treeOf } from "../../rays.ts";
import { roundDown, type Site, spaced } from "../position.ts";
import { type Recess, thinned, weightOf } from "./recesses.ts";
import { type Aim, aimFrame, isSameAim, opposite, type Task } from "./task.ts";

/** The share of a recess that its side cores must reach. Less would only hide how much is wrong. */
export const ENOUGH = 0.95;
const MOST_SAMPLES = 240;
const MOST_EXTREMES = 800;
/** A direction in which none of this many samples gets out is not looked at further. */
const GLANCE = 16;
const MOST_COVERS = 4;
const MOST_CORES = 4;
/** mm. A deeper hole is cored from both ends, if it has two. */
const DEEPEST = 25;
/** mm inside a wall from which a ray no longer grazes its facets. */
const INSET = 0.07;
/** In mm of depth. A direction in which a slide already leaves may share that slide. */
const COST = { core: 25, oblique: 20, inclined: 40, shared: -10, wholeRecess: 2000 };

/** Side cores that free a recess between them. */
export interface Cover {
  tasks: Task[];
  cost: number;
  /** mm for which the longest runs under the product before it gets there. */
  hidden: number;
}

type Sample = Recess["samples"][number];

/** One side core, or two that meet, and what they reach. */
interface Exit {
  aims: Aim[];
  /** For each of the aims. */
  reached: Sample[][];
  cost: number;
  /** The X, along the first aim, at which two meet. */
  middle?: number;
}

function boxAlong(aim: Aim, points: Vec3[]): Box {
  const frame = aimFrame(aim);
  return boxOfPoints(points.map((point) => localPoint(frame, point)));
}

function isRound(box: Box, points: Vec3[]): boolean {
  const [[, width, height], [, y, z]] = [boxSize(box), boxCentre(box)];
  const radius = Math.max(width, height) / 2;
  return (
    Math.abs(width - height) < 0.15 * radius + 2 * INSET &&
    points.every((point) => Math.hypot(point[1] - y, point[2] - z) < 1.03 * radius + INSET)
  );
}

/** The ways in which side cores could free a recess, the cheapest first. Rays alone decide: nothing is cut. */
export function coversOf(site: Site, recess: Recess, lines: Aim[], taken: Aim[]): Cover[] {
  const tree = treeOf(site.impression);
  const samples = thinned(recess.samples, MOST_SAMPLES);
  const total = weightOf(samples);
  const getsOut = (at: Vec3, direction: Vec3) => tree.exit(at, direction) === Infinity;
  const outlineAlong = (aim: Aim) => placeBox(invert(aimFrame(aim)), site.box).max[0];

  function costOf(aim: Aim, reached: Sample[], isPaired: boolean): number {
    const { min, max } = boxAlong(
      aim,
      reached.map(({ at }) => at),
    );
    const depth = max[0] - min[0];
    // A side core that crosses the product to reach its undercut is long and weak.
    const length = (depth + outlineAlong(aim) - min[0]) / (isPaired ? 2 : 1);
    const turn = aim.tilt !== 0 ? COST.inclined : aim.bearing % 90 !== 0 ? COST.oblique : 0;
    const deep = !isPaired && depth > DEEPEST ? COST.core + 1 : 0;
    return COST.core + length + deep + (taken.some((other) => isSameAim(other, aim)) ? COST.shared : turn);
  }

  const exits = lines.flatMap((line): Exit[] => {
    const aims = [line, opposite(line)];
    const free = aims.map((aim) => {
      const isFree = ({ at }: Sample) => getsOut(at, aimFrame(aim).x);
      return thinned(samples, GLANCE).some(isFree) ? samples.filter(isFree) : [];
    });
    const singles = (recess.wish?.aim ? [line] : aims).flatMap((aim, i) =>
      free[i].length > 0 ? { aims: [aim], reached: [free[i]], cost: costOf(aim, free[i], false) } : [],
    );
    if (free.some(({ length }) => length === 0)) return singles;
    const frame = aimFrame(line);
    const span = boxAlong(
      line,
      weightOf([...new Set(free.flat())]) > ENOUGH * total ? recess.extremes : free.flat().map(({ at }) => at),
    );
    const middle = roundDown(boxCentre(span)[0] + 0.05, 0.1);
    const reached = free.map((own, side) => own.filter(({ at }) => localPoint(frame, at)[0] < middle === (side === 1)));
    if (reached.some(({ length }) => length === 0)) return singles;
    // A person who has aimed one side core gets two only where one cannot do.
    const cost =
      costOf(aims[0], reached[0], true) + costOf(aims[1], reached[1], true) + (recess.wish?.aim ? 10 * COST.core : 0);
    return [...singles, { aims, reached, middle, cost }];
  });

  function tasksOf({ aims, reached, middle }: Exit, order: number, isWhole: boolean): Task[] {
    return aims.map((aim, side) => {
      const frame = aimFrame(aim);
      const local = (point: Vec3) => localPoint(frame, point);
      const points = reached[side].map(({ at }) => at);
      const [, y, z] = boxCentre(boxAlong(aim, points));
      const isOwn = (at: Vec3) => {
        const inwards = INSET / (Math.hypot(at[1] - y, at[2] - z) || 1);
        return getsOut(placePoint(frame, add(at, scale([0, y - at[1], z - at[2]], inwards))), frame.x);
      };
      const least = middle === undefined ? -Infinity : side === 0 ? middle : 0 - middle;
      const spanning = isWhole
        ? recess.extremes.map(local)
        : thinned(recess.extremes, MOST_EXTREMES).map(local).filter(isOwn);
      const own = [...spanning.filter(([x]) => x >= least), ...points.map(local)];
      const box = boxOfPoints(own);
      const meets = middle !== undefined;
      if (meets) box.min[0] = least;
      return { ...aim, box, points, isRound: isRound(box, own), meets, order, drive: recess.wish?.drive };
    });
  }

  function hiddenRun(task: Task): number {
    const [frame, [, y, z]] = [aimFrame(task), boxCentre(task.box)];
    const way = spaced(task.box.max[0], Math.max(task.box.max[0], outlineAlong(task)), 1).map((x) =>
      placePoint(frame, [x, y, z]),
    );
    const under = way.filter(([u, v, height]) => site.plastic(u, v).some(([, to]) => to > height));
    return (under.length / way.length) * (outlineAlong(task) - task.box.max[0]);
  }

  /** The first exit, and then whichever reaches most of what is left for its cost. */
  function completed(first: Exit): { chosen: Exit[]; share: number; cost: number } {
    const chosen = [first];
    const done = new Set(first.reached.flat());
    const gain = ({ reached }: Exit) => weightOf(reached.flat().filter((sample) => !done.has(sample))) / total;
    for (;;) {
      const room = MOST_CORES - chosen.flatMap(({ aims }) => aims).length;
      const isNew = (aim: Aim) => !chosen.some(({ aims }) => aims.some((other) => isSameAim(other, aim, 30)));
      const others = exits.filter(({ aims }) => aims.length <= room && aims.every(isNew));
      const next = leastBy(others, (exit) => exit.cost - gain(exit) * COST.wholeRecess, 0);
      if (!next) break;
      chosen.push(next);
      for (const sample of next.reached.flat()) done.add(sample);
    }
    const share = weightOf([...done]) / total;
    return { chosen, share, cost: chosen.reduce((sum, { cost }) => sum + cost, (1 - share) * COST.wholeRecess) };
  }

  const ranked = exits
    .map(completed)
    .filter(({ share }) => share >= ENOUGH)
    .sort((a, b) => a.cost - b.cost);
  const aimsOf = ({ chosen }: (typeof ranked)[number]) => chosen.flatMap(({ aims }) => aims);
  const isAlike = (a: Aim[], b: Aim[]) =>
    a.length === b.length && a.every((aim) => b.some((other) => isSameAim(aim, other, 5)));
  return ranked
    .filter((each, i) => !ranked.slice(0, i).some((better) => isAlike(aimsOf(better), aimsOf(each))))
    .slice(0, MOST_COVERS)
    .map(({ chosen, cost }) => {
      // Two that meet run right through, so a branch ends on them.
      const inOrder = chosen.toSorted((a, b) => b.aims.length - a.aims.length);
      const tasks = inOrder.flatMap((exit, order) => tasksOf(exit, order, chosen.length === 1));
      return { tasks, cost, hidden: Math.max(...tasks.map(hiddenRun)) };
    });
}
