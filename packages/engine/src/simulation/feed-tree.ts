// A feed as the solver takes it: a tree, in which ways that are alike are given once.
import { groupBy, type Vec3 } from "@toolroom/model";
import type { Stretch, Way } from "@toolroom/simulation";
import { type Leg, stretchesOf } from "./feed-legs.ts";

/** The way to one gate, whose place is in its own impression's coordinates. */
export interface Route {
  legs: Leg[];
  impression: number;
  /** Which of the mould's products that is of. */
  product: number;
  at: Vec3;
}

/** From one fork to the next, or to a gate. */
interface Run {
  stretches: Stretch[];
  onward: Run[];
  route?: Route;
}

/** mm along a channel within which two outlets are one fork, and by which two gates' places are the same. */
const SAME_PLACE = 0.3;
/** The share by which runs that are alike may differ in volume and in resistance. */
const ALIKE = 0.01;

/** The runs that these routes part into. Each has come as far as the start of its first leg. */
function runsOf(routes: Route[], channels: Map<object, number>): Run[] {
  const numberOf = (channel: object) => channels.get(channel) ?? channels.set(channel, channels.size).size - 1;
  const ways = groupBy(routes, ({ legs: [{ channel, from, to }] }) => `${numberOf(channel)} ${to > from}`);
  return [...ways.values()].map((together): Run => {
    const lengthOf = ({ legs: [{ from, to }] }: Route) => Math.abs(to - from);
    const [nearest] = together.toSorted((a, b) => lengthOf(a) - lengthOf(b));
    const [leg] = nearest.legs;
    const beyond = together.map((route): Route => {
      const [first, ...rest] = route.legs;
      const passes = lengthOf(route) > lengthOf(nearest) + SAME_PLACE;
      return { ...route, legs: passes ? [{ ...first, from: leg.to }, ...rest] : rest };
    });
    const [ended, going] = [true, false].map((isEnded) => beyond.filter(({ legs }) => (legs.length === 0) === isEnded));
    const onward = [...ended.map((route) => ({ stretches: [], onward: [], route })), ...runsOf(going, channels)];
    const own = stretchesOf(leg);
    if (onward.length === 1) return { ...onward[0], stretches: [...own, ...onward[0].stretches] };
    // A channel that runs into several impressions at once is each one's gate too.
    return {
      stretches: own,
      onward: onward.map((run) =>
        run.stretches.length > 0 || !run.route ? run : { ...run, stretches: own.slice(-1) },
      ),
    };
  });
}

/** With no run of no length, as where a channel leaves another just where that is entered. */
const pruned = (run: Run): Run => ({
  ...run,
  onward: run.onward
    .map(pruned)
    .flatMap((next) => (!next.route && totalOf(next, ({ length }) => length) < SAME_PLACE ? next.onward : next)),
});

const totalOf = ({ stretches }: Run, measure: (stretch: Stretch) => number) =>
  stretches.reduce((sum, each) => sum + measure(each), 0);

/** Numbers things, and gives the same number to those that are alike. */
function numbering<T>(isAlike: (a: T, b: T) => boolean): (thing: T) => number {
  const known: T[] = [];
  return (thing) => {
    const found = known.findIndex((other) => isAlike(thing, other));
    return found >= 0 ? found : known.push(thing) - 1;
  };
}

function isLike(a: Run, b: Run): boolean {
  const measures = [
    ({ length, area }: Stretch) => length * area,
    ({ length, area, diameter }: Stretch) => length / area / diameter ** 2,
  ];
  const [here, there] = [a.route?.at ?? [], b.route?.at ?? []];
  return (
    measures.every((measure) => Math.abs(totalOf(a, measure) - totalOf(b, measure)) <= ALIKE * totalOf(a, measure)) &&
    a.route?.product === b.route?.product &&
    here.length === there.length &&
    here.every((mm, k) => Math.abs(mm - there[k]) < SAME_PLACE)
  );
}

/** A number for each run, which two share only if the melt cannot tell them apart: by what is before them, beyond them, and in their impressions. */
function kindsOf(trunk: Run): Map<Run, number> {
  const parents = new Map<Run, Run | undefined>([[trunk, undefined]]);
  for (const run of parents.keys()) for (const next of run.onward) parents.set(next, run);
  const runs = [...parents.keys()];
  const fellows = groupBy(runs, ({ route }) => route?.impression);
  const byShape = numbering(isLike);
  let kinds = new Map(runs.map((run) => [run, byShape(run)]));
  for (let count = 0; new Set(kinds.values()).size > count; ) {
    count = new Set(kinds.values()).size;
    const [known, byCompany] = [kinds, numbering<string>((a, b) => a === b)];
    const list = (some: (Run | undefined)[] = []) => some.map((run) => run && known.get(run)).sort();
    const companyOf = (run: Run) =>
      [[run], [parents.get(run)], run.onward, run.route && fellows.get(run.route.impression)].map(list).join("/");
    kinds = new Map(runs.map((run) => [run, byCompany(companyOf(run))]));
  }
  return kinds;
}

/** Impressions that fill alike. The first is the one that stands for them. */
export interface Alike {
  impressions: number[];
  product: number;
  gates: Vec3[];
}

/**
 * `inlets` has, for each route, the gate that stands for its own: those of each of `alike` in turn. Flows and volumes
 * are for one impression of the first kind, with its share of the others.
 */
export function foldFeed(routes: Route[]): { way: Way; alike: Alike[]; inlets: number[] } {
  const starts = runsOf(routes, new Map());
  const trunk = pruned(starts.length === 1 ? starts[0] : { stretches: [], onward: starts });
  const kinds = kindsOf(trunk);
  const ends = [...kinds].flatMap(([{ route }, kind]) => (route ? { ...route, kind } : []));
  const kindOf = ({ impression, at }: Route) =>
    ends.find((end) => end.impression === impression && end.at === at)?.kind;
  const gated = [...groupBy(routes, ({ impression }) => impression).values()];
  const groups = [...groupBy(gated, (own) => own.map(kindOf).sort().join()).values()];
  const inlets = groups.flatMap(([own]) => own.map(kindOf));
  const fold = (run: Run, count: number): Way => {
    const onward = [...groupBy(run.onward, (next) => kinds.get(next)).values()];
    const branches = onward.map((same) => fold(same[0], count * same.length));
    const stretches = run.stretches.map((stretch) => ({ ...stretch, feeds: groups[0].length / count }));
    if (branches.length === 1) return { ...branches[0], stretches: [...stretches, ...branches[0].stretches] };
    return run.route ? { stretches, inlet: inlets.indexOf(kinds.get(run)) } : { stretches, branches };
  };
  return {
    way: fold(trunk, 1),
    alike: groups.map((group) => ({
      impressions: group.map(([{ impression }]) => impression),
      product: group[0][0].product,
      gates: group[0].map(({ at }) => at),
    })),
    inlets: routes.map((route) => inlets.indexOf(kindOf(route))),
  };
}
