import { boxSize, distance, type NewObject, unlessRefused, type Vec3 } from "@toolroom/model";
import type { GateTrial } from "@toolroom/simulation";
import type { Matcher } from "../../proposal/matching.ts";
import { ventPlace } from "../../proposal/numbered.ts";
import type { Lessons } from "../../proposal/remedy.ts";
import type { GatePlan } from "../gates/gate.ts";
import { isClear, type Rim, type RimPlace, rimPlaces } from "../rim.ts";
import { ventAt } from "../vent.ts";
import type { Judge } from "./judge.ts";

/** For one gate. Each further gate brings a weld line, and a vent for its end. */
const MOST_VENTS = 4;
/** A place that fills before this share of the last one's time needs no vent. */
const EARLY = 0.5;
/** A level vent is ground, and one that follows a slope is milled: it must be this much later in the fill to be chosen. */
const SLOPING = 1.15;

/** mm: the catalogue's vent, and one for where that finds no room. */
const [USUAL, NARROW] = [4, 2];
/** mm that a vent runs into the impression: the catalogue's, and the most over a wall that leans in. */
const BITE = { usual: 0.5, most: 3 };
/** mm along the side, within which a vent would fail as another has. */
const SHUNNED = 4;

interface VentPlace extends RimPlace {
  width: number;
  bite: number;
}

/** With 0.25 mm to spare all round. */
const takesVent = (place: VentPlace): boolean =>
  isClear(place, "land", place.width + 0.5, -place.bite - 0.25, 2.75) &&
  isClear(place, "channel", place.width + 1.5, 1.25);

const usualPlaces = (places: RimPlace[]): VentPlace[] =>
  places
    .filter(({ skew, overhang }) => skew < 1.2 && overhang < 0.8)
    .map((place) => ({ ...place, width: USUAL, bite: BITE.usual }));

/** On a tight curve, close beside a slide, or over its top. There the product may have drawn back from its outline. */
const tightPlaces = (rim: Rim): VentPlace[] =>
  rimPlaces({ ...rim, face: rim.overActions }, []).flatMap((place) => {
    const { bearing, offset, reach, at } = place;
    const met = Math.max(
      ...[-0.02, 0.02].map((dz) => rim.impression.edge?.(bearing, offset, at[2] + dz).reach ?? -Infinity),
    );
    const bite = Math.ceil(10 * (BITE.usual + reach - met)) / 10;
    return bite <= BITE.most ? { ...place, width: NARROW, bite } : [];
  });

function lastToFill(places: VentPlace[], lateness: (at: Vec3) => number, apart: number, most: number): VentPlace[] {
  const ranked = places
    .map((place) => ({ place, flow: lateness(place.at) / (place.rise > 0 ? SLOPING : 1) }))
    .sort((a, b) => b.flow - a.flow);
  const chosen: VentPlace[] = [];
  let longest = 0;
  for (const { place, flow } of ranked) {
    const isApart = chosen.every(({ at }) => distance(at, place.at) > apart);
    if (!isApart || chosen.length >= most || flow < EARLY * longest || !takesVent(place)) continue;
    chosen.push(place);
    longest ||= flow;
  }
  return chosen;
}

/** An impression with its gates. */
interface Gated {
  rim: Rim;
  places: RimPlace[];
  gate: GatePlan;
  judge: Judge;
  trial?: GateTrial;
  /** Others lie beside it in its insert. */
  isShared: boolean;
}

/** When the melt arrives at a place, or with no whole fill how far it has to go. */
function latenessIn({ gate, judge: { survey }, trial }: Gated): (at: Vec3) => number {
  const gates = gate.gates.flatMap(({ at }) => unlessRefused(() => survey.siteAt(at)) ?? []);
  const read = trial?.filled === 1 ? trial.arrivalAt : (at: Vec3) => survey.ratioTo(survey.siteAt(at), gates);
  return (at) => unlessRefused(() => read(at)) ?? 0;
}

/** Vents where the melt reaches the parting line last, spread round the product. */
export function proposeVents(gated: Gated, matcher: Matcher, { vents }: Lessons): NewObject[] {
  const { rim, places, gate } = gated;
  const [lateness, most] = [latenessIn(gated), MOST_VENTS + gate.gates.length - 1];
  const [width, length] = boxSize(rim.impression.box);
  const isOpen = ({ bearing, offset }: RimPlace) =>
    // The runner insert closes the side that it lies against.
    !(!gate.kind.spots && bearing === gate.side) &&
    !(gated.isShared && (bearing - gate.side) % 180 !== 0) &&
    !vents.some((failed) => failed.bearing === bearing && Math.abs(failed.offset - offset) < SHUNNED);
  const among = (some: VentPlace[]) =>
    lastToFill(some.filter(isOpen), lateness, Math.max(10, (width + length) / 4), most);
  const usual = among(usualPlaces(places));
  const chosen = usual.length > 0 ? usual : among(tightPlaces(rim));
  return matcher.identify("vent", chosen, ventPlace).map(({ id, name, bearing, offset, width, bite }) => ({
    ...ventAt(name, bearing, offset, width === USUAL ? {} : { width, bite }),
    id,
  }));
}
