import { type Box, type Frame, frameOf, toDegrees, unionBox, type Vec3 } from "@toolroom/model";
import { bearingFrame } from "../action.ts";

/** The way that a side core leaves, in degrees: from +X towards +Y, and up from level. */
export interface Aim {
  bearing: number;
  tilt: number;
}

/** X is along the aim, and Y is level. */
export const aimFrame = ({ bearing, tilt }: Aim): Frame =>
  tilt === 0 ? bearingFrame(bearing) : frameOf([0, 0, 0], [0, -tilt, bearing]);

/** Degrees. A mesh gives an axis no better than this, and a designer draws whole degrees. */
const SNAP = 0.15;

function tidy(radians: number): number {
  const degrees = toDegrees(radians);
  return (Math.abs(degrees - Math.round(degrees)) < SNAP ? Math.round(degrees) : Number(degrees.toFixed(2))) + 0;
}

export const aimAlong = ([x, y, z]: Vec3): Aim => ({
  bearing: Number(((tidy(Math.atan2(y, x)) + 360) % 360).toFixed(2)),
  tilt: tidy(Math.atan2(z, Math.hypot(x, y))),
});

export const opposite = ({ bearing, tilt }: Aim): Aim => ({
  bearing: Number(((bearing + 180) % 360).toFixed(2)),
  tilt: 0 - tilt,
});

export const isSameAim = (a: Aim, b: Aim, within = 0.05): boolean =>
  Math.abs(((a.bearing - b.bearing + 540) % 360) - 180) <= within && Math.abs(a.tilt - b.tilt) <= within;

/** What one side core is to form. */
export interface Task extends Aim {
  /** Round that, in the axes of its aim. */
  box: Box;
  /** Points inside it, in the inserts' coordinates. */
  points: Vec3[];
  /** Whether it is a round bore along the aim. */
  isRound: boolean;
  /** Whether it meets a side core from the other side, at the least X of its box. */
  meets: boolean;
  /** Where rooms overlap, the lower number has the steel. */
  order: number;
  /** If a person has chosen one. */
  drive?: SlideDrive;
}

export const SLIDE_DRIVES = ["angle pin", "cam", "cylinder"] as const;
export type SlideDrive = (typeof SLIDE_DRIVES)[number];

/** mm within which two bores are on one axis. */
const COAXIAL = 0.1;

/** Two that leave the same way, as one side core's. */
export function join(a: Task, b: Task): Task {
  const off = (k: number) => Math.abs(a.box.min[k] + a.box.max[k] - b.box.min[k] - b.box.max[k]) / 2;
  return {
    ...a,
    box: unionBox([a.box, b.box]),
    points: [...a.points, ...b.points],
    isRound: a.isRound && b.isRound && Math.hypot(off(1), off(2)) < COAXIAL,
    meets: (a.box.min[0] <= b.box.min[0] ? a : b).meets,
    order: Math.min(a.order, b.order),
    drive: a.drive ?? b.drive,
  };
}
