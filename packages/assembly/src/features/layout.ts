import { boxSize, type Feature, formatNumber, IDENTITY, placeBox, unionBox } from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { count, length, type ParamSpecs } from "../params.ts";
import type { FeatureKind, Values } from "./feature-kind.ts";
import { CAVITY_COUNTS, type LayoutPlan, planLayout } from "./layout-plan.ts";

const PARAMS: ParamSpecs = {
  cavities: count("Cavities", 1, 1, 16),
  lane: length("Runner lane", 30, 24, 500),
  web: length("Between inserts", 16, 10, 500),
  back: { ...length("Between rows", 16, 10, 500), default: "web" },
  turn: { label: "Turn", unit: "°", default: "0", min: "-360", max: "360" },
  side: { label: "Gate side", unit: "°", default: "180", min: "0", max: "270", step: 90 },
  lead: length("Sprue to gate", 0, 0, 200),
  gate_x: length("Gate X", 0, -2000, 2000),
  gate_y: length("Gate Y", 0, -2000, 2000),
  insert_x: length("Insert width", 100, 10, 1500),
  insert_y: length("Insert length", 100, 10, 1500),
};

const valuesOf =
  ({ id }: Feature, evaluation: Evaluation): Values =>
  (key) =>
    evaluation.value(id, key);

function planOf({ id, choices }: Feature, value: Values): LayoutPlan {
  const cavities = value("cavities");
  if (!CAVITY_COUNTS.includes(cavities))
    throw new Fault(id, "params.cavities", "range", `It must be 1, 2, 4, 8 or 16, not ${formatNumber(cavities)}`);
  const isFromAbove = choices.gate === undefined || choices.gate === "direct" || choices.gate === "pin";
  return planLayout({
    cavities,
    isCircle: choices.arrangement === "circle",
    insert: [value("insert_x"), value("insert_y")],
    gate: [value("gate_x"), value("gate_y")],
    side: value("side"),
    lead: isFromAbove || value("lead") > 0 ? value("lead") : undefined,
    lane: value("lane"),
    web: value("web"),
    back: value("back"),
    turn: value("turn"),
  });
}

type Output = NonNullable<FeatureKind["outputs"]>[string];

const output =
  (read: (plan: LayoutPlan) => number): Output =>
  (feature, evaluation) =>
    read(planOf(feature, valuesOf(feature, evaluation)));

const extent =
  (axis: number): Output =>
  (feature, evaluation) => {
    const [x, y] = ["insert_x", "insert_y"].map((key) => evaluation.value(feature.id, key) / 2);
    const boxes = planOf(feature, valuesOf(feature, evaluation)).frames.map((frame) =>
      placeBox(frame, { min: [-x, -y, 0], max: [x, y, 0] }),
    );
    return boxSize(unionBox(boxes))[axis];
  };

/** One cavity that is not turned is placed by its own mates, so that its parts keep their plain ids. */
const isSeed = ({ frames }: LayoutPlan): boolean => frames.length === 1 && frames[0].x[0] === 1;

/** The cavities, in balanced rows or a circle. It repeats the inserts and all that belongs to one impression. */
export const layout: FeatureKind = {
  label: "Cavity layout",
  prefix: "lay",
  isProposed: true,
  params: () => PARAMS,
  choices: { arrangement: { label: "Arrangement", options: ["rows", "circle"] } },

  outputs: {
    width: extent(0),
    length: extent(1),
    seed_x: output((plan) => (isSeed(plan) ? plan.frames[0].origin[0] : 0)),
    seed_y: output((plan) => (isSeed(plan) ? plan.frames[0].origin[1] : 0)),
    approach: output(({ approach }) => approach),
    levels: output(({ trunk }) => trunk.length),
    trunk: output(({ trunk }) => trunk.reduce((sum, { length }) => sum + length, 0)),
    land_length: output(({ land }) => land.length),
    land_apart: output(({ land }) => land.apart),
    land_bar: output(({ land }) => land.bar),
    land_disc: output(({ land }) => land.disc),
  },

  copies(value, feature) {
    const plan = planOf(feature, value);
    return isSeed(plan) ? [{ id: "", frame: IDENTITY }] : plan.frames.map((frame, i) => ({ id: `c${i + 1}`, frame }));
  },
};

function branchesOf(feature: Feature, evaluation: Evaluation): LayoutPlan["trunk"][number] {
  evaluation.watchSurroundings();
  const owner = evaluation.object(feature.parent ?? "");
  if (owner?.type !== "feature" || owner.kind !== "layout")
    throw new Fault(feature.id, "parent", "mate", "It must lie under a cavity layout");
  const { trunk } = planOf(owner, valuesOf(owner, evaluation));
  const level = trunk[evaluation.value(feature.id, "level") - 1];
  if (!level)
    throw new Fault(feature.id, "params.level", "range", `${owner.name} has ${trunk.length} levels of runner`);
  return level;
}

const BRANCH_PARAMS: ParamSpecs = { level: count("Level", 1, 1, 4) };

/** The runners of one level of the layout that it lies under, counted from the sprue. */
export const branches: FeatureKind = {
  label: "Runner level",
  prefix: "level",
  isProposed: true,
  params: () => BRANCH_PARAMS,
  outputs: { length: (feature, evaluation) => branchesOf(feature, evaluation).length },
  copies: (_, feature, evaluation) =>
    evaluation ? branchesOf(feature, evaluation).frames.map((frame, i) => ({ id: `b${i + 1}`, frame })) : [],
};
