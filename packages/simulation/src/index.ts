export type { WaterLine } from "./cool/bores.ts";
export { type CoolingReport, cool, type WaterCircuit } from "./cool/cool.ts";
export type { Piece } from "./cool/steel.ts";
export { filmOf } from "./cool/water.ts";
export type { FeedWay, Stretch } from "./fill/feed.ts";
export { findingsOf } from "./findings.ts";
export { type Skins, skinsOf } from "./mesh/skins.ts";
export { type FillReport, type Study, studyFill } from "./study.ts";
export { FIELDS_FILE, mapsOf, writeVtu } from "./vtu.ts";
