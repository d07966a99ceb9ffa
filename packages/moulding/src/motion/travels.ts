import type { Assembly, Instance } from "@toolroom/assembly";
import { boxSize, ID, isColdFeed, objectsOf, PRESS_ID, placeBox, type Role, unionBox } from "@toolroom/model";
import { realBox } from "../plan-box.ts";
import { impressionsIn } from "../queries.ts";
import type { Movement } from "../side-actions/drives/drive.ts";
import { type MovingGroup, seatOf } from "./moving-groups.ts";

/** mm of room for something to fall through. */
export const FALLING_ROOM = 10;
/** General practice: a mould opens by two to three times the product's height. */
const OPENING_PER_HEIGHT = 2.5;
/** These pass through both halves, well away from the products. */
const THROUGH: Role[] = ["guide-pin", "puller-bolt"];

/** How far everything goes, in millimetres. */
export interface Travels {
  /** Three-plate: between the A plate and the runner plate, then between that and the top clamp. */
  runnerGap: number;
  strip: number;
  /** The bolts that stop those two. */
  pullers: Instance[];
  strippers: Instance[];
  /** At the main parting, and the least there that lets the products fall. */
  parting: number;
  leastParting: number;
  stroke: number;
  /** The part of that for which a stripper plate goes along. */
  stripped: number;
  /** The parting at which an early return has the ejectors home again. */
  returned: number;
  /** How far the products fly on, to get off the ejectors' tips. */
  thrown: number;
}

/** The design's stroke, as far as the limit on the ejectors' sub-assembly allows it. */
function strokeOf(assembly: Assembly): number {
  const group = objectsOf(assembly.design, "group").find(({ role }) => role === "ejection");
  const room = assembly.fields(group?.id ?? "").find(({ path }) => path === "limits.stroke.value")?.result;
  const limits = [room, assembly.value(ID.ejectorStroke, "value")].filter((each) => typeof each === "number");
  return limits.length > 0 ? Math.max(0, Math.min(...limits)) : 0;
}

export const feedOf = ({ instances }: Assembly): Instance[] =>
  instances.filter((part) => isColdFeed(part) || (part.role === "sprue-bush" && !part.item.hot));

/** The height of all that is moulded behind the A plate of a three-plate mould, and has to fall out from there. */
export function runnerHeight(assembly: Assembly): number {
  const feed = feedOf(assembly);
  return feed.length > 0 ? boxSize(unionBox(feed.map(realBox)))[2] : 0;
}

export function travelsOf(
  assembly: Assembly,
  groupOf: (instance: Instance) => MovingGroup,
  actions: Movement[],
): Travels {
  const { instances } = assembly;
  const travelOf = ({ object }: Instance) => assembly.value(object.id, "travel") ?? 0;
  // Any bolt in the runner plate that has free travel under its head is a stop.
  const bolts = instances.filter((bolt) => seatOf(assembly, bolt.object)?.id === ID.runnerPlate && travelOf(bolt) > 0);
  const [pullers, strippers] = [-1, 1].map((way) => bolts.filter(({ frame }) => frame.z[2] * way > 0.999));
  const [runnerGap, strip] = [pullers, strippers].map((stops) =>
    stops.length > 0 ? Math.min(...stops.map(travelOf)) : 0,
  );

  const stroke = strokeOf(assembly);
  const [first, returned = 0] = (
    [
      ["two-stage", "latch", "first"],
      ["early-return", "bar", "lead"],
    ] as const
  ).map(([role, type, key]) => {
    const part = assembly.byRole(role).find(({ object }) => object.variant === type);
    return part && assembly.value(part.object.id, key);
  });
  const products = impressionsIn(assembly).map(({ core, impression }) => placeBox(core.frame, impression.box));
  const product = products.length > 0 ? unionBox(products) : undefined;
  const height = product ? boxSize(product)[2] : 0;
  const thrown = product ? height + 2 : 0;
  const sprues = assembly.instance(ID.runnerPlate) ? [] : feedOf(assembly);
  const top = Math.max(product?.max[2] ?? 0, ...sprues.map((sprue) => realBox(sprue).max[2]));
  const overhead = instances
    .filter((part) => groupOf(part) === "cavity" && !part.item.fills && !THROUGH.includes(part.role))
    .reduce((lowest, part) => Math.min(lowest, realBox(part).min[2]), product?.min[2] ?? 0);
  const hanging = Math.max(0, ...actions.map(({ standsOut = 0 }) => standsOut));
  const leastParting = Math.ceil(
    Math.max(
      top + stroke + thrown - overhead + hanging,
      returned + stroke,
      ...actions.flatMap(({ between }) => between.slice(1)),
    ) + FALLING_ROOM,
  );
  const usual = Math.ceil(Math.max(leastParting, OPENING_PER_HEIGHT * height) / 5) * 5;
  const parting = assembly.value(PRESS_ID, "parting") || usual;
  return {
    runnerGap,
    strip,
    pullers,
    strippers,
    parting,
    leastParting,
    stroke,
    stripped: Math.min(stroke, first ?? stroke),
    returned,
    thrown,
  };
}
