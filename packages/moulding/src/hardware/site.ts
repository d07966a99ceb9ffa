import { type Assembly, type Instance, limitOf } from "@toolroom/assembly";
import { type Box, formatNumber, ID, type NewObject, type Point2 } from "@toolroom/model";
import { fittings, roomAmong } from "../ejection/room.ts";
import { realBox } from "../plan-box.ts";
import { axisAlign } from "../proposal/objects.ts";

/** The room that something upright takes between two heights of the mould. */
export type Reach = [radius: number, from: number, to: number];

/** Gives the objects of one kind of hardware, or none if the mould has no room for it. */
export type Fitter = (assembly: Assembly) => NewObject[];

export type Plate = Box & { id: string };

export function plateOf(assembly: Assembly, id: string): Plate | undefined {
  const plate = assembly.instance(id);
  return plate && { id, ...realBox(plate) };
}

/** The plate whose face meets the A plate's. */
export const partingPlateOf = (assembly: Assembly): Plate | undefined =>
  plateOf(assembly, ID.stripperPlate) ?? plateOf(assembly, ID.bPlate);

/** A head whose room the split leaves is in the way as it stands. */
const asObstacle = (part: Instance): Instance =>
  !part.item.action
    ? part
    : { ...part, shape: { ...part.shape, virtual: [...part.shape.virtual, ...part.shape.real] } };

/** Tells whether a place leaves enough steel to all these parts, the water too. */
export function freeAmong(assembly: Assembly, parts = fittings(assembly)) {
  const web = Math.max(3, limitOf(assembly, "water_hole"), limitOf(assembly, "thin_steel")) + 0.5;
  const room = roomAmong(assembly, parts.map(asObstacle));
  return ([x, y]: Point2, reaches: Reach[]): boolean =>
    reaches.every(([radius, from, to]) => room(x, y, from - web, to + web) >= radius + web);
}

/** Places tried along each half side of a plate. */
const STEPS = 36;
/** mm of steel outside a hole. */
const EDGE = 5;

/** Whole millimetres within half a plate's size, the nearest to `aim` first. That is in shares of the room there is. */
export function placesOn({ max }: Box, radius: number, aim: Point2): Point2[] {
  const halves = [0, 1].map((k) => Math.floor(max[k] - radius - EDGE));
  const [xs, ys] = halves.map((half) => {
    const step = Math.ceil(half / STEPS);
    return half > 0 ? Array.from({ length: Math.floor(half / step) + 1 }, (_, i) => half - i * step) : [];
  });
  const away = ([x, y]: Point2) => Math.hypot(x - aim[0] * halves[0], y - aim[1] * halves[1]);
  return xs.flatMap((x) => ys.map((y): Point2 => [x, y])).sort((a, b) => away(a) - away(b));
}

/** Where a set's parts go: the pattern that repeats them, and the mate that puts each on its axis. */
export interface Spread {
  pattern: NewObject;
  axis(target: string, flip?: boolean): ReturnType<typeof axisAlign>;
}

const feature = (id: string, name: string, kind: string, params: Record<string, string>): NewObject => ({
  id: `${id}-pattern`,
  type: "feature",
  kind,
  name: `${name} pattern`,
  parent: ID.base,
  params,
});

/** A second of each part, half a turn round the mould's axis. */
export const opposite = (id: string, name: string): NewObject => feature(id, name, "circle", { n: "2", radius: "0" });

/** Four places that mirror each other, or two opposite, which load a plate as evenly. */
export function spread(
  { id, name }: { id: string; name: string },
  count: 2 | 4,
  places: Point2[],
  apart: number,
  isFree: (at: Point2) => boolean,
): Spread | undefined {
  const isPair = ([x, y]: Point2) => Math.hypot(x, y) > apart && isFree([x, y]) && isFree([-x, -y]);
  if (count === 4) {
    const at = places.find(([x, y]) => Math.min(x, y) > apart && isPair([x, y]) && isPair([x, -y]));
    const params = at && { dis_x: formatNumber(2 * at[0]), dis_y: formatNumber(2 * at[1]) };
    return params && { pattern: feature(id, name, "grid", params), axis: (on, flip) => axisAlign(on, { flip }) };
  }
  const at = places.flatMap(([x, y]) => [[x, y] as Point2, [x, -y] as Point2]).find(isPair);
  const [x, y] = at?.map((mm) => formatNumber(mm)) ?? [];
  return at && { pattern: opposite(id, name), axis: (on, flip) => axisAlign(on, { x, y, flip }) };
}

/** The first thing that a choice gives. */
export function firstOf<T, R>(choices: T[], attempt: (choice: T) => R | undefined): R | undefined {
  for (const choice of choices) {
    const result = attempt(choice);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** Four of the largest size that has room, but two of it before four of one much smaller. */
export function sizesToTry(assembly: Assembly, item: string, key: string, most: number) {
  const sizes = (assembly.item(`generic/${item}`)?.sizes ?? []).toSorted((a, b) => b.values[key] - a.values[key]);
  const offered = sizes.filter(({ values }, i) => values[key] <= most || i === sizes.length - 1);
  return [offered.slice(0, 2), offered.slice(2)].flatMap((some) =>
    ([4, 2] as const).flatMap((count) => some.map((size) => ({ ...size, count }))),
  );
}
