import type { DriveName } from "../action.ts";
import { segment, wedge } from "./collapsing.ts";
import { cylinder } from "./cylinder.ts";
import type { Drive } from "./drive.ts";
import { inner } from "./inner-slide.ts";
import { lifter } from "./lifter.ts";
import { loose } from "./loose.ts";
import { slide } from "./slide.ts";
import { turningRing } from "./turning-ring.ts";
import { unscrewing } from "./unscrewing.ts";

export const DRIVES: Record<DriveName, Drive> = {
  slide,
  cylinder,
  lifter,
  inner,
  loose,
  unscrewing,
  ring: turningRing,
  segment,
  wedge,
};
export const DRIVE_NAMES = Object.keys(DRIVES) as DriveName[];
