export * from "./kernel.ts";
export * from "./measure.ts";
export * from "./plan-grid.ts";
export * from "./pockets.ts";
export * from "./rays.ts";
