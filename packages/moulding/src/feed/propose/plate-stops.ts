import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type Box,
  formatNumber,
  formBox,
  ID,
  isItem,
  type NewObject,
  type Point2,
  placeBox,
  unionBox,
} from "@toolroom/model";
import { holdOfLatch, pullOnLatches } from "../../motion/latches.ts";
import { feedOf } from "../../motion/travels.ts";
import { realBox } from "../../plan-box.ts";
import type { Matcher } from "../../proposal/matching.ts";
import { inPlan, type NumberedKind } from "../../proposal/numbered.ts";
import { axisAlign, mate, type NewPart, parameter, part } from "../../proposal/objects.ts";

/** mm of steel round a bolt's hole. Water lines come later, and keep their own distance. */
const WEB = 3;
const STEP = 2;
/** General practice: the runner plate moves 6 to 10 mm, and the A plate 20 to 30 more than the runner is high. */
const [STRIP, SPARE] = [8, 20];
/** mm of the A plate that a puller bolt's head stops. */
const GRIP = 15;

/** By the widest base that they serve: the size of the bolts, with their heads' holes, and of the latches. */
const SIZES = [
  { width: 200, bolt: 10, hole: 18, latch: 10 },
  { width: 300, bolt: 13, hole: 20, latch: 13 },
  { width: 450, bolt: 16, hole: 26, latch: 16 },
  { width: 600, bolt: 20, hole: 30, latch: 20 },
  { width: Infinity, bolt: 25, hole: 35, latch: 20 },
];

const LARGEST_LATCH = SIZES[SIZES.length - 1].latch;

/** mm in plan from a point to a box; negative inside it. */
function distanceTo({ min, max }: Box, at: Point2): number {
  const [x, y] = [0, 1].map((k) => Math.max(min[k] - at[k], at[k] - max[k]));
  return x > 0 && y > 0 ? Math.hypot(x, y) : Math.max(x, y);
}

/** Finds free places for upright holes, in opposite pairs so that a plate is pulled squarely. */
function placer(assembly: Assembly, plate: Box) {
  const boxesOf = ({ frame, shape }: Instance) =>
    [shape.box, ...shape.virtual.map(formBox)].map((box) => placeBox(frame, box));
  const taken = assembly.instances.filter(({ role }) => role !== "plate").flatMap(boxesOf);
  // Guide pins grow to carry the A plate.
  for (const { min, max } of assembly.byRole("guide-pin").map(realBox))
    taken.push({ min: [min[0], min[1], -Infinity], max });
  const plates = assembly.byRole("plate").map(realBox);
  return (diameter: number, [low, high]: number[], pairs: number): Point2[] => {
    const reach = diameter / 2 + WEB;
    const isLevel = ({ min, max }: Box) => min[2] < high + WEB && max[2] > low - WEB;
    const [near, walls] = [taken.filter(isLevel), plates.filter(isLevel)];
    const isFree = (at: Point2) =>
      near.every((box) => distanceTo(box, at) >= reach) && walls.every((box) => Math.abs(distanceTo(box, at)) >= reach);
    const [halfX, halfY] = [0, 1].map((k) => Math.floor(plate.max[k] - reach));
    const places: Point2[] = [];
    for (let x = halfX; x >= 0; x -= STEP) for (let y = -halfY; y <= halfY; y += STEP) places.push([x, y]);
    return Array.from({ length: pairs }, (_, pair) => (pair % 2 ? -1 : 1)).flatMap((side) => {
      const away = ([x, y]: Point2) => Math.hypot(2 * (halfX - x), y - (side * halfY) / 2);
      const [x, y] =
        places.sort((a, b) => away(a) - away(b)).find(([x, y]) => isFree([x, y]) && isFree([-x, -y])) ?? [];
      if (x === undefined || y === undefined) return [];
      return [1, -1].map((way): Point2 => {
        const [u, v, r] = [way * x, way * y, diameter / 2];
        const box: Box = { min: [u - r, v - r, low], max: [u + r, v + r, high] };
        taken.push(box);
        near.push(box);
        return [u, v];
      });
    });
  };
}

