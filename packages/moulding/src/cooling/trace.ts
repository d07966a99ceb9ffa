import type { Assembly } from "@toolroom/assembly";
import type { Circuit, Finding } from "@toolroom/model";
import type { WaterCircuit } from "@toolroom/simulation";
import type { PocketSource } from "../pocket-sources.ts";
import { circuitsFlow } from "./check/circuits.ts";
import { type Formed, waterSteel } from "./check/water.ts";
import { type Heating, heatingOf, waterOfFirst } from "./heat/heating.ts";
import { circuitOf, drillingsOf, groupsOf } from "./network.ts";

export interface Cooling {
  circuits: Circuit[];
  findings: Finding[];
  /** What the first impression's temperatures depend on, but for its shape. */
  conditions?: { heating: Heating; water: WaterCircuit[] };
}

/** The circuits that a mould's drillings make, and what is wrong with them. */
export function traceCooling(assembly: Assembly, sources: PocketSource[], formed: Formed | undefined): Cooling {
  const drillings = drillingsOf(assembly);
  const groups = groupsOf(drillings);
  const heating = formed && heatingOf(assembly);
  return {
    circuits: groups.map(circuitOf),
    findings: [...waterSteel(assembly, drillings, sources, formed), ...circuitsFlow(assembly, groups)],
    conditions: heating && { heating, water: waterOfFirst(assembly, groups, heating) },
  };
}
