export type { FeedWay, Stretch } from "./fill/feed.ts";
export { USUAL_PRESSURE } from "./fill/supply.ts";
export { findingsOf } from "./findings.ts";
export { type FillReport, type Study, studyFill } from "./study.ts";
export { FIELDS_FILE, fieldsOf, writeVtu } from "./vtu.ts";
