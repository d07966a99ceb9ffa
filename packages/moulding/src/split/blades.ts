import { LEVEL } from "./layout.ts";
import { SHAVE } from "./outline.ts";
import type { PartingPoint } from "./parting-line.ts";

/** The Z of the unit normal of a face that leaves an upright wall at 33°. A steeper one makes a knife edge with it. */
const BLUNT = 0.55;
/** mm² of undrafted steel that are as bad as a mm of the sharpest knife edge. */
const WORST = 3;

/** Whether the product's wall goes on above a point of the line, or below it. */
export function hasWall({ edge, height }: PartingPoint, isAbove: boolean): boolean {
  const { low, high } = edge.ends[0].loose;
  return low - LEVEL <= height && height <= high + LEVEL && (isAbove ? high - height : height - low) > 2 * SHAVE;
}

/** How bad a face is that leaves a wall along `length` mm, as mm² of undrafted steel. `rise` is the Z of its normal. */
export const bladeCost = (length: number, rise: number): number => WORST * length * Math.max(0, 1 - rise / BLUNT);
