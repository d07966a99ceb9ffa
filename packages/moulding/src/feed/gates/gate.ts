import { type Box, ID, type NewObject, type Vec3 } from "@toolroom/model";
import { type NewPart, onInserts, part } from "../../proposal/objects.ts";
import type { RunnerKind } from "../runners/runner.ts";

/** A way for the melt into an impression. Listing it in `index.ts` registers it. */
export interface GateKind {
  /** As designs store it, and as `--gate` takes it. */
  name: string;
  label: string;
  runner: RunnerKind;
  /** At the rim: the mm of wall that it wants there. */
  leastWall?: number;
  /** Otherwise it enters from above: the diameters of plastic to look for, and those that will do if there are none. */
  spots?(product: Box): [wanted: number[], least: number[]];
  /** The values of its part that people set. */
  figures: string[];
  /** For one cavity. */
  parts(plan: GatePlan): NewObject[];
}

export interface GatePlan {
  kind: GateKind;
  /** Where the melt enters, in the inserts' coordinates. */
  at: Vec3;
  /** The side of the inserts that the runner comes from. */
  side: number;
  /** For a gate at the rim: +1 in the cavity or −1 in the core, the mm of wall that stand there, and the mm to run in. */
  wall?: { half: number; height: number; bite: number };
  /** mm from a gate at the rim to a sprue that stands in the inserts. Absent: it stands beside them. */
  lead?: number;
}

/** mm³/s through one gate. */
export const RATE = "[product]::volume / [fill-time]::value";
/** The least bore that does not shear the melt: γ = 32·Q / (π·d³). */
export const LEAST_BORE = `(32 * ${RATE} / pi / [product]::shear_limit) ^ (1 / 3)`;
export const TIP = `clamp(ceil(max([product]::wall / 2, ${LEAST_BORE}), 0.1), 0.6, 3)`;

/** Where the gate is, as the parts that lie along its side of the inserts take it. */
export const ALONG_GATE = {
  bearing: "[layout]::side",
  offset: "[gate-y]::value * cos(bearing) - [gate-x]::value * sin(bearing)",
};

export const rimGate = (name: string, item: string, half: number, own: Record<string, string>): NewPart =>
  part("gate", name, ID.movingHalf, item, {
    ...onInserts(),
    params: { ...ALONG_GATE, half: String(half), runner: "[runner-d]::value", ...own },
  });
