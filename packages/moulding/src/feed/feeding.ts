import type { Vec3 } from "@toolroom/model";
import type { Forks } from "./runners/forks.ts";

export interface GatePlace {
  /** Where the melt enters, in the inserts' coordinates. */
  at: Vec3;
  /** For a gate at the rim: +1 in the cavity or −1 in the core, the mm of wall that stand there, and the mm to run in. */
  wall?: { half: number; height: number; bite: number };
}

/** Where an impression's gates are, and how its runner comes to them. */
export interface Feeding {
  /** Each with its share of the melt. */
  gates: (GatePlace & { share: number })[];
  /** The side of the inserts that the runner comes from. */
  side: number;
  /** mm from the gate, or the first fork, to a sprue that stands over the inserts. Absent: it stands beside them. */
  lead?: number;
  /** Where there are several gates. */
  forks?: Forks;
  /** mm more margin that the inserts need for those. */
  wider?: number;
}
