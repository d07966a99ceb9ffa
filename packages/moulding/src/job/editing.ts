export { type Call, callsOf } from "../hardware/calls.ts";
export { type CavityCost, type CavityCurve, cavityCurve } from "./cavity-costs.ts";
export { hasJob, isJobPick, type Job, jobOf, TOOL_CLASSES } from "./job.ts";
export { adviceFor, metalsFor, particularsIn } from "./steels.ts";
