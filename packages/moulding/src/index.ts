export * from "./analysis/index.ts";
export { insertOf } from "./checks/check.ts";
export { checkMould } from "./checks/index.ts";
export { measureImpression } from "./impression.ts";
export { proposeMould } from "./proposal/propose.ts";
export { sampleHousing } from "./sample.ts";
export { findParting, type Parting, splitBlock } from "./split/index.ts";
