import type { Vec3 } from "../geometry/vector.ts";
import type { MillKind } from "./cutter.ts";

export const OPERATION_KINDS = [
  "rough",
  "rest",
  "pocket",
  "flats",
  "profile",
  "waterline",
  "finish",
  "pencil",
  "drill",
  "bore",
  "ream",
  "tap",
  "spark",
  "wire",
] as const;
export type OperationKindName = (typeof OPERATION_KINDS)[number];

/** Those that work from a set-up's holes rather than from its mesh. */
export const makesHoles = (kind: OperationKindName): boolean => ["drill", "bore", "ream", "tap"].includes(kind);

/** A surface that an operation names. Its front is where its normal points: out of the steel. */
export type Surface = { name: string } & (
  | { kind: "plane"; at: Vec3; normal: Vec3 }
  /** The face of the part that is nearest to a point and looks that way there. */
  | { kind: "face"; at: Vec3; normal: Vec3 }
  /** Nine numbers a triangle. */
  | { kind: "triangles"; corners: number[] }
  | { kind: "missing" }
);

export type Logic<T> = { op: "is"; of: T } | { op: "not"; of: Logic<T> } | { op: "and" | "or"; of: Logic<T>[] };

export function mapLogic<A, B>(logic: Logic<A>, map: (leaf: A) => B): Logic<B> {
  if (logic.op === "is") return { op: "is", of: map(logic.of) };
  if (logic.op === "not") return { op: "not", of: mapLogic(logic.of, map) };
  return { op: logic.op, of: logic.of.map((each) => mapLogic(each, map)) };
}

/** Where an operation cuts. */
export interface Region<T = Surface> {
  /** Part surfaces. With none, the whole part. */
  faces: T[];
  /** Check surfaces. One is true where the cutter is wholly in front of it, and its `not` wholly behind. */
  within?: Logic<T>;
}

// Lengths are millimetres and angles degrees.

interface Named {
  id: string;
  name: string;
  /** Hash of all that its toolpath depends on, earlier operations included. */
  key?: string;
  /** It leaves what the longest tool cannot reach. Otherwise it goes on, and a holder's collision fails the program. */
  withinReach?: boolean;
}

export interface MillSettings extends Named {
  diameter: number;
  /** Absent: the usual one for the kind of operation. */
  shape?: MillKind;
  corner?: number;
  /** The plastic's: the cutter goes this far below the part surfaces. */
  thickness?: number;
  region?: Region;
  /** The Z below which its tip never goes. */
  lowest?: number;
}

/** Z-level clearing. `rest` and `pocket` go only where steel is left, and `pocket` finishes its floors. */
export interface RoughSettings extends MillSettings {
  kind: "rough" | "rest" | "pocket";
  stepdown: number;
  /** Steel left for finishing. */
  allowance: number;
  entry?: "helix" | "ramp";
}

export interface FlatsSettings extends MillSettings {
  kind: "flats";
  /** Steel left on walls. */
  allowance: number;
}

interface Finishing extends MillSettings {
  /** How far a move may stray into the part. */
  tolerance: number;
  /** It cuts only where more steel than this is left. Absent or 0: everywhere. */
  rest?: number;
}

/** Parallel finishing with a ball-end cutter. */
export interface FinishSettings extends Finishing {
  kind: "finish";
  stepover: number;
  /** From X. */
  angle?: number;
}

/** Level passes round walls. A `profile` also runs at the foot of each. */
export interface WaterlineSettings extends Finishing {
  kind: "waterline" | "profile";
  stepdown: number;
  /** The least slope that it cuts. */
  steep: number;
}

export interface PencilSettings extends Finishing {
  kind: "pencil";
  /** The least turn between two faces that makes a corner. */
  angle: number;
}

export interface DrillSettings extends Named {
  kind: "drill";
  /** In diameters: a hole deeper than `deep` is pecked, `peck` at a time. */
  deep: number;
  peck: number;
}

export interface HoleSettings extends Named {
  kind: "bore" | "ream" | "tap";
}

/** Electrodes for the steel that earlier operations left. */
export interface SparkSettings extends Named {
  kind: "spark";
  /** Thinner steel than this is left to the bench. */
  rest: number;
  gap: number;
  /** percent */
  shrink: number;
  /** Of the ball that finishes the electrodes. */
  diameter: number;
}

/** Wire EDM of a set-up's slots. */
export interface WireSettings extends Named {
  kind: "wire";
  /** Its diameter. */
  wire: number;
}

export type OperationSettings =
  | RoughSettings
  | FlatsSettings
  | FinishSettings
  | WaterlineSettings
  | PencilSettings
  | DrillSettings
  | HoleSettings
  | SparkSettings
  | WireSettings;

/** A face of the product, counted from 0, by its name or as `face12`. -1 if it is neither. */
export function faceNumberOf(name: string, names: string[] = []): number {
  return names.includes(name) ? names.indexOf(name) : Number(/^face[ _]?([1-9]\d{0,6})$/i.exec(name)?.[1] ?? 0) - 1;
}
