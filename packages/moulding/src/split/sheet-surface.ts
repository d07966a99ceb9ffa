import type { Plan, Point2, Segment } from "@toolroom/geometry";
import { type Box, formatNumber, InputError } from "@toolroom/model";
import type { Layout } from "./layout.ts";
import type { HeightNearby } from "./line-distance.ts";
import type { PartingLine } from "./parting-line.ts";
import { RAMP } from "./rises.ts";
import { crossingOf, type SheetField } from "./sheet-field.ts";

/** mm in plan. A point of the sheet that is nearer to the parting line is left to the line. */
const CLEAR = 0.02;
/** mm between the points of a shoulder, where the sheet has ended before it. */
const STEP = 2;
/** mm of steel behind the surface. */
const LEAST_BACK = 1;

type RunOut = Pick<Layout, "heights" | "creases">;

/** A closed line of points in plan, at which creases end. */
class Fence {
  private readonly spans: [Point2, Point2][];

  constructor(
    plan: Plan,
    private readonly points: number[],
  ) {
    const places = points.map((point): Point2 => [plan.x[point], plan.y[point]]);
    this.spans = places.map((place, i) => [place, places[(i + 1) % places.length]]);
  }

  encloses([x, y]: Point2): boolean {
    let isInside = false;
    for (const [a, b] of this.spans)
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
    return isInside;
  }

  /** The fence has a point at, or right beside, each place where a crease crosses it. */
  crossings(crease: [Point2, Point2]): { along: number; point: number }[] {
    return this.spans.flatMap((span, i) => {
      const [along, share] = crossingOf(crease, span) ?? [];
      if (along === undefined || share === undefined) return [];
      return { along, point: this.points[(i + Math.round(share)) % this.points.length] };
    });
  }
}

const between = ([a, b]: [Point2, Point2], t: number): Point2 => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

/** Round the product's box at a distance, counter-clockwise: each side, and the way out from it. */
function sidesAround({ min, max }: Box, by: number): { span: [Point2, Point2]; out: Point2 }[] {
  const [left, right, front, back] = [min[0] - by, max[0] + by, min[1] - by, max[1] + by];
  const corners: Point2[] = [
    [left, front],
    [right, front],
    [right, back],
    [left, back],
  ];
  const outs: Point2[] = [
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
  ];
  return corners.map((corner, k) => ({ span: [corner, corners[(k + 1) % 4]], out: outs[k] }));
}

function shoulderOf(sheet: SheetField, product: Box, by: number) {
  return sidesAround(product, by).flatMap(({ span, out }) => {
    const length = Math.hypot(span[1][0] - span[0][0], span[1][1] - span[0][1]);
    const steps = Array.from({ length: Math.ceil(length / STEP) }, (_, i) => (i * STEP) / length);
    const beyond = steps.filter((t) => sheet.over(...between(span, t)) === undefined);
    const alongs = [0];
    for (const t of [...beyond, ...sheet.creases.flatMap((crease) => crossingOf(span, crease)?.[0] ?? [])].sort(
      (a, b) => a - b,
    ))
      if (t > alongs[alongs.length - 1] + CLEAR / length && t < 1 - CLEAR / length) alongs.push(t);
    return [...alongs, 1].map((t) => ({ place: between(span, t), out, height: sheet.heightAt(...between(span, t)) }));
  });
}

/** Follows the sheet as far out as leaves room for a ramp back to Z = 0, and returns the points at the ramp's head. */
function rampDown(plan: Plan, sheet: SheetField, product: Box, room: number, { heights, creases }: RunOut): number[] {
  const tallest = (by: number) =>
    shoulderOf(sheet, product, by).reduce((most, { height }) => Math.max(most, Math.abs(height)), 0);
  const reach = Math.min(room - 1, Math.max(room / 3, room - RAMP * tallest(room / 2)));
  const run = Math.min(RAMP, (room - reach) / tallest(reach));
  const rulings = shoulderOf(sheet, product, reach).map(({ place: [x, y], out, height }) => {
    const isLevel = Math.abs(height) * run < CLEAR;
    const head = plan.point(x, y);
    const toe = isLevel ? head : plan.point(x + out[0] * run * Math.abs(height), y + out[1] * run * Math.abs(height));
    heights.set(toe, 0).set(head, isLevel ? 0 : height);
    return { head, toe };
  });
  for (const [i, { head, toe }] of rulings.entries()) {
    const next = rulings[(i + 1) % rulings.length];
    const folds: Segment[] = [
      [head, next.head],
      [toe, next.toe],
      [head, toe],
    ];
    creases.push(...folds.filter(([from, to]) => from !== to));
  }
  return [...new Set(rulings.map(({ head }) => head))];
}

/** Adds the points and folds that make the parting surface follow a line's sheet: round the product, or across its hole. */
export function followSheet(
  layout: Layout,
  line: PartingLine,
  sheet: SheetField,
  { product, block, room }: { product: Box; block: Box; room: number },
  nearby: HeightNearby,
): void {
  const { plan } = layout;
  const result: RunOut = { heights: new Map(), creases: [] };
  const rim = new Fence(
    plan,
    line.points.map(({ point }) => point),
  );
  const shoulder = line.hole ? undefined : new Fence(plan, rampDown(plan, sheet, product, room, result));
  const isOpen = (place: Point2) => (shoulder ? shoulder.encloses(place) && !rim.encloses(place) : rim.encloses(place));
  const add = (place: Point2) => {
    if (!isOpen(place) || nearby(...place, CLEAR) !== undefined) return undefined;
    const point = plan.point(...place);
    if (!result.heights.has(point)) result.heights.set(point, sheet.heightAt(...place));
    return point;
  };
  for (const crease of sheet.creases) {
    const crossings = [...rim.crossings(crease), ...(shoulder?.crossings(crease) ?? [])].sort(
      (a, b) => a.along - b.along,
    );
    const stops = [{ along: 0, point: add(crease[0]) }, ...crossings, { along: 1, point: add(crease[1]) }];
    for (let i = 1; i < stops.length; i++) {
      const [from, to] = [stops[i - 1].point, stops[i].point];
      if (from === undefined || to === undefined || from === to) continue;
      if (crossings.length === 0 || isOpen(between(crease, (stops[i - 1].along + stops[i].along) / 2)))
        result.creases.push([from, to]);
    }
  }
  for (const [point, height] of result.heights)
    if (height > block.max[2] - LEAST_BACK || height < block.min[2] + LEAST_BACK)
      throw new InputError(
        `The surface ${sheet.name} reaches Z ${formatNumber(height, 1)} at X ${formatNumber(plan.x[point], 1)}, Y ${formatNumber(plan.y[point], 1)}, which leaves no steel behind it. Flatten it there, or make the insert higher.`,
      );
  for (const [point, height] of result.heights) layout.heights.set(point, height);
  for (const crease of result.creases) layout.creases.push(crease);
}
