import type { Check } from "../checks/check.ts";
import { perCavity } from "../proposal/objects.ts";
import { adding, type Step } from "../proposal/step.ts";
import { gate } from "./check/gate.ts";
import { runnersApart } from "./check/runners.ts";
import { withPlateStops } from "./propose/plate-stops.ts";
import { fillTime, proposeSprue } from "./propose/sprue.ts";

export { estimate } from "./estimate.ts";
export { planFeed } from "./propose/plan.ts";

export const checks: Check[] = [gate, runnersApart];

export const addGates = adding(({ levels }, { gate, options, hasStripper, lessons }) => [
  fillTime(),
  ...perCavity(gate.kind.parts(gate)),
  ...gate.kind.runner.parts(levels, options.runner, hasStripper, gate.lead !== undefined, lessons.longerLand),
]);

export const addSprueAndVents = adding(({ base, turn }, { gate, vents }) => [
  ...proposeSprue(base.size.values.ring ?? 100, gate.kind.runner, turn),
  ...vents,
]);

export const addPlateStops: Step = ({ objects }, { assemble, matcher }) => ({
  objects: withPlateStops(objects, assemble, matcher),
});
