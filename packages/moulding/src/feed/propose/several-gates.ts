import { boxSize, frameOf, InputError, localPoint, type Point2, placePoint, toDegrees } from "@toolroom/model";
import { bestSet, costOfSet } from "@toolroom/simulation";
import { surveyStretch } from "../course.ts";
import { edge } from "../gates/edge.ts";
import type { GateKind, GatePlan } from "../gates/gate.ts";
import { areApart } from "../runners/apart.ts";
import { leastRunner, OVERRUN } from "../runners/branches.ts";
import { type Forks, forksTo, sizeFor } from "../runners/forks.ts";
import type { Judge } from "./judge.ts";
import type { GateOffer } from "./offer.ts";
import type { Candidate, Candidates, Ground } from "./one-gate.ts";
import { isLevelFor, rimNear, rimOffer, SPRUE } from "./rim-places.ts";
import { plainestTop, topOffer, topOffers } from "./top-places.ts";

/** Several gates of one kind, for one impression. `room` is the mm between the middles of their runners. */
interface Wish extends Ground {
  judge: Judge;
  kind: GateKind;
  count: number;
  room: number;
}

type Route = (gates: GatePlan["gates"]) => GatePlan | undefined;

/** mm of steel between two runners, and between one and the inserts' edge. */
const [WEB, EDGE] = [3, 5];
/** mm from the rim to where a gate's runner starts, at most; and the length of a drop over the product's top. */
const [ROOT, DROP] = [4, 50];
/** The sets that are tried on one side, each without the place that was furthest out in the one before. */
const MOST_SETS = 6;
/** Gates that mirror each other are worth this much more cost. */
const FOR_SYMMETRY = 1.05;

const inPlanOf = (side: number, [x, y]: number[]): Point2 => {
  const [along, across] = localPoint(frameOf([0, 0, 0], [0, 0, side]), [x, y, 0]);
  return [along, across];
};

const apart = ({ at: a }: GateOffer, { at: b }: GateOffer) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The same set, made to mirror itself about the inserts' axes where it nearly does. */
function mirrored(chosen: GateOffer[], offers: GateOffer[], isAsGood: (set: GateOffer[]) => boolean): GateOffer[] {
  const nearest = (to: number[], among: GateOffer[]) => {
    const away = ({ at }: GateOffer) => Math.hypot(at[0] - to[0], at[1] - to[1]);
    return among.reduce((best, each) => (away(each) < away(best) ? each : best));
  };
  return [0, 1].reduce((set, k) => {
    const imageOf = ({ at }: GateOffer, by: number) => at.with(k, by * at[k]);
    const keeping = (half: number) =>
      set.map((offer) => {
        const twin = nearest(imageOf(offer, -1), set);
        if (twin === offer) return nearest(imageOf(offer, 0), offers);
        return half * offer.at[k] > 0 ? offer : nearest(imageOf(twin, -1), offers);
      });
    return [keeping(1), keeping(-1)].find(isAsGood) ?? set;
  }, chosen);
}

/** Shares that differ from equal ones by less than this are the mesh's doing. */
const EVEN = 0.06;

function sharesOf({ survey }: Judge, set: GateOffer[]): number[] {
  const [shares, equal] = [survey.sharesOf(set.map(({ site }) => site)), 1 / set.length];
  const isEven = shares.every((share) => Math.abs(share / equal - 1) < EVEN);
  // A gate that the others all but shut out still needs a size.
  return shares.map((share) => (isEven ? equal : Math.max(equal / 5, share)));
}

/** The best of these places that runners can be laid to. `given` has those that people have fixed, by their gates' numbers. */
function routed(wish: Wish, all: GateOffer[], given: (GateOffer | undefined)[], route: Route): Candidate[] {
  const { judge, count, room } = wish;
  const fixed = given.filter((offer) => offer !== undefined);
  const fits = (offer: GateOffer, others: GateOffer[]) =>
    others.every((other) => apart(offer, other) >= 2 * room) && offer.place() !== undefined;
  let offers = all;
  for (let tries = 0; tries < MOST_SETS; tries++) {
    const found = bestSet(judge.survey, offers, count, fits, fixed);
    if (!found) break;
    const isAsGood = (set: GateOffer[]) =>
      costOfSet(judge.survey, set) <= FOR_SYMMETRY * costOfSet(judge.survey, found) &&
      set.every((offer, i) => fits(offer, set.slice(0, i)));
    const free = (fixed.length > 0 ? found.slice(fixed.length) : mirrored(found, offers, isAsGood)).sort(
      (a, b) => a.at[1] - b.at[1] || a.at[0] - b.at[0],
    );
    const waiting = [...free];
    const set = Array.from({ length: count }, (_, i) => given[i] ?? waiting.splice(0, 1)[0]);
    const shares = sharesOf(judge, set);
    const plan = route(set.map((offer, i) => ({ ...(offer.place() ?? offer), share: shares[i] })));
    const penalty = set.reduce((sum, offer) => sum + offer.penalty, 0) / count;
    if (plan) return [{ plan, estimate: costOfSet(judge.survey, set), penalty }];
    const [outermost] = free.sort((a, b) => Math.hypot(b.at[0], b.at[1]) - Math.hypot(a.at[0], a.at[1]));
    if (!outermost) break;
    offers = offers.filter((offer) => apart(offer, outermost) >= room);
  }
  return [];
}

