import { type Box, formatNumber, ID, type NewObject } from "@toolroom/model";
import { type NewPart, onInserts, part } from "../../proposal/objects.ts";
import type { Feeding } from "../feeding.ts";
import type { RunnerKind } from "../runners/runner.ts";

/** A way for the melt into an impression. Listing it in `index.ts` registers it. */
export interface GateKind {
  /** As designs store it, and as `--gate` takes it. */
  name: string;
  label: string;
  runner: RunnerKind;
  /** How many of them an impression may have. */
  most: number;
  /** With a hot nozzle on each: the least mm between two, or from one to the inlet. */
  pitch?: number;
  /** At the rim: the mm of wall that it wants there. */
  leastWall?: number;
  /** Otherwise it enters from above: the diameters of plastic to look for, and those that will do if there are none. */
  spots?(product: Box): [wanted: number[], least: number[]];
  /** The values of its part that people set. */
  figures: string[];
  /** For one gate of one cavity. */
  parts(gate: Gate): NewObject[];
}

/** How an impression is fed. */
export interface GatePlan extends Feeding {
  kind: GateKind;
}

/** One of a plan's gates. `opening` is how many times its usual size it is to be. */
export type Gate = GatePlan["gates"][number] & { kind: GateKind; index: number; opening: number };

export const MOST_GATES = 8;

/** The id and the name of what each gate has one of. The first's are plain. */
export const idFor = (id: string, index: number): string => (index > 0 ? `${id}-${index + 1}` : id);
export const nameFor = (name: string, index: number): string => (index > 0 ? `${name} ${index + 1}` : name);

/** The parameters that hold a gate's X and Y. */
export const placeIds = (index: number): string[] => ["x", "y"].map((axis) => `${idFor("gate", index)}-${axis}`);
export const GATE_PLACE_IDS = Array.from({ length: MOST_GATES }, (_, index) => placeIds(index)).flat();

export const times = (factor: number, expression: string): string =>
  formatNumber(factor, 2) === "1" ? expression : `${formatNumber(factor, 2)} * ${expression}`;

/** One of several gates may take this many times the share that was foreseen. */
const SURGE = 1.25;

/** The most mm³/s through a gate that takes this share. */
export const rateOf = (share: number): string =>
  times(Math.min(1, SURGE * share), "[product]::volume / [fill-time]::value");
/** The least bore that does not shear the melt: γ = 32·Q / (π·d³). */
export const leastBore = (share: number): string => `(32 * ${rateOf(share)} / pi / [product]::shear_limit) ^ (1 / 3)`;
export const tipOf = ({ share, opening }: Gate): string =>
  `clamp(ceil(${times(opening, `max([product]::wall / 2, ${leastBore(share)})`)}, 0.1), 0.6, 3)`;

/** Where a place is, as the parts that lie along the gates' side of the inserts take it. */
export const alongSide = ([x, y]: string[]) => ({
  bearing: "[layout]::side",
  offset: `${y} * cos(bearing) - ${x} * sin(bearing)`,
});

export const placeOf = (index: number): string[] => placeIds(index).map((id) => `[${id}]::value`);

export const rimGate = ({ kind, index }: Gate, half: number, own: Record<string, string>): NewPart =>
  part(idFor("gate", index), nameFor(kind.label, index), ID.movingHalf, `${kind.name}-gate`, {
    ...onInserts(),
    params: { ...alongSide(placeOf(index)), half: String(half), runner: "[runner-d]::value", ...own },
  });
