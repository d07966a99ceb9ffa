import type { NewObject } from "@toolroom/model";
import type { Feeding } from "../feeding.ts";

export const RUNNER_SECTIONS = ["round", "trapezoid"] as const;
export type RunnerSection = (typeof RUNNER_SECTIONS)[number];

/** What runners are laid from. */
export interface RunnerPlan {
  gate: Feeding;
  cavities: number;
  /** How often the layout's runner forks. */
  levels: number;
  section: RunnerSection;
  /** How many times their usual size they are to be. */
  opening: number;
  hasStripper: boolean;
  /** mm more length for the runner inserts. */
  longer: number;
  /** The height at which the halves meet. */
  face(x: number, y: number): number | undefined;
}

/** A way for the melt from the nozzle to the gates. */
export interface RunnerKind {
  suits(cavities: number, hasRunnerPlate: boolean): boolean;
  /** Where people cannot choose it. */
  section?: RunnerSection;
  /** Where runner pullers share the top clamp with the sprue bush: the least mm from the sprue to a drop. */
  pullerLead?: number;
  /** Heated nozzles bring the melt to its gates, or to its short sprues. */
  isHot?: boolean;
  /** The sprue's variant, its length from the bush's back, and the bush's own values. A hot runner has none. */
  sprue?(opening: number): { variant: string; length: string; bush: Record<string, string> };
  parts(plan: RunnerPlan): NewObject[];
}

/** From the sprue bush's back down to the parting level. */
export const TO_PARTING = "at_z - [cavity-insert]::parting_z";

/** The usual bush's orifice is Ø3, and the next Ø4. */
export const orificeFor = (opening: number): Record<string, string> => (opening > 1 ? { P: "4" } : {});
