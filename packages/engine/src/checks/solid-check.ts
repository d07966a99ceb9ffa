import type { Finding } from "@toolroom/model";
import type { ResultCache } from "@toolroom/model/cache";
import type { Mould } from "../mould.ts";
import type { Progress } from "../progress.ts";
import type { Simulation } from "../simulation/simulate.ts";

/** A mould with its solids, and how it runs. */
export interface Evidence extends Mould, Simulation, Pick<Progress, "checkpoint"> {
  cache: ResultCache;
}

/** A design rule that needs solids. It leaves out what only follows from a fault that is `known`. */
export type SolidCheck = (evidence: Evidence, known: Finding[]) => Finding[];
