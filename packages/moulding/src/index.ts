export { choosePull, placeProduct } from "./analysis/index.ts";
export { insertOf } from "./checks/check.ts";
export { checkMould } from "./checks/index.ts";
export { measureImpression } from "./impression.ts";
export { proposeMould } from "./proposal/propose.ts";
export { sampleHousing } from "./sample.ts";
export { splitProduct } from "./split/index.ts";
