import { type Box, boxesOverlap, boxOfPoints, boxSize, ID, leastBy, localPoint, type Mesh } from "@toolroom/model";
import { deepUndercuts, sortUndercuts } from "../../split/undercuts.ts";
import { bearingFrame } from "../action.ts";
import type { LifterPosition } from "../drives/lifter.ts";
import { type Flaw, flawsIn, movedAtFlaws, sizeOf } from "../flaws.ts";
import { checkMotion, leftBy } from "../form-actions.ts";
import { type Group, groupUndercuts } from "../groups.ts";
import { collide, type Footing, footingsOf } from "../lifters/ground.ts";
import { type Head, headsFor } from "../lifters/heads.ts";
import { partsOf } from "../lifters/parts.ts";
import { type View, viewFrom } from "../lifters/view.ts";
import { roundUp } from "../position.ts";
import { weightOf } from "../slides/recesses.ts";
import { crowd } from "../trial.ts";
import type { Freeing, PlannedAction, Planning, Way } from "./way.ts";

/** How many lifters are weighed for one undercut, and how often the whole set is cut in steel. */
const MOST_OPTIONS = 40;
const MOST_TRIALS = 6;
/** How many others are cut in place of one that has a flaw. */
const MOST_RIVALS = 3;
/** The share of a joined undercut's main part under which another is not worth a lifter alone. */
const SIDE_ISSUE = 0.02;
/** mm, of a cylinder. */
const SHORTEST_STROKE = 15;
/** mm that make a lip beside a head stout. */
const WIDER = 1;

/** One way to free some undercuts: a lifter, or several side by side. */
interface Option extends Head {
  groups: Group[];
  footings: Footing[];
  /** Once it has been cut and followed: its side cores, or none if it failed. */
  sideCores?: Mesh[];
  flaws?: Flaw[];
}

type Options = (groups: Group[]) => Iterable<Option>;

/** Unless it would enter the ground of an action that is planned already. */
function optionOf(planning: Planning, view: View, earlier: PlannedAction[], groups: Group[], { position, cost }: Head) {
  const footings = footingsOf(planning, view, position);
  const isClear = footings?.every(({ head }) => !earlier.some(({ ground }) => crowd(ground, head)));
  return footings && isClear ? [{ groups, position, footings, cost }] : [];
}

/** The options for some undercuts, the best first. Each is worked out once. */
function optionsIn(planning: Planning, view: View, earlier: PlannedAction[], all: Group[], stroke: number): Options {
  function* find(groups: Group[]): Generator<Option> {
    for (const head of headsFor(view, groups, stroke)) yield* optionOf(planning, view, earlier, groups, head);
  }
  const searches = new Map<string, { found: Option[]; more: Generator<Option> }>();
  return function* (groups) {
    const key = String(groups.map((group) => all.indexOf(group)).sort());
    const search = searches.get(key) ?? { found: [], more: find(groups) };
    searches.set(key, search);
    for (let i = 0; i < MOST_OPTIONS; i++) {
      const option: Option | undefined = search.found[i] ?? search.more.next().value;
      if (!option) return;
      search.found[i] = option;
      if (option.sideCores?.length !== 0) yield option;
    }
  };
}

const blemishOf = ({ flaws = [] }: Option) => sizeOf(flaws);
const clash = (a: Option, b: Option) => a.footings.some((own) => b.footings.some((other) => collide(own, other)));

function firstClear(options: Iterable<Option>, others: Option[]): Option | undefined {
  for (const option of options) if (!others.some((other) => clash(option, other))) return option;
  return undefined;
}

