export { findingsOf } from "./findings.ts";
export { type FillReport, type Study, studyFill } from "./study.ts";
export { writeVtu } from "./vtu.ts";
