import type { Impression } from "@toolroom/assembly";
import { frameOf, placeBox, placePoint, type Vec3 } from "@toolroom/model";
import type { PlannedAction } from "../side-actions/plan-actions.ts";
import type { Parting } from "../split/split-product.ts";

const SIDES = [0, 90, 180, 270];

/** A place on the product's outline, reached squarely from one side of the inserts. */
export interface RimPlace {
  bearing: number;
  offset: number;
  reach: number;
  /** In the inserts' coordinates. */
  at: Vec3;
  /** mm by which the outline leaves `reach` within 2 mm to either side. */
  skew: number;
  /** mm by which the product stands out further, within a runner's half-width to either side. */
  overhang: number;
  /** mm that the parting line is off the main level nearby. */
  rise: number;
  /** Its height there, if that is the same all through. */
  level?: number;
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

export function rimPlace(
  impression: Impression,
  parting: Parting | undefined,
  bearing: number,
  offset: number,
): RimPlace | undefined {
  const reachAt = (aside: number) => impression.edge?.(bearing, offset + aside).reach;
  const reach = reachAt(0);
  if (reach === undefined) return undefined;
  const at = placePoint(frameOf([0, 0, 0], [0, 0, bearing]), [reach, offset, 0]);
  const [low, high] = parting ? heightsNear(parting, at) : [0, 0];
  return {
    bearing,
    offset,
    reach,
    at,
    skew: Math.max(...[-2, 2].map((aside) => Math.abs((reachAt(aside) ?? reach - 2) - reach))),
    overhang: Math.max(0, ...[-4, -2, 2, 4].map((aside) => (reachAt(aside) ?? reach) - reach)),
    rise: Math.max(high, -low),
    level: high - low < 0.002 ? Math.round(low * 1000) / 1000 + 0 : undefined,
  };
}

/** Whether a channel from a place out to the inserts' edge would cross a slide, or end on a lifter. */
function meetsAction({ bearing, offset, reach }: RimPlace, { seat }: PlannedAction): boolean {
  const toSeat = frameOf([0, 0, 0], [0, 0, bearing - seat.bearing]);
  return (seat.kind === "slide" ? [0, 10, 20, 30, 45] : [0]).some((out) => {
    const [x, y] = placePoint(toSeat, [reach + out, offset, 0]);
    const isBeside = Math.abs(y - seat.across) < seat.width / 2 + LEVEL_WITHIN;
    return (
      isBeside && (seat.kind === "slide" ? x > seat.tip - LEVEL_WITHIN : Math.abs(x - seat.tip) < LEVEL_WITHIN / 2)
    );
  });
}

/** Round-numbered places on all four sides, clear of side actions. */
export function rimPlaces(impression: Impression, parting: Parting | undefined, actions: PlannedAction[]): RimPlace[] {
  return SIDES.flatMap((bearing) => {
    const { min, max } = placeBox(frameOf([0, 0, 0], [0, 0, -bearing]), impression.box);
    const pitch = Math.ceil((2 * (max[1] - min[1])) / PLACES_A_SIDE) / 2;
    const first = Math.ceil(min[1] / pitch);
    return Array.from({ length: Math.floor(max[1] / pitch) - first + 1 }, (_, i) => (first + i) * pitch + 0)
      .flatMap((offset) => rimPlace(impression, parting, bearing, offset) ?? [])
      .filter((place) => !actions.some((action) => meetsAction(place, action)));
  });
}
