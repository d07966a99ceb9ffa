import type { Impression } from "@toolroom/assembly";
import { boxSize, type Catalog, type NewObject } from "@toolroom/model";
import { planGrid } from "./candidates.ts";
import { axisAlign, mate, part } from "./objects.ts";

type Point = [x: number, y: number];

export interface EjectorPlan {
  item: PinKind["item"];
  diameter: number;
  points: Point[];
}

/** `land` is the core steel kept between a pin's hole and the nearest wall, and `largest` a diameter, in millimetres. */
const PLAIN = { item: "ejector-pin", land: 0.6, largest: 10 } as const;
/** For small products with narrow seats: a thin tip on a shank that does not buckle. */
const STEPPED = { item: "stepped-ejector-pin", land: 0.15, largest: 1.5 } as const;
type PinKind = typeof PLAIN | typeof STEPPED;

/** Unevenness under a pin, as a share of its diameter: level seats first, since a contoured pin must be keyed. */
const SLOPES = [0.002, 0.3];
/** Projected area that one pin serves, in mm². */
const AREA_EACH = 700;

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Farthest-point sampling: it starts at the walls, where the product grips, and mirrors each pin where it can. */
function spread(candidates: Point[], suits: (point: Point) => boolean, wanted: number, spacing: number): Point[] {
  const chosen: Point[] = [];
  const room = (point: Point) =>
    chosen.length ? Math.min(...chosen.map((other) => distance(point, other))) : Math.hypot(...point);
  let left = candidates;
  while (chosen.length < wanted) {
    const ranked = left
      .map((point) => ({ point, room: room(point) }))
      .filter(({ room }) => chosen.length === 0 || room >= spacing)
      .sort((a, b) => b.room - a.room);
    const index = ranked.findIndex(({ point }) => suits(point));
    if (index < 0) break;
    left = ranked.slice(index + 1).map(({ point }) => point);
    const [x, y] = ranked[index].point;
    const apart = Math.max(spacing, chosen.length ? ranked[index].room / 2 : 0);
    chosen.push([x, y]);
    for (const mirror of [
      [0 - x, 0 - y],
      [0 - x, y],
      [x, 0 - y],
    ] satisfies Point[])
      if (room(mirror) >= apart && suits(mirror)) chosen.push(mirror);
  }
  return chosen;
}

/** The share of the product's half-widths that the pins span: pins bunched in one spot would tilt it. */
function coverage(points: Point[], [width, length]: number[]): number {
  const span = (k: number) =>
    Math.max(...points.map((point) => point[k])) - Math.min(...points.map((point) => point[k]));
  return points.length < 2 ? 0 : Math.min(span(0) / width, span(1) / length);
}

/** The largest pins that find enough seats, well spread, wholly under the product. */
function planWith(kind: PinKind, impression: Impression, catalog: Catalog): EjectorPlan {
  const { item, land } = kind;
  const [width, length] = boxSize(impression.box);
  const wanted = Math.min(24, Math.max(4, Math.round((width * length) / AREA_EACH)));
  const largest = Math.min(kind.largest, Math.max(2, Math.sqrt(width * length) / 12));
  const sizes = (catalog.items.find(({ id }) => id === `generic/${item}`)?.sizes ?? []).map(({ values }) => values);
  const candidates = planGrid(impression.box);

  let best: EjectorPlan & { merit: number } = { item, diameter: 2, points: [], merit: 0 };
  for (const slope of SLOPES)
    for (const { d, head } of sizes.filter(({ d }) => d <= largest).reverse()) {
      const suits = ([x, y]: Point) => {
        if (!impression.probe("core", x, y, 0).onProduct) return false;
        const { onProduct, low, high } = impression.probe("core", x, y, d + 2 * land);
        return onProduct && high - low <= slope * (d + 2 * land);
      };
      // The heads' counterbores, each 1 mm over size, must not run together.
      const points = spread(candidates, suits, wanted, Math.max(head + 2, Math.min(width, length) / 8));
      const cover = coverage(points, [width, length]);
      if (points.length >= Math.max(3, wanted / 2) && cover >= 0.5) return { item, diameter: d, points };
      const merit = Math.min(points.length, 4) * (0.2 + cover);
      if (merit > best.merit * 1.1) best = { item, diameter: d, points, merit };
    }
  return best;
}

/** Plain pins, unless too few find a seat to push the product off squarely. */
export function planEjectors(impression: Impression, catalog: Catalog): EjectorPlan {
  const plain = planWith(PLAIN, impression, catalog);
  if (plain.points.length >= 3) return plain;
  const stepped = planWith(STEPPED, impression, catalog);
  return stepped.points.length > plain.points.length ? stepped : plain;
}

export const proposeEjectors = ({ item, diameter, points }: EjectorPlan): NewObject[] =>
  points
    .toSorted((a, b) => a[1] - b[1] || a[0] - b[0])
    .map(([x, y], i) =>
      part(`ejector-${i + 1}`, `Ejector pin ${i + 1}`, "ejection", item, {
        size: String(diameter),
        params: { L: "core_z(at_x, at_y, d) - at_z" },
        mates: {
          seat: mate("back", "ejector-plate", "top"),
          axis: axisAlign("core-insert", { x: String(x), y: String(y) }),
        },
      }),
    );
