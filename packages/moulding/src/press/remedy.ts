import type { Remedy } from "../proposal/remedy.ts";

/** The press is first chosen by the holding pressure. A thin wall opens the mould harder as it fills. */
export const largerPress: Remedy = ({ code, values: { needs } }, { lessons }) =>
  code === "press-clamp" && needs > lessons.clamp ? { clamp: needs } : undefined;
