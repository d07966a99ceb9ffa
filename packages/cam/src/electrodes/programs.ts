import {
  defineRules,
  type Facts,
  type HeightMap,
  type Mesh,
  type OperationSettings,
  type Program,
  type Setup,
  type SparkSettings,
  type Vec3,
} from "@toolroom/model";
import type { Skin } from "../drop/skin.ts";
import { checkRange } from "../limits.ts";
import { findingOf, planProgram } from "../program.ts";
import { viewOf } from "../surfaces/reverse.ts";
import { type Goal, inspect } from "../verify/inspect.ts";
import { sampledSolid } from "../verify/sampled.ts";
import { placeText } from "../verify/simulation.ts";
import { electrodeFor, FILLET, type Electrode as Shape } from "./electrode.ts";
import { Relief } from "./relief.ts";
import { sink } from "./sinking.ts";
import { LEAST, spotsOf } from "./spots.ts";

/** For one set-up: those with most steel to take. */
const MOST_ELECTRODES = 8;

/** The spark gap is cut as a plastic thickness is: by running each cutter that far inside the surface. */
function operationsFor(settings: SparkSettings, foot: number): OperationSettings[] {
  const { id, diameter, gap } = settings;
  const common = { id, thickness: gap, withinReach: true };
  const large = { ...common, diameter: Math.max(diameter, 2 * FILLET), tolerance: 0.01, rest: 0.02 };
  const small = { ...large, diameter, lowest: foot + FILLET };
  return [
    { ...common, kind: "rough", name: "Roughing", diameter: 10, stepdown: 3, allowance: 0.15 },
    { ...common, kind: "rest", name: "Rest roughing", diameter: 4, stepdown: 1.5, allowance: 0.15 },
    { ...large, kind: "waterline", name: "Walls", stepdown: 0.5, steep: 40, rest: 0 },
    // The tip has only the gap on it.
    { ...large, kind: "finish", name: "Finishing", stepover: 0.4, rest: 0.015, lowest: small.lowest },
    { ...small, kind: "waterline", name: "Corner walls", stepdown: diameter / 6, steep: 30 },
    { ...small, kind: "finish", name: "Corner finishing", stepover: diameter / 8, angle: -45 },
    { ...settings, name: "Relief", key: undefined },
  ];
}

type Electrode = Program["electrodes"][number];

const proud = defineRules("error", "electrode-proud", {
  proud: ({ place }: Facts<"depth", { place: Vec3 }>) =>
    `no ball reaches the copper at ${placeText(place)}, which would burn the part. Add a longer ball to the cutter library.`,
});

/** One electrode's program. It is sunk into `steel` only if it is sound, and `volume` is what it then takes. */
function machineElectrode(own: Setup, shape: Shape, settings: SparkSettings, part: Skin, steel: HeightMap): Electrode {
  const { at, form, room } = shape;
  const { gap, shrink } = settings;
  const relief = new Relief(settings, part, shape);
  const { program, goal, stock: copper } = planProgram(own, { milled: form, wanted: room, relief });
  // Its plan is not a person's to edit, so only what stops or spoils the electrode is worth saying.
  const findings = program.findings.filter(({ severity }) => severity === "error");
  const peak = relief.burnt();
  if (peak) findings.push(findingOf(own, own.name, proud("proud", [], { depth: -peak[2] }, { place: peak })));
  const passed = findings.length === 0;
  return {
    ...{ ...program, findings, at, gap, shrink },
    verdict: { ...program.verdict, passed },
    volume: passed ? sink(steel, copper, at, gap) : 0,
    mesh: sampledSolid(goal.spared, gap, own.stock, relief.floor),
  };
}

/** Electrodes, each with its program, for the steel that a set-up has left. `left` is what stays once they are sunk. */
export function electrodesFor(setup: Setup, settings: SparkSettings, part: Mesh, stock: HeightMap, goal: Goal) {
  checkRange("spark gap", settings.gap, 0, 0.5);
  const view = viewOf(part);
  const steel = stock.clone();
  const electrodes: Electrode[] = [];
  for (const spot of spotsOf(stock, goal, settings.rest).slice(0, MOST_ELECTRODES)) {
    const shape = electrodeFor(spot, view, stock.pitch, settings);
    const { part: id, mesh, toProgram, cutters } = setup;
    const own: Setup = {
      ...{ part: id, mesh, toProgram, cutters },
      key: `${setup.key}-${electrodes.length + 1}`,
      name: `${setup.name} electrode ${electrodes.length + 1}`,
      stock: shape.stock,
      // Copper and graphite cut about as freely.
      cutting: "aluminium",
      operations: operationsFor(settings, shape.foot),
    };
    const electrode = machineElectrode(own, shape, settings, goal.wanted, steel);
    // One that relief has left nothing to burn with is not worth its copper.
    if (!electrode.verdict.passed || electrode.volume >= LEAST) electrodes.push(electrode);
  }
  return { electrodes, left: electrodes.length > 0 ? inspect(steel, goal).left : undefined };
}
