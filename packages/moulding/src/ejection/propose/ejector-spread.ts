import type { Place, Planned } from "./ejector-choice.ts";

/** Ejectors within this of one X stand in a row along the product, and leave lanes for water on either side. */
const ROW = 0.5;
/** A place off the rows must be this much farther from the other ejectors to be preferred. */
const NEW_ROW = 2;
/** No two ejectors in the catalogue have heads that fit nearer than this. */
const NEAREST = 4.5;
const SECTORS = 36;

const distance = (a: Place, b: Place): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

const areApart = (a: Planned, b: Planned): boolean => distance(a, b) >= a.head + b.head;

export interface Spreading<At extends Place> {
  places: At[];
  /** The ejector that goes at a place, if any does. */
  fit(place: At): Planned | undefined;
  /** The least distance between two of the new ones. */
  spacing: number;
  isEnough(added: Planned[]): boolean;
}

/**
 * Farthest-point sampling, among the ejectors that are `fixed` already. It starts at the walls, where the
 * product grips, keeps to rows where that costs little, and mirrors each ejector where it can.
 */
export function spread<At extends Place>(
  fixed: Planned[],
  { places, fit, spacing, isEnough }: Spreading<At>,
): Planned[] {
  const added: Planned[] = [];
  const [halfX, halfY] = (["x", "y"] as const).map((key) =>
    places.reduce((most, at) => Math.max(most, Math.abs(at[key])), 1),
  );
  const outward = ({ x, y }: Place) => 1 + Math.max(Math.abs(x) / halfX, Math.abs(y) / halfY);
  let left = places.map((place) => ({ place, weight: outward(place), room: Infinity, isInRow: false }));
  const note = (ejector: Planned) => {
    for (const each of left) {
      each.room = Math.min(each.room, distance(each.place, ejector));
      each.isInRow ||= Math.abs(each.place.x - ejector.x) <= ROW;
    }
  };
  const take = (place: At): Planned | undefined => {
    if (added.some((other) => distance(other, place) < spacing)) return undefined;
    const ejector = fit(place);
    if (!ejector || ![...fixed, ...added].every((other) => areApart(other, ejector))) return undefined;
    added.push(ejector);
    note(ejector);
    return ejector;
  };
  fixed.forEach(note);

  const merit = ({ place, weight, room, isInRow }: (typeof left)[number]) =>
    room === Infinity ? Math.hypot(place.x, place.y) : room * weight * (isInRow ? NEW_ROW : 1);
  while (!isEnough(added)) {
    const ranked = left
      .map((each) => ({ each, merit: merit(each), room: each.room }))
      .sort((a, b) => b.merit - a.merit);
    const index = ranked.findIndex(({ each, room }) => room >= NEAREST && take(each.place));
    if (index < 0) break;
    left = ranked.slice(index + 1).map(({ each }) => each);
    const { x, y } = ranked[index].each.place;
    const apart = ranked[index].room === Infinity ? 0 : ranked[index].room / 2;
    for (const image of [
      { x: -x, y: -y },
      { x: -x, y },
      { x, y: -y },
    ]) {
      const twin = left.find(({ place }) => distance(place, image) < 0.05);
      if (twin && twin.room >= apart) take(twin.place);
    }
  }
  return added;
}

/** For a product too small to spread pins over: the widest three whose heads fit, or two, or else the one nearest the middle. */
export function fewest(places: Place[], fit: (place: Place) => Planned | undefined): Planned[] {
  const firstOf = (some: Place[]) => {
    const place = some.find(fit);
    return (place && fit(place)) ?? [];
  };
  const outwards = places.toSorted((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
  const sectors = Array.from({ length: SECTORS }, (): Place[] => []);
  for (const at of outwards.toReversed())
    sectors[Math.round((Math.atan2(at.y, at.x) / (2 * Math.PI) + 1) * SECTORS) % SECTORS].push(at);
  const corners = sectors.flatMap(firstOf);
  const pairs = corners.flatMap((a, i) => corners.slice(0, i).flatMap((b) => (areApart(a, b) ? [[a, b]] : [])));
  const triples = pairs.flatMap((pair) =>
    corners.flatMap((c) => (pair.every((a) => areApart(a, c)) ? [[...pair, c]] : [])),
  );
  const sets = triples.length > 0 ? triples : pairs.length > 0 ? pairs : [[outwards].flatMap(firstOf)];
  // Wide, and balanced about the middle.
  const merit = (set: Planned[]) =>
    Math.min(...set.map((pin, i) => distance(pin, set[(i + 1) % set.length]))) -
    Math.hypot(...(["x", "y"] as const).map((key) => set.reduce((sum, pin) => sum + pin[key], 0))) / set.length;
  return sets.reduce((best, set) => (merit(set) > merit(best) ? set : best), sets[0]);
}
