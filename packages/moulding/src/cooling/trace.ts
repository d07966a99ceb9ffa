import type { Assembly } from "@toolroom/assembly";
import { type Circuit, type Finding, invert } from "@toolroom/model";
import type { PocketSource } from "../pocket-sources.ts";
import { insertOf } from "../queries.ts";
import { type Bore, placeBore } from "./bore.ts";
import { circuitsFlow } from "./check/circuits.ts";
import { type Formed, waterSteel } from "./check/water.ts";
import { circuitOf, drillingsOf, groupsOf } from "./network.ts";

export interface Cooling {
  circuits: Circuit[];
  findings: Finding[];
  /** Those in the first cavity's inserts, in their coordinates. */
  bores: Record<Circuit["side"], Bore[]>;
}

/** The circuits that a mould's drillings make, and what is wrong with them. */
export function traceCooling(assembly: Assembly, sources: PocketSource[], formed: Formed | undefined): Cooling {
  const drillings = drillingsOf(assembly);
  const groups = groupsOf(drillings);
  const within = (side: Circuit["side"]) => {
    const insert = insertOf(assembly, side);
    return drillings.flatMap(({ host, bore }) =>
      insert && host === insert ? placeBore(invert(insert.frame), bore) : [],
    );
  };
  return {
    circuits: groups.map(circuitOf),
    findings: [...waterSteel(assembly, drillings, sources, formed), ...circuitsFlow(assembly, groups)],
    bores: { cavity: within("cavity"), core: within("core") },
  };
}