/** The lifters with one more undercut freed. Where it is crowded, it shares a head with its neighbours, or one of them gives way. */
function withOneMore(optionsFor: Options, placed: Option[], group: Group): Option[] | undefined {
  const [best] = optionsFor([group]);
  if (!best) return undefined;
  const near = placed.filter((other) => clash(best, other));
  if (near.length === 0) return [...placed, best];
  const without = (gone: Option[]) => placed.filter((other) => !gone.includes(other));
  const shared = firstClear(optionsFor([group, ...near.flatMap(({ groups }) => groups)]), without(near));
  const sets = shared ? [[...without(near), shared]] : [];
  for (const option of shared ? [] : optionsFor([group])) {
    const blocking = placed.filter((other) => clash(option, other));
    const set = [...without(blocking), option];
    for (const { groups } of blocking) set.push(...[firstClear(optionsFor(groups), set) ?? []].flat());
    if (set.length > placed.length) sets.push(set);
  }
  return leastBy(sets, (set) => set.reduce((sum, { cost }) => sum + cost, 0));
}

/** Cuts the lifters all at once and follows them through their travel, and notes on each whether it works. */
function cutInSteel({ site: { impression }, fit, cut }: Planning, options: Option[]): void {
  const actions = options.map(({ footings }, i) =>
    footings.flatMap(({ position }, k) => {
      const action = fit(position);
      return action ? { ...action, id: `${i}-${k}` } : [];
    }),
  );
  const meshes = [...new Set(options.flatMap(({ groups }) => groups.map(({ mesh }) => mesh)))];
  const formed = cut(actions.flat());
  const faulty = new Set([...formed.findings, ...checkMotion(impression, formed)].flatMap(({ parts }) => parts));
  const rests = leftBy(formed, meshes).flatMap((mesh) => deepUndercuts(sortUndercuts(mesh), impression));
  const left = groupUndercuts(rests)
    .flatMap(partsOf)
    .map(({ samples }) => samples[samples.length >> 1].at);
  const flawsOf = flawsIn(formed, impression);
  for (const [i, option] of options.entries()) {
    const own = formed.sideCores.filter(({ action: { id } }) => id.startsWith(`${i}-`) && !faulty.has(id));
    const boxes = option.groups.map(({ extremes }) => boxOfPoints(extremes));
    const isFreed = !left.some((at) => boxes.some((box) => boxesOverlap(box, { min: at, max: at }, -0.01)));
    option.sideCores = isFreed && own.length === option.footings.length ? own.map(({ mesh }) => mesh) : [];
    option.flaws = own.flatMap(flawsOf);
  }
}

/** Its head, changed where it has flaws: with a nose that stops short of a knife edge, or wider beside a lip. */
function reshaped({ position, flaws = [] }: Option): LifterPosition {
  const { bearing, across, width, tip, shoulder } = position;
  const frame = bearingFrame(bearing);
  const ends = leastBy(flaws, ({ size }) => -size)?.ends ?? [];
  const start = Math.min(...ends.map((end) => localPoint(frame, end)[0]));
  if (start > tip && start < shoulder) return { ...position, shoulder: roundUp(start, 0.05) };
  const box: Box = { min: [0, across - width / 2, -Infinity], max: [0, across + width / 2, Infinity] };
  const { min, max } = movedAtFlaws(box, frame, flaws, WIDER) ?? box;
  const [middle, wider] = [(min[1] + max[1]) / 2, max[1] - min[1]].map((mm) => roundUp(mm, 0.001));
  return { ...position, across: middle, width: wider };
}

/** The first of its `rivals` that has room, works and has no flaw; or else the least flawed. */
function mended(planning: Planning, option: Option, others: Option[], rivals: Iterable<Option>): Option {
  let [best, trials] = [option, 0];
  for (const rival of rivals) {
    const isLonger = rival.position.stroke > option.position.stroke && !option.position.fixed;
    if (rival === option || isLonger || others.some((other) => clash(rival, other))) continue;
    if (!rival.sideCores) cutInSteel(planning, [rival]);
    if (rival.sideCores?.length && blemishOf(rival) < blemishOf(best)) best = rival;
    if (blemishOf(best) === 0 || ++trials === MOST_RIVALS) break;
  }
  return best;
}

