// Places for an edge or a tunnel gate, which a runner reaches along the parting surface.
import type { Impression } from "@toolroom/assembly";
import { boxSize, frameOf, localPoint, type Point2, placePoint } from "@toolroom/model";
import type { PartingHeight } from "../course.ts";
import type { GatePlace } from "../feeding.ts";
import type { GateKind } from "../gates/gate.ts";
import { isClear, type Rim, type RimPlace, rimPlace } from "../rim.ts";
import type { Judge } from "./judge.ts";
import { type GateOffer, offerAt } from "./offer.ts";

/** mm in from the outline that a wall may lean and still take a gate. */
export const LEAN = 0.6;
const HEIGHTS = [0.2, 0.4, 0.6, 0.8, 1, 1.5, 2, 3, 4, 5, 6, 8];

function wallAt(
  impression: Impression,
  { bearing, offset, reach, skew, at }: RimPlace,
): NonNullable<GatePlace["wall"]> {
  const [cavity, core] = [1, -1].map((half) => {
    const isOff = (z: number) =>
      (impression.edge?.(bearing, offset, at[2] + half * z).reach ?? -Infinity) < reach - LEAN;
    const first = HEIGHTS.findIndex(isOff);
    return { half, height: first < 0 ? 8 : (HEIGHTS[first - 1] ?? 0.2), bite: LEAN + Math.min(1, skew) };
  });
  return core.height > 1.5 * cavity.height ? core : cavity;
}

export const gateAt = ({ impression }: Rim, place: RimPlace): GatePlace => ({
  at: place.at,
  wall: wallAt(impression, place),
});

/** mm across: a stout runner, and failing that a thin one. */
const [STOUT, THIN] = [7, 4];
const FEW = 12;

/** A runner starts a land and its own radius from the product. */
export const takesRunner = (place: RimPlace, width = THIN): boolean =>
  isClear(place, "gate", width, 0, 2.5) && isClear(place, "channel", width, 2.5);

/** The first few places that a runner can reach along the parting surface. With none, all: the build says what is in the way. */
function openAmong(places: RimPlace[]): RimPlace[] {
  for (const width of [STOUT, THIN]) {
    const open: RimPlace[] = [];
    for (const place of places) if (open.length < FEW && takesRunner(place, width)) open.push(place);
    if (open.length > 0) return open;
  }
  return places.slice(0, FEW);
}

/** mm from the rim to a sprue in the inserts, which lets a tunnel's runner flex, and of level steel round its axis. */
export const SPRUE = { lead: 20, room: 12 };

/** Whether a sprue can stand this far out from the inserts' axis, and along the side. */
export function isLevelFor(face: PartingHeight, side: number, out: number, offset: number): boolean {
  const frame = frameOf([0, 0, 0], [0, 0, side]);
  const isLevel = (along: number, across: number) => {
    const [x, y] = placePoint(frame, [out + along, offset + across, 0]);
    return Math.abs(face(x, y) ?? Infinity) < 0.01;
  };
  const round = [-SPRUE.room, 0, SPRUE.room];
  return round.every((along) => round.every((across) => isLevel(along, across)));
}

/** mm to a sprue in the inserts, where there is room. A lone cavity then lies nearer to the middle of the press, and needs no runner inserts. */
export function leadFrom({ face, bearing, offset, reach, end }: RimPlace): number | undefined {
  const { lead, room } = SPRUE;
  return end - reach > lead + room && isLevelFor(face, bearing, reach + lead, offset) ? lead : undefined;
}

/** Where a toolmaker would first put the gate: the middle of a long side, where the parting is level. */
export function plainestAtRim(kind: GateKind, { impression }: Rim, places: RimPlace[]): RimPlace | undefined {
  const [width, length] = boxSize(impression.box);
  const cost = ({ bearing, offset, skew, overhang, rise }: RimPlace) =>
    Math.abs(offset) +
    (bearing % 180 ? (length - width) / 4 + 1 : 0) +
    (bearing === 180 ? 0 : 0.1) +
    10 * skew +
    100 * overhang +
    200 * rise;
  const open = openAmong(places.toSorted((a, b) => cost(a) - cost(b)));
  const isTall = (place: RimPlace) => wallAt(impression, place).height >= (kind.leastWall ?? 0);
  return open.find((each) => each.rise <= open[0].rise && isTall(each)) ?? open[0];
}

/** Where the rim is nearest to a place that a person has given: on `side`, or on whichever that is. */
export function rimNear(rim: Rim, places: RimPlace[], [x, y]: Point2, side?: number): RimPlace | undefined {
  const away = ({ at }: RimPlace) => Math.hypot(at[0] - x, at[1] - y);
  const ranked = places.toSorted((a, b) => away(a) - away(b));
  const bearing = side ?? ranked[0]?.bearing ?? 180;
  const offset = localPoint(frameOf([0, 0, 0], [0, 0, bearing]), [x, y, 0])[1];
  return rimPlace(rim, bearing, offset) ?? openAmong(ranked)[0];
}

/** Shares of the cost: for each mm of a place's skew, overhang and rise, and for one at the product's corner, which staggers the cavities. */
const PENALTY = { skew: 0.05, overhang: 0.2, rise: 0.1, aside: 0.1 };

export interface RimOffer extends GateOffer {
  on: RimPlace;
}

/** One that `isGiven` is taken whatever is in its runner's way, and the build says so. */
export function rimOffer(rim: Rim, judge: Judge, kind: GateKind, on: RimPlace, isGiven = false): RimOffer | undefined {
  const [width, length] = boxSize(rim.impression.box);
  const penalty =
    1 +
    PENALTY.skew * on.skew +
    PENALTY.overhang * on.overhang +
    PENALTY.rise * Math.min(2, on.rise) +
    (PENALTY.aside * 2 * Math.abs(on.offset)) / Math.hypot(width, length);
  const offer = offerAt(judge, on.at, penalty, () => {
    const place = isGiven || takesRunner(on, STOUT) ? gateAt(rim, on) : undefined;
    return isGiven || (place?.wall?.height ?? 0) >= (kind.leastWall ?? 0) ? place : undefined;
  });
  return offer && { ...offer, on };
}
