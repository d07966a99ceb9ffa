import type { NewObject } from "@toolroom/model";

export const RUNNER_SECTIONS = ["round", "trapezoid"] as const;
export type RunnerSection = (typeof RUNNER_SECTIONS)[number];

/** A way for the melt from the nozzle to the gates. */
export interface RunnerKind {
  suits(cavities: number, hasRunnerPlate: boolean): boolean;
  /** Where people cannot choose it. */
  section?: RunnerSection;
  /** Where runner pullers share the top clamp with the sprue bush: mm from the sprue to one cavity's drop. */
  pullerLead?: number;
  /** The sprue's variant, its length from the bush's back, and the bush's own values. */
  sprue: { variant: string; length: string; bush: Record<string, string> };
  /** `levels` is how often the layout's runner forks. One that `isInInserts` does not leave those of its only cavity. */
  parts(
    levels: number,
    section: RunnerSection,
    hasStripper: boolean,
    isInInserts: boolean,
    longer: number,
  ): NewObject[];
}

/** From the sprue bush's back down to the parting level. */
export const TO_PARTING = "at_z - [cavity-insert]::parting_z";
