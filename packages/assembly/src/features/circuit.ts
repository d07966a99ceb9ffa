import { length, type ParamSpecs } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

export const LANE_KEYS = Array.from({ length: 12 }, (_, i) => `lane_${i + 1}`);

const lane = (n: number) => length(`Lane ${n}`, 0, -750, 750);

const paramsFor = (lanes: number): ParamSpecs => ({
  d: length("Line Ø", 8, 4, 16),
  depth: length("From the product", 12, -500, 500),
  ...Object.fromEntries(LANE_KEYS.slice(0, lanes).map((key, i) => [key, lane(i + 1)])),
  cross: length("Cross line from its end", 15, 1, 1500),
  ...(lanes > 2 && { link: length("Link from its end", 15, 1, 1500) }),
  inlet: length("Inlet from its end", 15, 1, 1500),
  outlet: length("Outlet from its end", 15, 1, 1500),
  feed: length("Feed under the insert", 15, 5, 300),
});

const BY_LANES = new Map(LANE_KEYS.flatMap((_, i) => (i % 2 > 0 ? [[String(i + 1), paramsFor(i + 1)]] : [])));
const TWO = paramsFor(2);

/** The figures of one half's cooling: a zigzag of two to twelve lanes in each insert. Its drillings and fittings follow them. */
export const circuit: FeatureKind = {
  label: "Cooling circuit",
  prefix: "water",
  isProposed: true,
  params: ({ choices }) => BY_LANES.get(choices.lanes) ?? TWO,
};
