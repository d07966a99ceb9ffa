import type { Impression } from "@toolroom/assembly";
import type { Box } from "@toolroom/model";
import type { PartingHeight } from "../../feed/course.ts";
import type { Obstacle } from "../obstacles.ts";
import type { Side } from "./zigzag.ts";

/** One insert with all its other pockets, in its own coordinates. */
export interface Site {
  side: Side;
  box: Box;
  obstacles: Obstacle[];
  impression: Impression;
  /** mm of steel from water to a hole, and to the plastic. */
  toHole: number;
  toPlastic: number;
  parting: PartingHeight;
  /** The X of the lanes that ejectors have left. */
  reserved: number[];
  /** Under a stripper ring: from the parting level down to the core's shoulder, which cooling lines must pass below. */
  shoulder?: number;
}
