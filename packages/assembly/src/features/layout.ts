import {
  boxSize,
  type Feature,
  type Frame,
  IDENTITY,
  LAYOUT_ID,
  localId,
  memberId,
  memberOf,
  objectsOf,
  PRODUCT_ID,
  placeBox,
  unionBox,
} from "@toolroom/model";
import type { Copy, Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { count, length, type ParamSpecs } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";
import {
  ARRANGEMENTS,
  type Cavities,
  type LayoutPlan,
  MOST_CAVITIES,
  type PlacedCavities,
  planLayout,
} from "./layout-plan.ts";

const PARAMS: ParamSpecs = {
  cavities: count("Cavities", 1, 1, MOST_CAVITIES),
  share: count("In each insert", 1, 1, 16),
  pitch: length("Between impressions", 20, 5, 500),
  lanes: count("Lanes", 1, 1, 2),
  lane: length("Runner lane", 30, 24, 500),
  edge: length("Runner to the lane's edge", 10, 5, 100),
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

const WITH_PLACES = new Map<number, ParamSpecs>();

/** Each pair of inserts can be given a place by hand. */
function paramsOf({ params }: Feature): ParamSpecs {
  const typed = Number(params.cavities ?? 1);
  const most = typed >= 1 && typed <= MOST_CAVITIES ? Math.ceil(typed) : MOST_CAVITIES;
  const places = () =>
    Array.from({ length: most }, (_, i) => i + 1).flatMap((n) => [
      [`along_${n}`, { ...length(`Insert ${n}, along its row`, 0, -1000, 1000), optional: true }],
      [`row_${n}`, { ...count(`Insert ${n}, row`, 1, 1, 4), optional: true }],
    ]);
  const specs = WITH_PLACES.get(most) ?? { ...PARAMS, ...Object.fromEntries(places()) };
  WITH_PLACES.set(most, specs);
  return specs;
}

function cavitiesOf({ id, params }: Feature, evaluation: Evaluation): Cavities {
  const value = (key: string) => evaluation.value(id, key);
  const [cavities, share] = [value("cavities"), value("share")];
  if (cavities % share !== 0)
    throw new Fault(
      id,
      "params.share",
      "range",
      `It must go evenly into the ${cavities} cavities, as ${share} does not`,
    );
  return {
    ...{ cavities, share, pitch: value("pitch"), side: value("side") },
    insert: [value("insert_x"), value("insert_y")],
    gate: [value("gate_x"), value("gate_y")],
    places: Array.from({ length: cavities / share }, (_, i) =>
      `along_${i + 1}` in params ? { row: value(`row_${i + 1}`) - 1, along: value(`along_${i + 1}`) } : undefined,
    ),
  };
}

/** A family has a layout for each product, in the products' order. The first says how they all lie. */
function familyOf(feature: Feature, evaluation: Evaluation): Feature[] {
  evaluation.watchSurroundings();
  if (localId(feature.id) !== LAYOUT_ID) return [feature];
  const orderOf = ({ id }: Feature) => evaluation.object(memberId(memberOf(id), PRODUCT_ID))?.order ?? -1;
  return objectsOf(evaluation.design, "feature")
    .filter(({ id }) => localId(id) === LAYOUT_ID)
    .sort((a, b) => orderOf(a) - orderOf(b));
}

function planOf(feature: Feature, evaluation: Evaluation): LayoutPlan & PlacedCavities {
  const family = familyOf(feature, evaluation);
  const [{ id, choices }] = family;
  const value = (key: string) => evaluation.value(id, key);
  // Under this name any change among a layout's values outdates it, a place that is newly set too.
  const products = family.map((each) => evaluation.once(each.id, "#params", () => cavitiesOf(each, evaluation)));
  const all = products.reduce((sum, { cavities }) => sum + cavities, 0);
  if (all > MOST_CAVITIES)
    throw new Fault(id, "params.cavities", "range", `A mould has at most ${MOST_CAVITIES} cavities, not ${all}`);
  const isFromAbove = [undefined, "direct", "pin", "hot-tip", "valve"].includes(choices.gate);
  const plan = planLayout({
    products,
    arrangement: ARRANGEMENTS.find((each) => each === choices.arrangement) ?? "rows",
    lead: isFromAbove || value("lead") > 0 ? value("lead") : undefined,
    ...{ lane: value("lane"), lanes: value("lanes"), edge: value("edge") },
    ...{ web: value("web"), back: value("back"), turn: value("turn") },
  });
  return { ...plan, ...plan.products[family.findIndex((each) => each.id === feature.id)] };
}

/** Every runner reads it. */
const keptPlan = (feature: Feature, evaluation: Evaluation) =>
  evaluation.once(feature.id, "#plan", () => planOf(feature, evaluation));

type Output = NonNullable<FeatureKind["outputs"]>[string];

const output =
  (read: (plan: LayoutPlan & PlacedCavities) => number): Output =>
  (feature, evaluation) =>
    read(keptPlan(feature, evaluation));

const extent =
  (axis: number): Output =>
  (feature, evaluation) => {
    const boxes = familyOf(feature, evaluation).flatMap((each) => {
      const [x, y] = ["insert_x", "insert_y"].map((key) => evaluation.value(each.id, key) / 2);
      return keptPlan(each, evaluation).inserts.map((frame) => placeBox(frame, { min: [-x, -y, 0], max: [x, y, 0] }));
    });
    return boxSize(unionBox(boxes))[axis];
  };

/** One cavity that is not turned is placed by its own mates, so that its parts keep their plain ids. */
const isSeed = ({ products, frames }: LayoutPlan & PlacedCavities): boolean =>
  products.length === 1 && frames.length === 1 && frames[0].x[0] === 1;

const numbered = (letter: "c" | "b", frames: Frame[]): Copy[] =>
  frames.map((frame, i) => ({ id: `${letter}${i + 1}`, frame }));

/** The cavities, in rows or a circle. It repeats all that belongs to one impression. */
export const layout: FeatureKind = {
  label: "Cavity layout",
  prefix: "lay",
  isProposed: true,
  params: paramsOf,
  choices: { arrangement: { label: "Arrangement", options: [...ARRANGEMENTS] } },
  outputs: {
    width: extent(0),
    length: extent(1),
    seed_x: output((plan) => (isSeed(plan) ? plan.frames[0].origin[0] : 0)),
    seed_y: output((plan) => (isSeed(plan) ? plan.frames[0].origin[1] : 0)),
    approach: output(({ approach }) => approach),
    levels: output(({ trunk }) => trunk.length),
    trunk: output(({ way }) => way),
    tiers: output(({ tiers }) => tiers),
    land_length: output(({ land }) => land.length),
    land_apart: output(({ land }) => land.apart),
    land_bar: output(({ land }) => land.bar),
    land_disc: output(({ land }) => land.disc),
  },
  copies(_, feature, evaluation) {
    const plan = evaluation && keptPlan(feature, evaluation);
    return !plan || isSeed(plan) ? [{ id: "", frame: IDENTITY }] : numbered("c", plan.frames);
  },
};

function planAbove(feature: Feature, evaluation: Evaluation) {
  evaluation.watchSurroundings();
  const owner = evaluation.object(feature.parent ?? "");
  if (owner?.type !== "feature" || owner.kind !== "layout")
    throw new Fault(feature.id, "parent", "mate", "It must lie under a cavity layout");
  return { owner, ...keptPlan(owner, evaluation) };
}

/** The inserts of the layout that it lies under, where several impressions share each. */
export const sharedInserts: FeatureKind = {
  label: "Shared inserts",
  prefix: "shared",
  isProposed: true,
  params: () => ({}),
  copies: (_, feature, evaluation) => (evaluation ? numbered("c", planAbove(feature, evaluation).inserts) : []),
};

/** Those of the layout's cavities whose numbers it lists. */
export const someCavities: FeatureKind = {
  label: "Some cavities",
  prefix: "some",
  isProposed: true,
  params: () => ({}),
  copies(_, feature, evaluation) {
    const listed = (feature.choices.cavities ?? "").split(",");
    const all = evaluation ? numbered("c", planAbove(feature, evaluation).frames) : [];
    return all.filter((_, i) => listed.includes(String(i + 1)));
  },
};

function branchesOf(feature: Feature, evaluation: Evaluation): LayoutPlan["trunk"][number] {
  const { owner, trunk } = planAbove(feature, evaluation);
  const level = trunk[evaluation.value(feature.id, "level") - 1];
  if (!level)
    throw new Fault(feature.id, "params.level", "range", `${owner.name} has ${trunk.length} levels of runner`);
  return level;
}

const BRANCH_PARAMS: ParamSpecs = { level: count("Level", 1, 1, 4 * MOST_CAVITIES) };

/** The runners of one level of the layout that it lies under, counted from the sprue. */
export const branches: FeatureKind = {
  label: "Runner level",
  prefix: "level",
  isProposed: true,
  params: () => BRANCH_PARAMS,
  outputs: {
    length: (feature, evaluation) => branchesOf(feature, evaluation).length,
    feeds: (feature, evaluation) => branchesOf(feature, evaluation).feeds,
    well: (feature, evaluation) => Number(branchesOf(feature, evaluation).hasWell),
    pinned: (feature, evaluation) => Number(branchesOf(feature, evaluation).isPinned),
  },
  copies: (_, feature, evaluation) => (evaluation ? numbered("b", branchesOf(feature, evaluation).frames) : []),
};
