import type { Impression } from "@toolroom/assembly";
import { boxSize, frameOf, localPoint, type Point2, placePoint, type Vec3 } from "@toolroom/model";
import { planGrid } from "../../proposal/candidates.ts";
import type { LayoutOptions } from "../../proposal/layout-options.ts";
import { direct } from "../gates/direct.ts";
import { edge } from "../gates/edge.ts";
import type { GateKind, GatePlan } from "../gates/gate.ts";
import { isClear, type Rim, type RimPlace, rimPlace } from "../rim.ts";

/** How many millimetres off centre the gate will move to lose one millimetre of unevenness under it. */
const FLATNESS_WEIGHT = 8;

/** Under this share of the nominal wall, plastic freezes before the rest is packed; and the mm that a gate will move to avoid it. */
const [THIN, THIN_WEIGHT] = [0.6, 25];

/** A spot that is wholly on plastic, level and full in its wall if possible, and near the middle. */
function topPlace(impression: Impression, diameter: number): Point2 | undefined {
  let best: { at: Point2; cost: number } | undefined;
  for (const at of planGrid(impression.box).sort((a, b) => Math.hypot(...a) - Math.hypot(...b))) {
    if (best && Math.hypot(...at) >= best.cost) break;
    const { onProduct, low, high } = impression.probe("cavity", ...at, diameter);
    const cost = Math.hypot(...at) + FLATNESS_WEIGHT * (high - low);
    if (!onProduct || (best && cost >= best.cost)) continue;
    const isThin = (impression.wallNear?.([...at, high]) ?? Infinity) < THIN * (impression.measures?.wall ?? 0);
    const whole = cost + (isThin ? THIN_WEIGHT : 0);
    if (!best || whole < best.cost) best = { at, cost: whole };
  }
  return best?.at;
}

function firstPlace(impression: Impression, diameters: number[]): Point2 | undefined {
  for (const diameter of diameters) {
    const place = topPlace(impression, diameter);
    if (place) return place;
  }
  return undefined;
}

/** mm in from the outline that a wall may lean and still take a gate. */
const LEAN = 0.6;
const HEIGHTS = [0.2, 0.4, 0.6, 0.8, 1, 1.5, 2, 3, 4, 5, 6, 8];

function wallAt(impression: Impression, { bearing, offset, reach, skew, at }: RimPlace): NonNullable<GatePlan["wall"]> {
  const [cavity, core] = [1, -1].map((half) => {
    const isOff = (z: number) =>
      (impression.edge?.(bearing, offset, at[2] + half * z).reach ?? -Infinity) < reach - LEAN;
    const first = HEIGHTS.findIndex(isOff);
    return { half, height: first < 0 ? 8 : (HEIGHTS[first - 1] ?? 0.2), bite: LEAN + Math.min(1, skew) };
  });
  return core.height > 1.5 * cavity.height ? core : cavity;
}

/** mm across: a stout runner, and failing that a thin one. */
const RUNNER_ROOM = [7, 4];
const FEW = 12;

/** A runner starts a land and its own radius from the product. */
const takesRunner = (place: RimPlace, width: number): boolean =>
  isClear(place, "gate", width, 0, 2.5) && isClear(place, "channel", width, 2.5);

/** The first few places that a runner can reach along the parting surface. With none, all: the build says what is in the way. */
function openAmong(places: RimPlace[]): RimPlace[] {
  for (const width of RUNNER_ROOM) {
    const open: RimPlace[] = [];
    for (const place of places) if (open.length < FEW && takesRunner(place, width)) open.push(place);
    if (open.length > 0) return open;
  }
  return places.slice(0, FEW);
}

/** mm from the rim to a sprue in the inserts, which lets a tunnel's runner flex, and of level steel round its axis. */
const SPRUE = { lead: 20, room: 12 };

/** A lone cavity then lies nearer to the middle of the press, and needs no runner inserts. */
function takesSprue({ face, bearing, offset, reach, end }: RimPlace): boolean {
  const { lead, room } = SPRUE;
  const frame = frameOf([0, 0, 0], [0, 0, bearing]);
  const isLevel = (along: number, across: number) => {
    const [x, y] = placePoint(frame, [reach + lead + along, offset + across, 0]);
    return Math.abs(face(x, y) ?? Infinity) < 0.01;
  };
  const round = [-room, 0, room];
  return end - reach > lead + room && round.every((along) => round.every((across) => isLevel(along, across)));
}

function atRim(
  kind: GateKind,
  impression: Impression,
  rim: Rim,
  places: RimPlace[],
  options: LayoutOptions,
): GatePlan | undefined {
  const [width, length] = boxSize(impression.box);
  const wanted: Vec3 | undefined =
    (options.x ?? options.y) === undefined ? undefined : [options.x ?? 0, options.y ?? 0, 0];
  // The middle of a long side gives the shortest flow.
  const cost = ({ bearing, offset, at, skew, overhang, rise }: RimPlace) =>
    wanted
      ? Math.hypot(at[0] - wanted[0], at[1] - wanted[1])
      : Math.abs(offset) +
        (bearing % 180 ? (length - width) / 4 + 1 : 0) +
        (bearing === 180 ? 0 : 0.1) +
        10 * skew +
        100 * overhang +
        200 * rise;
  const ranked = places
    .filter(({ bearing }) => bearing === (options.side ?? bearing))
    .sort((a, b) => cost(a) - cost(b));
  const side = options.side ?? ranked[0]?.bearing ?? 180;
  const own = wanted && rimPlace(rim, side, localPoint(frameOf([0, 0, 0], [0, 0, side]), wanted)[1]);
  const needed = kind.leastWall ?? 0;
  const open = own ? [] : openAmong(ranked);
  const place =
    own ?? open.find((each) => each.rise <= open[0].rise && wallAt(impression, each).height >= needed) ?? open[0];
  if (!place) return undefined;
  const lead = options.cavities === 1 && takesSprue(place) ? SPRUE.lead : undefined;
  return { kind, at: place.at, side: place.bearing, wall: wallAt(impression, place), lead };
}

/** `impression` leaves out what side actions cover, and so do `places`. `busy` are the sides that slides are on. */
export function planGate(
  impression: Impression,
  rim: Rim,
  places: RimPlace[],
  busy: number[],
  options: LayoutOptions,
): GatePlan {
  const kind = options.gate ?? (options.cavities > 1 ? edge : direct);
  const free = places.filter(({ bearing }) => !busy.includes(bearing));
  const fromSide = (kind: GateKind) => atRim(kind, impression, rim, free.length > 0 ? free : places, options);
  if (!kind.spots)
    return (
      fromSide(kind) ?? { kind, at: [impression.box.min[0], 0, 0], side: 180, wall: { half: 1, height: 1, bite: LEAN } }
    );

  const [wanted, least] = kind.spots(impression.box);
  const whole = firstPlace(impression, wanted);
  const isFree = options.gate === undefined && (options.x ?? options.y) === undefined;
  // A product too slender for the sprue's foot is fed from its side if it can be.
  const instead =
    !whole && isFree && free.some((place) => place.rise < 0.01 || takesRunner(place, RUNNER_ROOM[1])) && fromSide(edge);
  if (instead) return instead;
  const [x, y] = whole ?? firstPlace(impression, least) ?? [0, 0];
  const at: Point2 = [options.x ?? x, options.y ?? y];
  const side = kind === direct ? 180 : ([180, 0, 90, 270].find((each) => !busy.includes(each)) ?? 180);
  return { kind, at: [...at, impression.probe("cavity", ...at, 0).high], side: options.side ?? side };
}
