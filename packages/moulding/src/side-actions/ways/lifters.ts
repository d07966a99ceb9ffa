import { boxesOverlap, boxOfPoints, boxSize, ID, leastBy, type Mesh } from "@toolroom/model";
import { deepUndercuts, sortUndercuts } from "../../split/undercuts.ts";
import { checkMotion, formActions } from "../form-actions.ts";
import { type Group, groupUndercuts } from "../groups.ts";
import { collide, type Footing, footingsOf } from "../lifters/ground.ts";
import { headsFor } from "../lifters/heads.ts";
import { partsOf } from "../lifters/parts.ts";
import { type View, viewFrom } from "../lifters/view.ts";
import { roundUp } from "../position.ts";
import { crowd } from "../trial.ts";
import type { Freeing, PlannedAction, Planning, Way } from "./way.ts";

/** How many lifters are weighed for one undercut, and how often the whole set is cut in steel. */
const MOST_OPTIONS = 24;
const MOST_TRIALS = 4;
/** mm, of a cylinder. */
const SHORTEST_STROKE = 15;

/** One way to free some undercuts: a lifter, or several side by side. */
interface Option {
  groups: Group[];
  footings: Footing[];
  cost: number;
  /** Once it has been cut and followed: its side cores, or none if it failed. */
  sideCores?: Mesh[];
}

type Options = (groups: Group[]) => Iterable<Option>;

/** The options for some undercuts, the best first. Each is worked out once. */
function optionsIn(planning: Planning, view: View, earlier: PlannedAction[], all: Group[], stroke: number): Options {
  function* find(groups: Group[]): Generator<Option> {
    for (const { position, cost } of headsFor(view, groups, stroke)) {
      const footings = footingsOf(planning, view, position);
      if (footings?.every(({ head }) => !earlier.some(({ ground }) => crowd(ground, head))))
        yield { groups, footings, cost };
    }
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
function cutInSteel({ site: { impression }, halves, fit }: Planning, options: Option[]): void {
  const actions = options.map(({ footings }, i) =>
    footings.flatMap(({ position }, k) => {
      const action = fit(position);
      return action ? { ...action, id: `${i}-${k}` } : [];
    }),
  );
  const meshes = [...new Set(options.flatMap(({ groups }) => groups.map(({ mesh }) => mesh)))];
  const formed = formActions(impression, { ...halves, trapped: meshes }, actions.flat());
  const faulty = new Set([...formed.findings, ...checkMotion(impression, formed)].flatMap(({ parts }) => parts));
  const rests = formed.trapped.flatMap((mesh) => deepUndercuts(sortUndercuts(mesh), impression));
  const left = groupUndercuts(rests)
    .flatMap(partsOf)
    .map(({ samples }) => samples[samples.length >> 1].at);
  for (const [i, option] of options.entries()) {
    const own = formed.sideCores.filter(({ action: { id } }) => id.startsWith(`${i}-`) && !faulty.has(id));
    const boxes = option.groups.map(({ extremes }) => boxOfPoints(extremes));
    const isFreed = !left.some((at) => boxes.some((box) => boxesOverlap(box, { min: at, max: at }, -0.01)));
    option.sideCores = isFreed && own.length === option.footings.length ? own.map(({ mesh }) => mesh) : [];
  }
}

/** The lifters of the moving half share the ejectors' stroke, which the one with the longest travel sets. */
function arrange(planning: Planning, view: View, before: Freeing, stroke: number): Option[] {
  const optionsFor = optionsIn(planning, view, before.planned, before.left, stroke);
  for (let trial = 1; ; trial++) {
    const placed = before.left.reduce<Option[]>((sum, group) => withOneMore(optionsFor, sum, group) ?? sum, []);
    const needed = Math.max(...placed.flatMap(({ footings }) => footings.map(({ position }) => position.stroke)));
    if (view.half === "core" && needed > stroke) return arrange(planning, view, before, needed);
    const untried = placed.filter(({ sideCores }) => !sideCores);
    if (untried.length > 0) cutInSteel(planning, untried);
    const sound = placed.filter(({ sideCores }) => sideCores?.length);
    if (sound.length === placed.length || trial === MOST_TRIALS) return sound;
  }
}

/** A lifter for each undercut that a half's steel can leave sideways, or one for several that lie close. */
export const liftersIn =
  (half: View["half"]): Way =>
  (planning, before) => {
    // Behind a three-plate mould's A plate lies the runner, and nothing would hold a cylinder.
    if (half === "cavity" && planning.assembly.object(ID.runnerPlate)) return before;
    const stroke = half === "core" ? roundUp(boxSize(planning.site.box)[2] + 5, 5) : SHORTEST_STROKE;
    const parts = before.left.flatMap(partsOf);
    const placed = arrange(planning, viewFrom(planning, half), { ...before, left: parts }, stroke);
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
