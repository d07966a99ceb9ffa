import {
  distance,
  type Feature,
  type Frame,
  frameOf,
  groupBy,
  placePoint,
  toDegrees,
  translation,
} from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { count, length, type ParamSpecs } from "../params.ts";
import { placementOf } from "../placement.ts";
import { copiesOf } from "./copies.ts";
import type { FeatureKind } from "./feature-kind.ts";
import { type Drop, type ManifoldPlan, planManifold, type Run } from "./manifold-plan.ts";

/** mm of steel over and under the channels. The locators' pegs go 6 mm into it. */
const WALL = 11;
/** mm: a wire groove's width, and a locator's diameter. */
const [GROOVE, LOCATOR] = [12, 20];

interface Routed extends ManifoldPlan {
  drops: Drop[];
  /** Runs that are alike. */
  sets: Run[][];
}

/** Its choices name the parts that its nozzles feed. Each of those has a value `shot`. */
function dropsOf({ id, choices }: Feature, evaluation: Evaluation): Drop[] {
  evaluation.watchSurroundings();
  return Object.values(choices).flatMap((fed) => {
    const part = evaluation.object(fed);
    if (part?.type !== "part") throw new Fault(id, "", "mate", "A gate that it feeds has been deleted");
    const [{ origin }, flow] = [placementOf(part, evaluation).frame, Math.max(1e-6, evaluation.value(fed, "shot"))];
    return evaluation
      .once(fed, "#copies", () => copiesOf(part, evaluation))
      .map(({ frame }): Drop => {
        const [x, y] = placePoint(frame, origin);
        return { at: [x, y], flow };
      });
  });
}

const lengthOf = ({ from, to }: Run): number => Math.round(100 * distance(from, to)) / 100;

const routed = (feature: Feature, evaluation: Evaluation): Routed =>
  evaluation.once(feature.id, "#routed", () => {
    const drops = dropsOf(feature, evaluation);
    const plan = planManifold(drops, evaluation.value(feature.id, "bore"), evaluation.value(feature.id, "pin"));
    if (plan.runs.some((run) => !(lengthOf(run) >= 0.5)))
      throw new Fault(feature.id, "", "range", "Two of its nozzles are in one place. Move the gates apart");
    return { ...plan, drops, sets: [...groupBy(plan.runs, (run) => `${lengthOf(run)} ${run.d}`).values()] };
  });

type Reading<T> = (plan: Routed, value: (key: string) => number) => T;

const read =
  <T>(reading: Reading<T>) =>
  (feature: Feature, evaluation: Evaluation): T =>
    reading(routed(feature, evaluation), (key) => evaluation.value(feature.id, key));

/** Of the block along X or Y. It reaches past every nozzle's head, and holds every channel. */
function extentOf(k: number, { runs, drops, inlet }: Routed, head: number): number[] {
  const reaches = [
    ...drops.map(({ at }) => [at[k], head / 2 + 8]),
    ...runs.map(({ to, d }) => [to[k], d + WALL + 6]),
    [0, Math.max(24, inlet + WALL)],
  ];
  return [
    Math.floor(Math.min(...reaches.map(([at, by]) => at - by)) + 1e-6),
    Math.ceil(Math.max(...reaches.map(([at, by]) => at + by)) - 1e-6),
  ];
}

const span = (k: number) => read((plan, value) => extentOf(k, plan, value("head")).reduce((low, high) => high - low));
const middle = (k: number) =>
  read((plan, value) => extentOf(k, plan, value("head")).reduce((low, high) => (low + high) / 2));

/** The X of each groove that runs the length of the pocket's floor. Each touches the recesses of the nozzles that it serves. */
function groovesOf({ drops }: Routed, head: number): number[] {
  const beside = head / 2 + GROOVE / 2 - 2;
  const grooves: number[] = [];
  for (const [x] of drops.map(({ at }) => at).sort((a, b) => Math.abs(b[0]) - Math.abs(a[0]))) {
    if (grooves.some((groove) => Math.abs(groove - x) <= beside + 2)) continue;
    const spareAt = (groove: number) =>
      Math.min(
        0,
        Math.abs(groove) - (LOCATOR + GROOVE) / 2,
        ...drops.map(({ at }) => Math.abs(groove - at[0]) - beside + 0.01),
      );
    const [inner, outer] = [-1, 1].map((way) => x + way * (Math.sign(x) || 1) * beside);
    grooves.push(spareAt(inner) >= spareAt(outer) ? inner : outer);
  }
  return grooves;
}