/** The A plate hangs on the guide pins for its whole travel, and the mould must be tall enough to hold them. */
function carried(object: NewObject, guide: number): NewObject {
  const reach = `[runner-gap]::value + [runner-strip]::value + ${1.5 * guide}`;
  const { params = {} } = object;
  if (object.type === "part" && isItem(object.item, "guide-pin") && params.L)
    return { ...object, params: { ...params, L: `max(${params.L}, stock_up(at_z - [a-plate]::top_z + ${reach}))` } };
  if (object.id !== ID.plateStack || !params.riser) return object;
  const rest = ["a", "b", "support", "bottom"].filter((key) => key in params).join(" + ");
  const short = `${reach} + 10 - (${rest}) - (${params.riser})`;
  return { ...object, params: { ...params, riser: `${params.riser} + ceil(max(0, ${short}), 10)` } };
}

/**
 * Gives a three-plate mould what opens it in order. Latches hold the halves shut, so the A plate moves
 * first; puller bolts stop it, and draw the runner plate after it, as far as the stripper bolts allow.
 */
export function withPlateStops(
  objects: NewObject[],
  assemble: (objects: NewObject[]) => Assembly,
  matcher: Matcher,
): NewObject[] {
  if (!objects.some(({ id }) => id === ID.runnerPlate)) return objects;
  const assembly = assemble(objects);
  const [clamp, runner, a, b] = [ID.topClamp, ID.runnerPlate, ID.aPlate, ID.bPlate].map((id) => {
    const plate = assembly.instance(id);
    return plate && realBox(plate);
  });
  if (!clamp || !runner || !a || !b) return objects;
  const sizes = SIZES.find(({ width }) => 2 * a.max[0] <= width) ?? SIZES[0];
  const pairs = a.max[0] > 125 ? 2 : 1;
  const pull = pullOnLatches(assembly);
  const latch =
    SIZES.find(({ latch: d }) => d >= sizes.latch && 2 * pairs * holdOfLatch(d) >= pull)?.latch ?? LARGEST_LATCH;
  const place = placer(assembly, a);
  const set = (
    kind: NumberedKind,
    parent: string,
    item: string,
    seat: string[],
    at: Point2[],
    more: Partial<NewPart>,
  ) =>
    matcher
      .identify(
        kind,
        at.map(([x, y]) => ({ x, y })),
        inPlan,
      )
      .map(({ id, name, x, y }) =>
        part(id, name, parent, item, {
          ...more,
          mates: {
            seat: mate("seat", seat[0], seat[1]),
            axis: axisAlign(seat[0], { x: formatNumber(x), y: formatNumber(y), flip: seat[1] === "bottom" }),
          },
        }),
      );
  const room = `max(thread_length, [${ID.runnerPlate}]::thickness)`;
  const lowest = Math.min(runner.min[2], unionBox(feedOf(assembly).map(realBox)).min[2]);
  const mechanism = [
    parameter("runner_gap", `ceil([top-clamp]::top_z - (${formatNumber(lowest, 1)}) + ${SPARE}, 5)`),
    parameter("runner_strip", String(STRIP)),
    ...set(
      "puller-bolt",
      ID.fixedHalf,
      "puller-bolt",
      [ID.runnerPlate, "bottom"],
      place(sizes.hole, [-Infinity, runner.max[2]], pairs),
      {
        size: String(sizes.bolt),
        params: { travel: "[runner-gap]::value", grip: String(GRIP), room },
      },
    ),
    ...set(
      "stripper-bolt",
      ID.fixedHalf,
      "puller-bolt",
      [ID.runnerPlate, "top"],
      place(sizes.hole, [runner.min[2], clamp.max[2]], pairs),
      {
        size: String(sizes.bolt),
        params: { travel: "[runner-strip]::value", grip: "[top-clamp]::thickness - travel - head_height - 1", room },
      },
    ),
    ...set(
      "latch",
      ID.movingHalf,
      "plate-latch",
      [ID.bPlate, "top"],
      place(latch, [b.max[2] - 25, a.min[2] + 35], Math.max(pairs, Math.ceil(pull / holdOfLatch(latch) / 2))),
      {
        size: String(latch),
      },
    ),
  ];
  const guide = Math.max(0, ...assembly.byRole("guide-pin").map(({ object }) => assembly.value(object.id, "d") ?? 0));
  const order = Math.max(...objects.map((object) => object.order ?? 0)) + 1;
  return [
    ...objects.map((object) => carried(object, guide)),
    ...mechanism.map((object, i): NewObject => ({ ...object, order: order + i, proposedBy: "mould" })),
  ];
}