/** The lifters of the moving half share the ejectors' stroke, which the one with the longest travel sets. */
function arrange(planning: Planning, view: View, before: Pick<Freeing, "planned" | "left">, stroke: number): Option[] {
  const optionsFor = optionsIn(planning, view, before.planned, before.left, stroke);
  function* rivalsOf(option: Option) {
    const position = reshaped(option);
    const changed = (other: Option, change: Partial<LifterPosition>) =>
      optionOf(planning, view, before.planned, other.groups, { ...other, position: { ...other.position, ...change } });
    yield* changed(option, position);
    // Where a shorter nose brings it too near to another, a slimmer one may take the same.
    const { bearing, shoulder } = option.position;
    for (const other of optionsFor(option.groups))
      if (other.position.bearing !== bearing || position.shoulder === shoulder) yield other;
      else if (other !== option && other.position.shoulder === shoulder)
        yield* changed(other, { shoulder: position.shoulder });
  }
  for (let trial = 1; ; trial++) {
    const placed = before.left.reduce<Option[]>((sum, group) => withOneMore(optionsFor, sum, group) ?? sum, []);
    const needed = Math.max(...placed.flatMap(({ footings }) => footings.map(({ position }) => position.stroke)));
    if (view.half === "core" && needed > stroke) return arrange(planning, view, before, needed);
    const untried = placed.filter(({ sideCores }) => !sideCores);
    if (untried.length > 0) cutInSteel(planning, untried);
    const sound = placed.filter(({ sideCores }) => sideCores?.length);
    if (sound.length < placed.length && trial < MOST_TRIALS) continue;
    for (const [i, option] of sound.entries())
      if (blemishOf(option) > 0) sound[i] = mended(planning, option, sound.toSpliced(i, 1), rivalsOf(option));
    return sound;
  }
}

const isSideIssue = (part: Group, main: Group) =>
  part.mesh === main.mesh && weightOf(part.samples) < SIDE_ISSUE * weightOf(main.samples);

function liftersFor(planning: Planning, half: View["half"], planned: PlannedAction[], parts: Group[]): Option[] {
  // Behind a three-plate mould's A plate lies the runner, and nothing would hold a cylinder.
  if (half === "cavity" && planning.assembly.object(ID.runnerPlate)) return [];
  const stroke = half === "core" ? roundUp(boxSize(planning.site.box)[2] + 5, 5) : SHORTEST_STROKE;
  const view = viewFrom(planning, half);
  // An undercut that stays must be changed, and that will change what hangs on it too.
  const staying = parts.filter(
    (part) => parts.some((other) => isSideIssue(other, part)) && headsFor(view, [part], stroke).next().done,
  );
  const left = parts.filter((part) => !staying.some((main) => part === main || isSideIssue(part, main)));
  return arrange(planning, view, { planned, left }, stroke);
}

/** Whether lifters would free every one of some undercuts, with nothing to mend. */
export function liftsCleanly(
  planning: Planning,
  half: View["half"],
  planned: PlannedAction[],
  parts: Group[],
): boolean {
  const clean = liftersFor(planning, half, planned, parts).filter((option) => blemishOf(option) === 0);
  return parts.every((part) => clean.some(({ groups }) => groups.includes(part)));
}

/** A lifter for each undercut that a half's steel can leave sideways, or one for several that lie close. */
export const liftersIn =
  (half: View["half"]): Way =>
  (planning, before) => {
    const parts = before.left.flatMap(partsOf);
    const placed = liftersFor(planning, half, before.planned, parts);
    const unfreed = parts.filter((part) => !placed.some(({ groups }) => groups.includes(part)));
    const planned = placed.flatMap(({ footings, sideCores = [] }) =>
      footings.map(({ position, head }, i) => ({ position, sideCore: sideCores[i], ground: head })),
    );
    return {
      ...before,
      left: before.left.filter((group) => unfreed.some(({ mesh }) => mesh === group.mesh)),
      planned: [...before.planned, ...planned],
    };
  };
