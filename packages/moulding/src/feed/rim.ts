import type { Impression } from "@toolroom/assembly";
import { type Box, frameOf, placeBox, placePoint, unlessRefused, type Vec3 } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { DRIVES } from "../side-actions/drives/index.ts";
import type { PlannedAction } from "../side-actions/plan-actions.ts";
import { type Parting, plainHalves } from "../split/split-product.ts";
import { heightUnder, type PartingHeight, partingHeight, type Stretch, surveyStretch, withinPlan } from "./course.ts";

const SIDES = [0, 90, 180, 270];

/** A place on the product's outline, reached squarely from one side of the inserts. */
export interface RimPlace {
  bearing: number;
  offset: number;
  reach: number;
  /** On the parting surface, in the inserts' coordinates. */
  at: Vec3;
  /** mm by which the outline leaves `reach` within 2 mm to either side. */
  skew: number;
  /** mm by which the product stands out further, within a runner's half-width to either side. */
  overhang: number;
  /** mm that the parting line is off the main level nearby. */
  rise: number;
  /** The parting surface that a channel from here follows. */
  face: PartingHeight;
  /** mm from the inserts' axis to their edge, on this side. */
  end: number;
}

/** mm along the outline over which the parting line must be level, and steel kept from a side action. */
const LEVEL_WITHIN = 6;
const PLACES_A_SIDE = 25;

/** The lowest and the highest that the parting line is near a place. */
function heightsNear({ lines, envelopes: { plan } }: Parting, [x, y]: Vec3): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { points } of lines.filter(({ hole }) => !hole))
    for (const [i, from] of points.entries()) {
      const to = points[(i + 1) % points.length];
      const [ax, ay] = [plan.x[from.point] - x, plan.y[from.point] - y];
      const [dx, dy] = [plan.x[to.point] - x - ax, plan.y[to.point] - y - ay];
      const share = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
      if (Math.hypot(ax + share * dx, ay + share * dy) > LEVEL_WITHIN) continue;
      const window = LEVEL_WITHIN / (Math.hypot(dx, dy) || LEVEL_WITHIN);
      for (const along of [Math.max(0, share - window), Math.min(1, share + window)]) {
        const height = from.height + along * (to.height - from.height);
        [low, high] = [Math.min(low, height), Math.max(high, height)];
      }
    }
  return low > high ? [0, 0] : [low, high];
}

/** The product as it parts within its inserts. */
export interface Rim {
  impression: Impression;
  block: Box;
  /** Absent for a product that cannot be split. */
  parting?: Parting;
  face: PartingHeight;
  /** The same, but over the top of any side core that lies in it. */
  overActions: PartingHeight;
}

export function rimOf(impression: Impression, block: Box, parting: Parting | undefined, actions: PlannedAction[]): Rim {
  const halves = parting && unlessRefused(() => plainHalves(parting, block));
  const plain = halves ? partingHeight(halves.cavity, halves.core) : () => 0;
  const actionAt = (x: number, y: number, z: number) =>
    actions.flatMap(({ sideCore }) => raysOf(sideCore)(x, y)).find(([from, to]) => from <= z + 0.01 && z <= to + 0.01);
  const face: PartingHeight = (x, y) => {
    const z = plain(x, y);
    return z !== undefined && actionAt(x, y, z) ? undefined : z;
  };
  const overActions: PartingHeight = (...place) => {
    const [x, y] = withinPlan(block, place);
    const z = plain(x, y);
    return z === undefined ? z : (actionAt(x, y, z)?.[1] ?? z);
  };
  return { impression, block, parting, face, overActions };
}

/** Whether a channel of this width can be cut along the parting surface from a place, between two distances out from it. */
export function isClear(
  { face, bearing, offset, reach, end }: RimPlace,
  kind: Stretch["kind"],
  width: number,
  from: number,
  to = end - reach,
): boolean {
  const stretch: Stretch = { kind, x: [reach + from, reach + to], y: [offset - width / 2, offset + width / 2] };
  return !surveyStretch(face, frameOf([0, 0, 0], [0, 0, bearing]), stretch).hindrance;
}

export function rimPlace(
  { impression, block, parting, face }: Rim,
  bearing: number,
  offset: number,
): RimPlace | undefined {
  const reachAt = (aside: number) => impression.edge?.(bearing, offset + aside).reach;
  const reach = reachAt(0);
  if (reach === undefined) return undefined;
  const frame = frameOf([0, 0, 0], [0, 0, bearing]);
  const at = placePoint(frame, [reach, offset, Math.round(1000 * heightUnder(face, frame)(reach, offset)) / 1000 + 0]);
  const [low, high] = parting ? heightsNear(parting, at) : [0, 0];
  return {
    bearing,
    offset,
    reach,
    at,
    skew: Math.max(...[-2, 2].map((aside) => Math.abs((reachAt(aside) ?? reach - 2) - reach))),
    overhang: Math.max(0, ...[-4, -2, 2, 4].map((aside) => (reachAt(aside) ?? reach) - reach)),
    rise: Math.max(high, -low),
    face,
    end: placeBox(frameOf([0, 0, 0], [0, 0, -bearing]), block).max[0],
  };
}

/** Whether a channel from a place out to the inserts' edge would cross a slide, or end on a lifter. */
function meetsAction({ bearing, offset, reach }: RimPlace, { position }: PlannedAction): boolean {
  // A turning ring lies all round the product on the parting face, and can carry no groove.
  if (position.drive === "ring") return true;
  const toAction = frameOf([0, 0, 0], [0, 0, bearing - position.bearing]);
  const { isFromOutside } = DRIVES[position.drive];
  return (isFromOutside ? [0, 10, 20, 30, 45] : [0]).some((out) => {
    const [x, y] = placePoint(toAction, [reach + out, offset, 0]);
    const isBeside = Math.abs(y - position.across) < position.width / 2 + LEVEL_WITHIN;
    return (
      isBeside && (isFromOutside ? x > position.tip - LEVEL_WITHIN : Math.abs(x - position.tip) < LEVEL_WITHIN / 2)
    );
  });
}

/** Round-numbered places on all four sides, clear of side actions. */
export function rimPlaces(rim: Rim, actions: PlannedAction[]): RimPlace[] {
  return SIDES.flatMap((bearing) => {
    const { min, max } = placeBox(frameOf([0, 0, 0], [0, 0, -bearing]), rim.impression.box);
    const pitch = Math.ceil((2 * (max[1] - min[1])) / PLACES_A_SIDE) / 2;
    const first = Math.ceil(min[1] / pitch);
    return Array.from({ length: Math.floor(max[1] / pitch) - first + 1 }, (_, i) => (first + i) * pitch + 0)
      .flatMap((offset) => rimPlace(rim, bearing, offset) ?? [])
      .filter((place) => !actions.some((action) => meetsAction(place, action)));
  });
}
