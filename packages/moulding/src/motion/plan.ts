import type { Assembly, Instance } from "@toolroom/assembly";
import {
  add,
  type Body,
  boxesOverlap,
  boxSize,
  ID,
  isColdFeed,
  type Motion,
  PRODUCT_ID,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import { realBox } from "../plan-box.ts";
import { insertOf } from "../queries.ts";
import type { Movement, PoweredStage } from "../side-actions/drives/drive.ts";
import { DRIVES } from "../side-actions/drives/index.ts";
import { type MovingGroup, movingGroupsOf } from "./moving-groups.ts";
import { feedOf, runnerHeight, type Travels, travelsOf } from "./travels.ts";

/** How far each movement has got, in millimetres. */
type State = Record<"runnerGap" | "strip" | "parting" | "stroke" | "thrown" | "fallen" | PoweredStage, number>;

/** In order, each with the share of the playing time that it gets. */
const STAGES: [keyof State, name: string, weight: number][] = [
  ["drawn", "The cylinders draw their cores", 2],
  ["unscrewedShut", "The cores unscrew", 3],
  ["runnerGap", "The A plate leaves the runner", 2],
  ["strip", "The runner plate strips the runner", 1],
  ["parting", "The halves part", 4],
  ["unscrewed", "The cores unscrew", 3],
  ["stroke", "The ejectors advance", 3],
  ["thrown", "The products come free", 1],
  ["fallen", "The products fall", 2],
];

export interface MotionPlan {
  assembly: Assembly;
  motion: Motion;
  travels: Travels;
  actions: Movement[];
  groupOf(instance: Instance): MovingGroup;
  /** What is moving, and how far it has come, at each key. */
  moments: { movement: keyof State; done: number }[];
}

const risesOf = ({ stripped }: Travels): Record<MovingGroup, (state: State) => number> => ({
  clamp: ({ parting, runnerGap, strip }) => parting + runnerGap + strip,
  runner: ({ parting, runnerGap }) => parting + runnerGap,
  cavity: ({ parting }) => parting,
  core: () => 0,
  stripper: ({ stroke }) => Math.min(stroke, stripped),
  ejection: ({ stroke }) => stroke,
});

/** The halves' parting has a key wherever a slide starts or stops, and the stroke one where the stripper plate has `stripped`. */
function keysOf(ends: State, actions: Movement[], stripped: number) {
  const stages = STAGES.filter(([movement]) => ends[movement] > 0);
  const whole = stages.reduce((sum, [, , weight]) => sum + weight, 0);
  const closed: State = {
    runnerGap: 0,
    strip: 0,
    parting: 0,
    stroke: 0,
    thrown: 0,
    fallen: 0,
    drawn: 0,
    unscrewedShut: 0,
    unscrewed: 0,
  };
  const keys = [{ at: 0, stage: "Closed", movement: "parting" as keyof State, state: closed }];
  let played = 0;
  for (const [movement, stage, weight] of stages) {
    const turns =
      movement === "parting" ? actions.flatMap(({ between }) => between) : movement === "stroke" ? [stripped] : [];
    const stops = [...new Set(turns.map((turn) => Number(turn.toFixed(6))))].filter(
      (mm) => mm > 0 && mm < ends[movement],
    );
    for (const done of [...stops.sort((a, b) => a - b), ends[movement]]) {
      const state = { ...keys[keys.length - 1].state, [movement]: done };
      keys.push({ at: (played + weight * (done / ends[movement])) / whole, stage, movement, state });
    }
    played += weight;
  }
  return keys;
}

/** Each end of a spring goes with the plate that it bears on. */
function springsOf(assembly: Assembly, pathOf: (part: Instance) => number[]): Motion["springs"] {
  const plates = assembly.byRole("plate");
  return assembly.byRole("spring").flatMap((spring) => {
    if (Math.abs(spring.frame.z[2]) < 0.999) return [];
    const { min, max } = realBox(spring);
    const ends = [min[2], max[2]].map((z, i) => {
      const beyond = i === 0 ? z - 1 : z;
      const seat = { min: [min[0], min[1], beyond] as Vec3, max: [max[0], max[1], beyond + 1] as Vec3 };
      return { z, rise: pathOf(plates.find((plate) => boxesOverlap(realBox(plate), seat, 0.1)) ?? spring) };
    });
    return { part: spring.id, ends };
  });
}

/** How the mould opens and ejects, from what its parts are seated in, and what drives and stops them. */
export function planMotion(assembly: Assembly): MotionPlan {
  const { instances } = assembly;
  const groupOf = movingGroupsOf(assembly);
  const actions = Object.entries(DRIVES).flatMap(([name, drive]) => {
    const sideCores = instances.filter(({ item }) => item.action === name);
    return drive.movements(assembly, sideCores, groupOf);
  });
  const travels = travelsOf(assembly, groupOf, actions);
  const hasProduct = assembly.impression !== undefined && insertOf(assembly, "core") !== undefined;
  const fallen = hasProduct ? 1.2 * boxSize(unionBox(instances.map(realBox)))[1] : 0;
  const [drawn, unscrewedShut, unscrewed] = ["drawn", "unscrewedShut", "unscrewed"].map((stage) =>
    Math.max(0, ...actions.flatMap(({ powered }) => (powered?.stage === stage ? powered.travel : []))),
  );
  const keys = keysOf({ ...travels, fallen, drawn, unscrewedShut, unscrewed }, actions, travels.stripped);
  const rises = risesOf(travels);

  const bodies = new Map<string, Body>();
  const placed = new Set<string>();
  const move = (ids: string[], shift: (state: State) => Vec3) => {
    const path = keys.map(({ state }) => add(shift(state), [0, 0, 0]));
    const body = bodies.get(String(path)) ?? { parts: [], path };
    for (const id of ids.filter((each) => !placed.has(each))) {
      body.parts.push(id);
      placed.add(id);
    }
    if (body.parts.length > 0) bodies.set(String(path), body);
  };
  const idsWhere = (holds: (instance: Instance) => unknown) => instances.filter(holds).map(({ id }) => id);

  // In the press the mould's length is upright, so things fall along −Y.
  const ejected = ({ stroke, thrown, fallen }: State): Vec3 => [0, -fallen, stroke + thrown];
  // A three-plate mould's runner stays on its plate, until it drops into the middle of the gap.
  const drop = unionBox(feedOf(assembly).map(realBox)).max[2] - (assembly.value(ID.runnerPlate, "bottom_z") ?? 0);
  const spare = Math.max(0, travels.runnerGap - runnerHeight(assembly)) / 2;
  const stripped = (state: State): Vec3 => {
    const loose = travels.thrown > 0 ? state.thrown / travels.thrown : 0;
    return [0, -state.fallen, rises.runner(state) - loose * (Math.max(0, drop) + spare)];
  };
  if (hasProduct)
    move(
      [PRODUCT_ID, ...actions.flatMap(({ sideCore, leavesWithProduct }) => (leavesWithProduct ? sideCore.id : []))],
      ejected,
    );
  move(idsWhere(isColdFeed), assembly.instance(ID.runnerPlate) ? stripped : ejected);
  for (const { parts, shift, ridesOn = "core" } of actions)
    move(
      parts.map(({ id }) => id),
      (state) => add(shift(state), [0, 0, rises[ridesOn](state)]),
    );
  for (const [group, rise] of Object.entries(rises))
    move(
      idsWhere((part) => groupOf(part) === group),
      (state) => [0, 0, rise(state)],
    );

  return {
    assembly,
    motion: {
      keys: keys.map(({ at, stage }) => ({ at, stage })),
      bodies: [...bodies.values()],
      springs: springsOf(assembly, (part) => keys.map(({ state }) => rises[groupOf(part)](state))),
      screws: actions.flatMap(({ sideCore, screw }) => (screw ? { part: sideCore.id, ...screw } : [])),
      opening: travels.runnerGap + travels.strip + travels.parting,
      stroke: travels.stroke,
    },
    travels,
    actions,
    groupOf,
    moments: keys.map(({ movement, state }) => ({ movement, done: state[movement] })),
  };
}
