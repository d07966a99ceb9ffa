import type { Box } from "@toolroom/model";

export const HALVES = ["cavity", "core"] as const;
export type Side = (typeof HALVES)[number];

/** Along Z, from a half's back towards the other half. */
export const wayOf = (side: Side): 1 | -1 => (side === "core" ? 1 : -1);

/** The Z that lies `depth` mm behind an impression's box, in one half. */
export const levelOf = ({ min, max }: Box, side: Side, depth: number): number =>
  side === "cavity" ? Math.max(0, max[2]) + depth : Math.min(0, min[2]) - depth;
