export { hotSpot } from "../cooling/check/hot-spot.ts";
export { measureUndercuts } from "../split/undercuts.ts";
export { placeProduct } from "./placement.ts";
export { type PullRanking, rankPulls } from "./pull.ts";
export { matchRevision } from "./revision.ts";
export { judgeMouldability } from "./rules/index.ts";
export { sketchOf } from "./sketch.ts";
export { measureSurface, type Surface, wallQuantile } from "./surface.ts";
export { type Survey, sidesInSteel, surveyAlong, surveyMesh } from "./survey.ts";
