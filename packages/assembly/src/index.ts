export { Assembly } from "./assembly.ts";
export { checkEdit } from "./edit.ts";
export { Fault } from "./fault.ts";
export type { Field } from "./fields.ts";
export { type Impression, recallImpression } from "./impression.ts";
export type { Instance } from "./instances.ts";
export type { Shape } from "./shape.ts";
