import type { FeatureKind } from "./feature-kind.ts";

/** How the thread, groove or bead in the bore that its faces belong to is freed. */
export const innerCore: FeatureKind = {
  label: "Inner core",
  prefix: "inner",
  picks: "faces",
  params: () => ({}),
  choices: { method: { label: "Freed by", options: ["unscrewing", "collapsing"] } },
};
