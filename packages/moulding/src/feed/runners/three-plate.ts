import { ID } from "@toolroom/model";
import { perCavity, planeAlign } from "../../proposal/objects.ts";
import { branchesTo, hubOf, ownRunner, runnerSize, slugWell, trunk } from "./branches.ts";
import { orificeFor, type RunnerKind } from "./runner.ts";

/** It is cut in one plate alone. */
const SECTION = "trapezoid";

/** Runners in the top of the A plate, which the runner plate strips. */
export const threePlate: RunnerKind = {
  suits: (_, hasRunnerPlate) => hasRunnerPlate,
  section: SECTION,
  // Room for the runner puller beside the sprue bush's flange.
  pullerLead: 30,
  sprue: (opening) => ({
    variant: "runner",
    length: "at_z - [a-plate]::top_z + 0.5",
    bush: { L: "at_z - [a-plate]::top_z", ...orificeFor(opening) },
  }),

  parts({ gate, levels, opening }) {
    const [x, y] = hubOf(gate);
    const bed = { half: ID.fixedHalf, level: planeAlign("parting", ID.aPlate, "top"), variant: SECTION };
    return [
      runnerSize(gate, opening),
      ...trunk(bed, gate, levels),
      ...perCavity([ownRunner(bed, gate, `${x} * cos(bearing) + ${y} * sin(bearing) - 3`), ...branchesTo(bed, gate)]),
      slugWell(bed, levels, (depth) => ({ d: "ceil([sprue]::foot, 0.5)", depth: `${depth} + 4`, draft: "5" })),
    ];
  },
};
