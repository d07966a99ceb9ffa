export * from "./kernel.ts";
export * from "./measure.ts";
