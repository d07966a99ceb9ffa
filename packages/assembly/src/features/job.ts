import { USUAL_JOB } from "@toolroom/model";
import { count, inUnit, length, type ParamSpecs } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

const PARAMS: ParamSpecs = {
  shots: count("Shots in its life", USUAL_JOB.shots, 1, USUAL_JOB.most),
  years: inUnit("", "Years of production", USUAL_JOB.years, 0.1, 50),
  yearly: { ...inUnit("", "Parts a year", 0, 1, 1e10), default: "ceil(shots / years)" },
  // A proposal measures it on the parting line: the melt's push across the mould, as a share of its push to open it.
  sideways: { ...inUnit("%", "Sideways push", 0, 0, 10_000), optional: true },
};

/** What the moulder asks of the tool. Its choices overrule what would follow from the shots and the plastic. */
export const job: FeatureKind = { label: "Job", prefix: "job", params: () => PARAMS };

/** Faces that are seen in use, and must bear no mark. */
export const showFaces: FeatureKind = { label: "Show faces", prefix: "show", picks: "faces", params: () => ({}) };

/** Show faces that are textured or polished. */
export const finish: FeatureKind = {
  label: "Finish",
  prefix: "finish",
  picks: "faces",
  params: ({ choices }): ParamSpecs =>
    (choices.finish ?? "texture") === "texture" ? { depth: length("Texture depth", 0.025, 0.001, 0.5) } : {},
  choices: { finish: { label: "Finish", options: ["texture", "polish", "mirror"] } },
};

/** The walls of holes, each of which is filled by a threaded metal insert that is loaded before the shot. */
export const mouldedInsert: FeatureKind = {
  label: "Moulded-in inserts",
  prefix: "nut",
  picks: "faces",
  params: () => ({}),
  choices: { thread: { label: "Thread", options: ["M3", "M4", "M5", "M6", "M8", "M10"] } },
};
