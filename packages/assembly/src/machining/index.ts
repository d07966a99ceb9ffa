export { choiceOf, choicesOf, regionOf } from "../kinds/operation.ts";
export { ownTools, toolOf } from "./library.ts";
export { likelyMetal, metalOf, metalsOf, undescribedMetals } from "./metals.ts";
export { OPERATIONS } from "./operation-kinds.ts";
export { planPart, planSurface, planTilted } from "./plan.ts";
export { parseSurfaceList, parseSurfaceLogic, showSurfaces, storeSurfaces, surfaceIdIn } from "./surface-text.ts";
