// What the editor needs of the mould's rules. It runs in the browser, so nothing here may load the kernel or read a file.
export * from "./ejection/parts.ts";
export * from "./ejection/sizes.ts";
export { forProduct } from "./family/renaming.ts";
export type { GateKind } from "./feed/gates/gate.ts";
export * from "./feed/gates/index.ts";
export * from "./feed/ids.ts";
export { OWN_RUNNER, withOwnRunners } from "./feed/runners/own-sizes.ts";
export { RUNNER_SECTIONS } from "./feed/runners/runner.ts";
export { ventAt } from "./feed/vent.ts";
export * from "./job/editing.ts";
export { formsCutting, pocketSourcesOf } from "./pocket-sources.ts";
export type { AddPart, PartDraft } from "./proposal/objects.ts";
export { insertsOf } from "./queries.ts";
export * from "./sub-inserts/parts.ts";
