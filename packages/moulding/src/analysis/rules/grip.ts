import { formatNumber } from "@toolroom/model";
import { isFilm } from "../../split/undercuts.ts";
import type { Rule } from "./rule.ts";

/** A share of the grip. Up to this, the sprue's puller and the core's rougher finish still decide. */
const MOST_ON_CAVITY = 0.65;

export const grip: Rule = {
  code: "grip",
  title: "Stays on the core",
  map: "sides",
  judge({ survey, undercuts = [] }) {
    const onCavity = (1 - survey.grip) / 2;
    if (onCavity <= MOST_ON_CAVITY)
      return { grade: "green", message: "It does not cling to the cavity, so it goes with the ejectors." };
    const message = `About ${formatNumber(100 * onCavity, 0)} % of its grip is on the cavity, so it may stay in the fixed half, which has no ejectors. Reverse the pull, or give the cavity's side more draft.`;
    // Side actions in the moving half hold it there.
    return { grade: undercuts.every(isFilm) ? "red" : "amber", message };
  },
};