/** Rows of runners along one side, between the product and the inserts' edge. */
function alongSide({ kind, rim, judge, room, places, options }: Wish, side: number): Route {
  const frame = frameOf([0, 0, 0], [0, 0, side]);
  const outline = places.filter(({ bearing }) => bearing === side);
  const row = (from: number, to: number) =>
    room +
    Math.max(...outline.filter(({ offset }) => offset > from - room && offset < to + room).map(({ reach }) => reach));
  const isCuttable = ({ from, to, kind }: Forks["branches"][number]) => {
    const turn = toDegrees(Math.atan2(to[1] - from[1], to[0] - from[0]));
    const [length, half] = [Math.hypot(to[0] - from[0], to[1] - from[1]), (room - WEB) / 2];
    const x: Point2 = [0, kind === "arm" ? length + OVERRUN + half : length];
    const along = frameOf(placePoint(frame, [...from, 0]), [0, 0, side + turn]);
    return !surveyStretch(rim.face, along, { kind: "channel", x, y: [-half, half] }).hindrance;
  };
  return (gates) => {
    const outlets = gates.map(({ at, share }) => {
      const [reach, offset] = inPlanOf(side, at);
      return { at: [reach + ROOT, offset] satisfies Point2, share, length: 0 };
    });
    const forks = forksTo(outlets, { room, index: judge.index, row });
    const [{ hub }, { end }] = [forks, outline[0]];
    const own = { from: hub, to: [Math.max(end, hub[0] + room), hub[1]] satisfies Point2, size: 1, gates: [] };
    if (!areApart(forks, room, room) || ![...forks.branches, { ...own, kind: "leg" as const }].every(isCuttable))
      return undefined;
    const lead = options.cavities === 1 && isLevelFor(rim.face, side, hub[0] + room, hub[1]) ? room : undefined;
    const beyond = lead ? lead + SPRUE.room : (room - WEB) / 2 + EDGE;
    // Inserts grow by tens.
    return { kind, gates, side, forks, lead, wider: 5 * Math.ceil(Math.max(0, hub[0] + beyond - end) / 5) };
  };
}

function atRim(wish: Wish): Candidate[] {
  const { rim, judge, kind, options, count } = wish;
  const wanted = options.places.slice(0, count);
  const first = wanted.find((at) => at !== undefined);
  const only = options.side ?? (first && rimNear(rim, wish.places, first)?.bearing);
  return (only === undefined ? wish.sides : [only]).flatMap((side) => {
    const places = wish.places.filter(({ bearing }) => bearing === side);
    const given = wanted.map((at) => {
      const on = at && rimNear(rim, places, at, side);
      return on && rimOffer(rim, judge, kind, on, true);
    });
    const offers = places.flatMap((on) => rimOffer(rim, judge, kind, on) ?? []);
    return places.length > 0 ? routed(wish, offers, given, alongSide(wish, side)) : [];
  });
}

/** mm from the first fork to a lone cavity's sprue, in turn. */
const LEADS = [0, 15, 20, 25, 30, 40, 50, 60];

/** In the top of the A plate, runners go straight to their drops if they can, from whichever side gives the least of them. */
function overTop({ kind, footing, judge, room, options, sides }: Wish): Route {
  const { pullerLead = 0 } = kind.runner;
  const across = Math.hypot(...boxSize(footing.box));
  const laid = (gates: GatePlan["gates"], side: number, row?: () => number) => {
    const outlets = gates.map(({ at, share }) => ({
      ...{ at: inPlanOf(side, at), share },
      length: DROP + footing.box.max[2] - at[2],
    }));
    const forks = forksTo(outlets, { room, index: judge.index, row });
    const [x, y] = forks.hub;
    const isClear = (lead: number) => outlets.every(({ at }) => Math.hypot(at[0] - x - lead, at[1] - y) >= pullerLead);
    const lead = options.cavities === 1 ? LEADS.find(isClear) : pullerLead;
    if (lead === undefined || !areApart(forks, options.cavities === 1 ? Math.max(1, lead) : across, room)) return [];
    const lengths = forks.branches.map(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]));
    return { plan: { kind, gates, side, forks, lead }, length: lengths.reduce((sum, mm) => sum + mm, lead) };
  };
  return (gates) =>
    (options.side === undefined ? sides : [options.side])
      .flatMap((side) => [laid(gates, side), laid(gates, side, () => -Infinity)].flat())
      .sort((a, b) => Math.round(a.length) - Math.round(b.length))[0]?.plan;
}

