import type { Impression } from "@toolroom/assembly";
import { boxSize, distance } from "@toolroom/model";
import { costOfSet } from "@toolroom/simulation";
import type { LayoutOptions } from "../../proposal/layout-options.ts";
import type { GatePlace } from "../feeding.ts";
import { direct } from "../gates/direct.ts";
import { edge } from "../gates/edge.ts";
import type { GateKind, GatePlan } from "../gates/gate.ts";
import type { Rim, RimPlace } from "../rim.ts";
import type { Judge } from "./judge.ts";
import type { GateOffer } from "./offer.ts";
import { gateAt, LEAN, leadFrom, plainestAtRim, rimNear, rimOffer, takesRunner } from "./rim-places.ts";
import { onTop, plainestTop, topOffer, topOffers } from "./top-places.ts";

/** What gates are placed on. `footing` leaves out what side actions cover, and so do `places`. */
export interface Ground {
  footing: Impression;
  rim: Rim;
  places: RimPlace[];
  /** The sides that a runner may come from, the best first. */
  sides: number[];
  options: LayoutOptions;
  /** Absent where there is no geometry. */
  judge?: Judge;
}

/** A way to feed an impression, with what the survey expects it to cost, and how much of that is for awkward places. */
export interface Candidate {
  plan: GatePlan;
  estimate: number;
  penalty: number;
}

/** The plainest way, and those that could be tried in its stead, the likeliest first. */
export interface Candidates {
  plainest: Candidate;
  rivals(): Candidate[];
}

const RIVALS = 2;
/** Places nearer than this share of the product's diagonal fill alike. */
const DISTINCT = 0.1;

const alone = (plan: GatePlan): Candidates => ({ plainest: { plan, estimate: 0, penalty: 1 }, rivals: () => [] });

function candidatesAmong<T extends GateOffer>(
  { footing }: Ground,
  { survey }: Judge,
  first: T,
  offers: () => T[],
  planOf: (offer: T, place: GatePlace) => GatePlan,
): Candidates {
  const ranked = (offer: T) => ({ offer, estimate: costOfSet(survey, [offer]) });
  const candidateOf = ({ offer, estimate }: ReturnType<typeof ranked>): Candidate => ({
    plan: planOf(offer, offer.place() ?? offer),
    estimate,
    penalty: offer.penalty,
  });
  const rivals = () => {
    const apart = DISTINCT * Math.hypot(...boxSize(footing.box));
    const chosen: ReturnType<typeof ranked>[] = [];
    const all = offers().map(ranked);
    for (const each of all.sort((a, b) => a.estimate - b.estimate)) {
      if (chosen.length === RIVALS) break;
      const isNew = [first, ...chosen.map(({ offer }) => offer)].every(({ at }) => distance(at, each.offer.at) > apart);
      if (isNew && each.offer.place()) chosen.push(each);
    }
    return chosen.map(candidateOf);
  };
  return { plainest: candidateOf(ranked(first)), rivals };
}

function atRim(kind: GateKind, ground: Ground): Candidates | undefined {
  const { rim, judge, options } = ground;
  const places = ground.places.filter(({ bearing }) => bearing === (options.side ?? bearing));
  const planOf = (on: RimPlace, place: GatePlace): GatePlan => ({
    kind,
    gates: [{ ...place, share: 1 }],
    side: on.bearing,
    lead: options.cavities === 1 ? leadFrom(on) : undefined,
  });
  const [given] = options.places;
  const plainest = given ? rimNear(rim, places, given, options.side) : plainestAtRim(kind, rim, places);
  if (!plainest) return undefined;
  const first = !given && judge && rimOffer(rim, judge, kind, plainest, true);
  if (!first) return alone(planOf(plainest, gateAt(rim, plainest)));
  const offers = () => places.flatMap((on) => rimOffer(rim, judge, kind, on) ?? []);
  return candidatesAmong(ground, judge, first, offers, ({ on }, place) => planOf(on, place));
}

/** The ways to feed an impression through one gate. */
export function oneGate(ground: Ground): Candidates {
  const { footing, judge, options, places, sides } = ground;
  const kind = options.gate ?? (options.cavities > 1 ? edge : direct);
  if (!kind.spots) {
    const wall = { half: 1, height: 1, bite: LEAN };
    return (
      atRim(kind, ground) ?? alone({ kind, gates: [{ at: [footing.box.min[0], 0, 0], wall, share: 1 }], side: 180 })
    );
  }

  const side = options.side ?? (kind === direct ? 180 : sides[0]);
  const planOf = (place: GatePlace): GatePlan => ({ kind, gates: [{ ...place, share: 1 }], side });
  const [given] = options.places;
  if (given) return alone(planOf({ at: onTop(footing, given) }));
  const [wanted, least] = kind.spots(footing.box);
  const whole = plainestTop(footing, wanted);
  // A product too slender for the sprue's foot is fed from its side if it can be.
  const isFree = !whole && options.gate === undefined;
  const instead = isFree && places.some((place) => place.rise < 0.01 || takesRunner(place)) && atRim(edge, ground);
  if (instead) return instead;
  const { at, diameter } = whole ?? plainestTop(footing, least) ?? { at: [0, 0], diameter: 0 };
  const first = judge && topOffer(footing, judge, kind, footing.probe("cavity", at[0], at[1], diameter));
  if (!first) return alone(planOf({ at: onTop(footing, [at[0], at[1]]) }));
  const offers = () => topOffers(footing, judge, kind, diameter);
  return candidatesAmong(ground, judge, first, offers, (_, place) => planOf(place));
}
