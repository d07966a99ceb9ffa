import type { Vec3 } from "../geometry/vector.ts";

/** How the melt fills an impression, in mm, s, MPa and kN. */
export interface FillFigures {
  /** The share of the volume. */
  filled: number;
  fillTime: number;
  /** At the end of filling: where the melt enters, and what presses the mould open. */
  pressure: number;
  clampForce: number;
  /** The same two when the pressure is highest. */
  peak: { pressure: number; clampForce: number };
  /** °C: the least and the greatest, as the melt arrives. */
  frontTemperature: [number, number];
  /** The longest way from a gate. */
  flowLength: number;
  /** The last place to fill, or one that does not. */
  last: Vec3;
  weldLines: Vec3[][];
  airTraps: Vec3[];
  triangles: number;
  /** The share of the volume that is too thick for its width to be taken as a wall. */
  chunky: number;
}

/** The mm³ that a gate gives, its MPa at the end of filling, and the s at which what it feeds is full. */
export interface GateFlow {
  volume: number;
  pressure: number;
  fillTime: number;
}

/** A whole mould's filling, from the nozzle on. Its places are the first impression's. */
export interface MouldFill extends FillFigures {
  /** The MPa that the feed takes at the end of filling, and its mm³. */
  feed: { pressure: number; volume: number };
  /** As the build lists them and their gates. */
  impressions: { fillTime: number; gates: GateFlow[] }[];
}

/** Where each node's s of arrival and MPa at the end lie in the `values` of a coarse fill's mesh. NaN: no melt arrives. */
export const FLOW_NODE = { arrival: 0, pressure: 1, stride: 2 } as const;

/** The coarse fill that every build has, in the inserts' coordinates. */
export interface BuiltFill extends MouldFill {
  /** Content hash of the wall mesh. */
  mesh: string;
}
