import { type Box, boxSize, ID, type NewObject, type OperationKindName } from "@toolroom/model";
import { OPERATIONS } from "./operation-kinds.ts";

type Step = [
  role: string,
  kind: OperationKindName,
  name?: string,
  params?: Record<string, number | string>,
  choices?: Record<string, string>,
];

/** Cutter diameters by the impression's narrower side: for roughing and rest roughing, for flats, and two balls. */
const CUTTERS = [
  { below: 25, rough: [6, 3, 1.5], flat: 3, balls: [3, 1] },
  { below: 50, rough: [8, 4, 2], flat: 4, balls: [4, 1.5] },
  { below: 200, rough: [10, 4, 2], flat: 6, balls: [6, 2] },
  { below: Infinity, rough: [16, 8, 4], flat: 10, balls: [10, 4] },
];
/** mm. Thinner steel than this is a cusp of the passes before. */
const CUSP = 0.04;

/** The stepover that leaves a scallop of 0.005 mm on a flat. */
const STEPOVER = "floor(2 * sqrt(0.005 * (diameter - 0.005)), 0.01)";

/** Expressions and the command line know the two main operations by their names, as in `cavity_roughing::stepdown`. */
function impressionSteps(impression: Box, half?: string): Step[] {
  const narrower = Math.min(...boxSize(impression).slice(0, 2));
  const { rough, flat, balls } = CUTTERS.find(({ below }) => narrower < below) ?? CUTTERS[0];
  const [large, small] = balls.map((diameter) => ({ diameter }));
  const spacing = "scallop";
  return [
    ["rough", "rough", half && `${half} roughing`, { diameter: rough[0], stepdown: "diameter / 10" }],
    ["rest", "rest", undefined, { diameter: rough[1] }],
    ["rest-2", "rest", "Fine rest roughing", { diameter: rough[2] }],
    ["flats", "flats", undefined, { diameter: flat }],
    ["waterline", "waterline", undefined, large],
    ["finish", "finish", half && `${half} finishing`, { ...large, rest: CUSP, stepover: STEPOVER }],
    ["waterline-2", "waterline", "Corner waterline", { ...small, rest: CUSP }],
    ["finish-2", "finish", "Corner finishing", { ...small, rest: CUSP, angle: -45 }, { spacing }],
    ["pencil", "pencil", undefined, { ...small, rest: CUSP / 2 }],
    ["flats-2", "flats", "Small flats", { diameter: rough[2], allowance: 0 }],
  ];
}

/** mm: near the reach of the longest Ø8 end mill. */
const DEEP = 150;

/** Seats are bored before the small cutters come, which would otherwise work at corners that a relief takes away. */
const pocketSteps = (side: string, depth = 0): Step[] => [
  ["pocket", "pocket", undefined, {}, { side }],
  ["bore", "bore", undefined, {}, { side: "all" }],
  ["pocket-2", "pocket", "Small pockets", { diameter: 8 }, { side }],
  ...(depth > DEEP ? [["deep-walls", "profile", "Deep walls", { diameter: 16 }, { side }] satisfies Step] : []),
  ["profile", "profile", undefined, {}, { side }],
  ["pocket-3", "pocket", "Grooves", { diameter: 2, allowance: 0 }, { side }],
  ["curves", "finish", "Curved faces", { diameter: 3, rest: 0.1 }, { side, spacing: "scallop" }],
];

const HOLE_STEPS = (["drill", "ream", "tap"] as const).map(
  (kind): Step => [kind, kind, undefined, {}, { side: "all" }],
);
const HALVES = new Map<string, string>([
  [ID.cavityInsert, "Cavity"],
  [ID.coreInsert, "Core"],
]);
const SPARK: Step = ["spark", "spark"];
const WIRE: Step = ["wire", "wire"];

/** Past all other proposed objects, and the same in every proposal, so that an order that a person has changed stays right. */
const FIRST_ORDER = 10_000;

/** Ids follow from the part's, so that two people who plan it at once make one plan. */
const objectsFor = (steps: Step[], parent?: string): NewObject[] =>
  steps.map(([role, kind, name = OPERATIONS[kind].label, params = {}, choices], i) => ({
    type: "operation",
    order: FIRST_ORDER + i,
    id: `${parent === undefined ? "mesh" : (HALVES.get(parent)?.toLowerCase() ?? parent.slice(0, 50))}-${role}`,
    parent,
    kind,
    name,
    params: Object.fromEntries(Object.entries(params).map(([key, value]) => [key, String(value)])),
    choices: { ...choices, ...(kind !== "spark" && kind !== "wire" && { reach: "stop" }) },
  }));

/**
 * The operations that make a part. `impression` is around what it moulds, if it moulds anything. Those for
 * pockets and holes look for their work on every side at each build, so a later hole needs no new plan.
 * `depth` is the most, in mm, that a plate's pockets may have.
 */
export const planPart = (part: string, impression?: Box, depth?: number): NewObject[] =>
  objectsFor(
    impression
      ? [...impressionSteps(impression, HALVES.get(part)), ...pocketSteps("others"), ...HOLE_STEPS, SPARK, WIRE]
      : [...pocketSteps("all", depth), ...HOLE_STEPS, WIRE],
    part,
  );

/** The operations that make only a part's inclined holes. */
export const planTilted = (part: string): NewObject[] =>
  objectsFor(
    (["bore", "drill", "ream"] as const).map(
      (kind): Step => [`tilted-${kind}`, kind, undefined, {}, { side: "tilted" }],
    ),
    part,
  );

/** The operations that cut any solid from above. */
export const planSurface = (box: Box): NewObject[] => objectsFor([...impressionSteps(box), SPARK]);