/** The key lies on an axis through the centre pad, since the block grows away from that, and as far out as there is room. */
const keyAt = (k: number) =>
  read((plan, value) => {
    const head = value("head");
    const grooves = groovesOf(plan, head);
    const places = [1, 0].flatMap((axis) => {
      const [low, high] = extentOf(axis, plan, head).map((mm) => mm - Math.sign(mm) * (LOCATOR / 2 + 2));
      return Array.from({ length: high - low + 1 }, (_, i) => [0, 0].with(axis, low + i));
    });
    const isFree = ([x, y]: number[]) =>
      plan.drops.every(({ at }) => Math.hypot(at[0] - x, at[1] - y) >= (head + LOCATOR) / 2 + 3) &&
      grooves.every((groove) => Math.abs(groove - x) >= GROOVE / 2 + 10) &&
      Math.hypot(x, y) > LOCATOR;
    const [place = [0, 0]] = places.filter(isFree).sort((a, b) => Math.hypot(...b) - Math.hypot(...a));
    return place[k];
  });

const PARAMS: ParamSpecs = {
  bore: length("Channel to a nozzle, Ø", 6, 4, 22),
  head: length("Nozzle head Ø", 34, 10, 100),
  pin: length("Valve pin Ø", 0, 0, 10),
};

/** The tree of channels from the mould's axis to every nozzle, and the block that holds them. Heights are from its bottom. */
export const manifold: FeatureKind = {
  label: "Manifold layout",
  prefix: "hot",
  isProposed: true,
  params: () => PARAMS,
  outputs: {
    width: span(0),
    length: span(1),
    x: middle(0),
    y: middle(1),
    low: read(({ inlet }) => WALL + Math.ceil(inlet / 2)),
    high: read(({ height }, value) => value("low") + height),
    thickness: read((_, value) => Math.max(36, value("low") + value("high"))),
    inlet: read(({ inlet }) => inlet),
    drops: read(({ drops }) => drops.length),
    reach: read(({ drops }) => Math.max(...drops.map(({ at }) => Math.hypot(...at)))),
    sets: read(({ sets }) => sets.length),
    key_x: keyAt(0),
    key_y: keyAt(1),
  },
};

function ownerOf({ id, parent }: Feature, evaluation: Evaluation): Feature {
  evaluation.watchSurroundings();
  const owner = evaluation.object(parent ?? "");
  if (owner?.type !== "feature" || owner.kind !== "manifold")
    throw new Fault(id, "parent", "mate", "It must lie under a manifold layout");
  return owner;
}

function setOf(feature: Feature, evaluation: Evaluation): Run[] {
  const { sets } = routed(ownerOf(feature, evaluation), evaluation);
  const set = sets[evaluation.value(feature.id, "set") - 1];
  if (!set) throw new Fault(feature.id, "params.set", "range", `The manifold has ${sets.length} sizes of channel`);
  return set;
}

/** Takes a channel that stands at the origin, along Z, to its run. `z` is the lowest level's height in the mould. */
function frameAlong({ from: [x, y, up], to }: Run, z: number): Frame {
  const bearing = Number(toDegrees(Math.atan2(to[1] - y, to[0] - x)).toFixed(6));
  return frameOf([x, y, z + up], to[2] < up ? [180, 0, 0] : [0, 90, bearing]);
}

const SET_PARAMS: ParamSpecs = { set: count("Size number", 1, 1, 2000), z: length("Lowest level", 0, 0, 2000) };

/** The channels of one size in the manifold layout that it lies under. */
export const manifoldRuns: FeatureKind = {
  label: "Manifold channels",
  prefix: "channels",
  isProposed: true,
  params: () => SET_PARAMS,
  outputs: {
    length: (feature, evaluation) => lengthOf(setOf(feature, evaluation)[0]),
    d: (feature, evaluation) => setOf(feature, evaluation)[0].d,
  },
  copies: (value, feature, evaluation) =>
    evaluation
      ? setOf(feature, evaluation).map((run, i) => ({ id: `b${i + 1}`, frame: frameAlong(run, value("z")) }))
      : [],
};

/** The grooves for the leads of the nozzles in the manifold layout that it lies under. */
export const wireGrooves: FeatureKind = {
  label: "Wire grooves",
  prefix: "wires",
  isProposed: true,
  params: () => ({}),
  copies(_, feature, evaluation) {
    if (!evaluation) return [];
    const grooves = read((plan, value) => groovesOf(plan, value("head")))(ownerOf(feature, evaluation), evaluation);
    return grooves.map((x, i) => ({ id: `g${i + 1}`, frame: translation([x, 0, 0]) }));
  },
};
