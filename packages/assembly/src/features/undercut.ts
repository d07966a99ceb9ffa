import type { FeatureKind } from "./feature-kind.ts";

/** How the undercuts at some places are to be freed. */
export const undercut: FeatureKind = {
  label: "Undercut",
  prefix: "undercut",
  picks: "points",
  params: () => ({}),
  choices: { by: { label: "Freed by", options: ["stripping", "a mechanism", "a loose insert"] } },
};
