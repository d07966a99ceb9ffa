import type { Box } from "./box.ts";
import type { Finding } from "./finding.ts";
import type { Frame } from "./frame.ts";

/** Z-level roughing with a flat or bull cutter. All in millimetres. */
export interface RoughSettings {
  kind: "rough";
  id: string;
  name: string;
  diameter: number;
  stepdown: number;
  /** Steel left on every face for finishing. */
  allowance: number;
}

/** Parallel finishing with a ball-end cutter. All in millimetres. */
export interface FinishSettings {
  kind: "finish";
  id: string;
  name: string;
  diameter: number;
  stepover: number;
  /** How far a straight move may stray from the exact path. */
  tolerance: number;
}

export type OperationSettings = RoughSettings | FinishSettings;

/** Which row of the cutting data a steel takes. */
export type CuttingClass = "unalloyed" | "alloy" | "hardened" | "aluminium";

/** One set-up of one part: all that its program depends on. */
export interface Setup {
  /** Hash of everything here that shapes the program. */
  key: string;
  part: string;
  name: string;
  /** Hash of the mesh to cut, in the part's own coordinates. */
  mesh: string;
  /** From the part's coordinates to the program's, in which the cutter comes down Z and the stock's top is Z = 0. */
  toProgram: Frame;
  /** In the program's coordinates. */
  stock: Box;
  cutting: CuttingClass;
  operations: OperationSettings[];
}

export interface Tool {
  number: number;
  kind: "flat" | "ball" | "bull";
  diameter: number;
  cornerRadius?: number;
}

export interface OperationSummary {
  id: string;
  name: string;
  kind: OperationSettings["kind"];
  tool: Tool;
  /** rpm */
  spindle: number;
  /** mm/min */
  feed: number;
  /** mm at feed */
  length: number;
  minutes: number;
  /** Tool-tip positions in the program's coordinates: x, y, z, and 1 where the move there is a rapid, else 0. */
  points: number;
}

export interface ProgramSummary {
  /** The set-up's key. */
  key: string;
  part: string;
  name: string;
  tools: Tool[];
  operations: OperationSummary[];
  findings: Finding[];
}

/** A set-up, machined. */
export interface Program extends ProgramSummary {
  /** For each operation, its `points` as four floats each. */
  paths: Float32Array[];
  gcode: string;
}
