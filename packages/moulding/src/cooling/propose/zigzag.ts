import type { Face, Vec3 } from "@toolroom/model";
import type { Bore } from "../bore.ts";
import type { Side } from "../sides.ts";

export type { Side };

export const circuitId = (side: Side): string => `${side}-water`;

export const baffleKind = (side: Side) => (side === "core" ? "baffle" : "cavity-baffle");

/** The face of an insert that its cooling lines are drilled from. */
export const DRILLED_FACES = ["rear", "front", "right", "left"] as const satisfies Face[];
export type DrilledFace = (typeof DRILLED_FACES)[number];

/** Plug, nipple and baffle threads for a line. `plug` is the depth and `tap` the diameter of a plug's hole. */
export const LINE_SIZES = [
  { d: 6, size: "M8x0.75", plug: 10, tap: 7.25, recess: 20, baffle: { size: "G1/8", d: 8, plug: 8 } },
  { d: 8, size: "G1/8", plug: 10, tap: 8.8, recess: 21, baffle: { size: "G1/4", d: 10, plug: 10 } },
  { d: 10, size: "G1/4", plug: 12, tap: 11.8, recess: 24, baffle: { size: "G3/8", d: 14, plug: 12 } },
  { d: 12, size: "G3/8", plug: 14, tap: 15.25, recess: 28, baffle: { size: "G3/8", d: 14, plug: 12 } },
];
export type LineSize = (typeof LINE_SIZES)[number];

export const lineFor = (d: number): LineSize =>
  LINE_SIZES.find((line) => line.d >= d) ?? LINE_SIZES[LINE_SIZES.length - 1];

/**
 * One insert's circuit. Water rises into the first cooling line at `inlet`, passes to the next by a cross line at the
 * end that they are drilled from, and leaves the last at `outlet`. Of four or more, a link at the far end joins the
 * inner ones. Past four, stoppers in the cross line and the link turn the water into each lane.
 */
export interface Zigzag {
  line: LineSize;
  face: DrilledFace;
  /** From the product's box to the lines' axes. */
  depth: number;
  coolingLines: number[];
  /** From the cooling lines' own face. */
  cross: number;
  /** From the opposite face. */
  link: number;
  inlet: number;
  outlet: number;
  baffles: Baffle[];
}

export interface Baffle {
  /** Counted from 0. */
  coolingLine: number;
  /** In the insert's coordinates. */
  along: number;
  /** From its blade's tip to its insert's face over it, or beside the product to the parting level. */
  short: number;
}

/** An insert as cooling lines from one face see it: `u` runs across them, and `v` along them from the opposite face. */
export class CircuitAxes {
  /** The insert's axis that the cooling lines run along, and the way to their face. */
  readonly along: 0 | 1;
  readonly sign: 1 | -1;
  readonly width: number;
  readonly length: number;

  constructor(face: DrilledFace, size: Vec3) {
    this.along = face === "rear" || face === "front" ? 1 : 0;
    this.sign = face === "rear" || face === "right" ? 1 : -1;
    [this.width, this.length] = [size[1 - this.along], size[this.along]];
  }

  point(u: number, v: number, z: number): Vec3 {
    const along = this.sign * (v - this.length / 2) + 0;
    return this.along === 1 ? [u, along, z] : [along, u, z];
  }

  /** A cooling line, drilled down to `v`. */
  coolingLine(u: number, v: number, z: number, radius: number): Bore {
    return { from: this.point(u, this.length, z), to: this.point(u, v - OVERRUN, z), radius };
  }

  /** A cross line from the low (−1) or the high (+1) side, drilled as far as `u`. */
  across(from: number, u: number, v: number, z: number, radius: number): Bore {
    return { from: this.point((from * this.width) / 2, v, z), to: this.point(u - from * OVERRUN, v, z), radius };
  }
}

/** mm that a drill runs past the axis of the line that it meets. */
export const OVERRUN = 1;
