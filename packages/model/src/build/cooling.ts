import type { InstanceId } from "../design/ids.ts";

/** K over the coolest tenth of an impression's steel, from which a place is a hot spot. A generic figure. */
export const HOT_SPOT = 15;

/** Drillings that are joined to each other. Lengths are millimetres. */
export interface Circuit {
  side: "cavity" | "core";
  /** Of its narrowest line. */
  diameter: number;
  /** Over which water flows. */
  length: number;
  /** How many ways the water takes side by side, and the length that they have in common. */
  branches: number;
  shared: number;
  /** Right angles that the water takes. */
  turns: number;
  /** Its drillings and their fittings. */
  parts: InstanceId[];
}
