import { inUnit } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

/** Faces, and the undercuts that they bound, that one slide or lifter is to form. */
export const sideAction: FeatureKind = {
  label: "Side action",
  prefix: "side",
  picks: "faces",
  params: ({ choices }) => ({
    ...(choices.aim === "given" && { bearing: inUnit("°", "Direction", 0, -360, 360) }),
    ...(choices.aim === "given" && choices.by !== "lifter" && { tilt: inUnit("°", "Slope", 0, -60, 60) }),
  }),
  choices: {
    by: { label: "Moved by", options: ["automatic", "angle pin", "cam", "cylinder", "lifter"] },
    aim: { label: "Aim", options: ["found", "given"] },
  },
};