/** The inlet and the pad under it are slimmer than a nozzle, by this many mm of their distance. */
const SLIMMER = 10;

/** A manifold needs no runners. A lone product stays on the mould's axis, unless a gate there fills it much better. */
function underManifold(wish: Wish, offers: GateOffer[], given: (GateOffer | undefined)[]): Candidate[] {
  const { kind, room, options, sides } = wish;
  const ways = [...LEADS, 80, 100].flatMap((lead) =>
    (options.side === undefined ? sides : [options.side]).map((side) => ({ lead, side })),
  );
  const clears = ({ lead, side }: (typeof ways)[number], at: number[]) =>
    options.cavities > 1 || Math.hypot(inPlanOf(side, at)[0] - lead, inPlanOf(side, at)[1]) >= 2 * room - SLIMMER;
  const route: Route = (gates) => {
    const way = ways.find((each) => gates.every(({ at }) => clears(each, at)));
    return way && { kind, gates, ...way, forks: { hub: [0, 0], branches: [] } };
  };
  const free = routed(wish, offers, given, route);
  if (free[0]?.plan.lead === 0) return free;
  const aside = offers.filter(({ at }) => clears(ways[0], at));
  return [...routed(wish, aside, given, route), ...free];
}

function fromAbove(wish: Wish, diameters: number[]): Candidate[] {
  const { footing, judge, kind, options, count } = wish;
  const diameter = plainestTop(footing, diameters)?.diameter ?? 0;
  const given = options.places.slice(0, count).map((at, i) => {
    const offer = at && topOffer(footing, judge, kind, footing.probe("cavity", ...at, diameter));
    if (at && !offer)
      throw new InputError(`Gate ${i + 1} is off the product. Place it on a face that the cavity forms.`);
    return offer;
  });
  const offers = topOffers(footing, judge, kind, diameter);
  return kind.pitch ? underManifold(wish, offers, given) : routed(wish, offers, given, overTop(wish));
}

function refusal({ kind, count, room, options }: Wish): InputError {
  const isPlaced = options.places.slice(0, count).some(Boolean);
  const where = kind.spots ? "on the faces that the cavity forms" : "along one side, clear of steps and side actions";
  const ways = [
    ...(isPlaced ? ["place them elsewhere"] : []),
    "choose fewer gates",
    ...(kind.spots ? [] : ["take pin gates on a three-plate base"]),
  ].join(", or ");
  return new InputError(
    `There is no room for ${count} ${kind.name} gates and their ${kind.pitch ? "nozzles" : "runners"}. They must lie at least ${2 * room} mm apart, ${where}. To go on, ${ways}.`,
  );
}

/** The ways to feed an impression through this many gates. Throws an InputError that says what would work if there is none. */
export function severalGates(ground: Ground, judge: Judge, count: number, opening: number): Candidates {
  const { options, footing } = ground;
  const kind = options.gate ?? edge;
  if (count > kind.most)
    throw new InputError(
      kind.most === 1
        ? "A direct sprue is one gate. Choose edge or tunnel gates, or pin gates on a three-plate base."
        : `An impression takes at most ${kind.most} ${kind.name} gates. Choose fewer${kind.spots ? "" : ", or pin gates on a three-plate base"}.`,
    );
  // The layout is not known yet, so the way from the sprue is taken as long as the cavities are likely to make it.
  const way = (40 + Math.max(...boxSize(footing.box)) / 2) * Math.sqrt(options.cavities);
  const least = Math.max(3, Math.ceil(2 * opening * leastRunner(judge.grams / count, way, judge.measures.wall)) / 2);
  // A trapezoid is 1.2 diameters wide.
  const room = kind.pitch ? kind.pitch / 2 : Math.ceil(1.2 * Math.min(10, least * sizeFor(count)) + WEB);
  const wish = { ...ground, judge, kind, count, room };
  const found = kind.spots ? fromAbove(wish, kind.spots(footing.box).flat()) : atRim(wish);
  const best = Math.min(...found.map(({ estimate }) => estimate));
  const plainest = found.find(({ estimate }) => estimate <= FOR_SYMMETRY * best);
  if (!plainest) throw refusal(wish);
  return { plainest, rivals: () => found.filter((each) => each !== plainest).sort((a, b) => a.estimate - b.estimate) };
}
