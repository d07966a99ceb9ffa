import type { Check } from "../checks/check.ts";
import { perCavity } from "../proposal/objects.ts";
import { adding, type Step } from "../proposal/step.ts";
import { gate } from "./check/gate.ts";
import { runnersApart } from "./check/runners.ts";
import { gatesCooled, manifolds } from "./hot/check.ts";
import { withPlateStops } from "./propose/plate-stops.ts";
import { fillTime, proposeSprue } from "./propose/sprue.ts";

export { estimate } from "./estimate.ts";
export { addHotRunner, addHotWiring } from "./hot/propose.ts";
export { planFeed } from "./propose/plan.ts";
export { isBranch } from "./runners/branches.ts";

export const checks: Check[] = [gate, runnersApart, manifolds, gatesCooled];

export const addGates = adding(({ levels }, { gate, options, hasStripper, face, lessons: { opening, longerLand } }) => {
  const { kind, gates } = gate;
  return [
    fillTime(),
    ...perCavity(gates.flatMap((each, index) => kind.parts({ ...each, kind, index, opening }))),
    ...kind.runner.parts({
      ...{ gate, levels, opening, hasStripper, face },
      ...{ cavities: options.cavities, section: options.runner, longer: longerLand },
    }),
  ];
});

export const addSprueAndVents = adding(({ base, turn }, { gate, vents, lessons, options }) => [
  ...proposeSprue(base.size.values.ring ?? 100, gate, turn, lessons.opening, options.cavities === 1),
  ...vents,
]);

export const addPlateStops: Step = ({ objects }, { assemble, matcher }) => ({
  objects: withPlateStops(objects, assemble, matcher),
});
