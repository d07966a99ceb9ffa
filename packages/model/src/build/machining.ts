import type { LibraryTool, Tool } from "../design/cutter.ts";
import type { Face } from "../design/design.ts";
import type { Form, Point2 } from "../design/form.ts";
import type { OperationSettings } from "../design/operation.ts";
import type { ScrewThread } from "../design/thread.ts";
import type { Box } from "../geometry/box.ts";
import { type Frame, frameOf, localPoint, placePoint } from "../geometry/frame.ts";
import type { Mesh } from "../geometry/mesh.ts";
import { fromLongestSide, insetOutline, offOutline } from "../geometry/outline.ts";
import type { Vec3 } from "../geometry/vector.ts";
import { type Finding, formatNumber } from "./finding.ts";

/** The controls that a program can be written for. */
export const CONTROLS = {
  linuxcnc: { label: "LinuxCNC", extension: "nc" },
  fanuc: { label: "Fanuc", extension: "nc" },
  haas: { label: "Haas", extension: "nc" },
  grbl: { label: "GRBL", extension: "nc" },
  heidenhain: { label: "Heidenhain Klartext", extension: "h" },
};
export type PostName = keyof typeof CONTROLS;

/** mm that a cutter may enter the finished part, and mm of steel that may stay on a finished surface. */
export const GOUGE = 0.03;
export const FINISHED = 0.1;

/** Which row of the cutting data a steel takes. */
export type CuttingClass = "unalloyed" | "alloy" | "hardened" | "aluminium";

/** One step of a bore that stands along the program's Z. */
export interface Hole extends Pick<Form, "purpose" | "note" | "isSeat"> {
  x: number;
  y: number;
  top: number;
  bottom: number;
  diameter: number;
  /** A taper's, at its bottom. */
  narrowest?: number;
  /** The depth of the drill's point below its bottom, where that is modelled. */
  point?: number;
  /** Its mouth lies on a step or a slope, where a drill would wander. */
  isBroken?: boolean;
  /** Its `end` is the Z down to which the thread is full. */
  thread?: Omit<ScrewThread, "mouth">;
  /** The limits of its diameter, in mm from the nominal size. */
  fit?: { lower: number; upper: number };
}

/** A ring with upright walls and a flat floor, as for an O-ring. */
export interface Groove extends Pick<Hole, "x" | "y" | "top" | "bottom"> {
  /** Diameters. */
  inner: number;
  outer: number;
}

/** A pocket with four upright walls. Its width lies `angle` degrees from X. */
export interface Rectangle extends Pick<Hole, "x" | "y" | "top" | "bottom"> {
  width: number;
  length: number;
  angle: number;
  isFit: boolean;
}

/** A point that lies `u` along a rectangle's width and `v` along its length from its middle. */
export const pointOn = ({ x, y, angle }: Rectangle, u: number, v: number, z = 0): Vec3 =>
  placePoint(frameOf([x, y, 0], [0, 0, angle]), [u, v, z]);

export function isOver(pocket: Rectangle & Pick<Slot, "outline">, u: number, v: number): boolean {
  const { x, y, width, length, angle, outline } = pocket;
  if (Math.abs(u - x) + Math.abs(v - y) > width + length) return false;
  if (outline) return offOutline(outline, u, v) < 0;
  const [along, across] = localPoint(frameOf([x, y, 0], [0, 0, angle]), [u, v, 0]);
  return Math.abs(along) < width / 2 && Math.abs(across) < length / 2;
}

/** One that is wire-cut, through `height` mm of steel. `oversize` brings width and length to the middle of their tolerance. */
export interface Slot extends Rectangle {
  height: number;
  oversize: Point2;
  /** Of one that is not a rectangle, counter-clockwise. The rectangle is then round it. */
  outline?: Point2[];
}

/** A slot's walls in plan, from its longest, with width and length `wider`. */
export function wallsOf(slot: Rectangle & Pick<Slot, "outline">, wider: Point2 = [0, 0]): Point2[] {
  if (slot.outline) return fromLongestSide(insetOutline(slot.outline, -wider[0] / 2));
  const [u, v] = [(slot.width + wider[0]) / 2, (slot.length + wider[1]) / 2];
  const corners = [pointOn(slot, -u, -v), pointOn(slot, u, -v), pointOn(slot, u, v), pointOn(slot, -u, v)];
  return fromLongestSide(corners.map(([x, y]) => [x, y]));
}

/** How many holes or pockets no program makes, for one cause. `isSeated`: they are seats or fits. */
export interface Unmade {
  rule: "inclined" | "hidden";
  isSeated: boolean;
  count: number;
}

/** One set-up of one part: all that its program depends on. */
export interface Setup {
  /** Hash of everything here that shapes the program. */
  key: string;
  part: string;
  /** Other instances of a pattern that the same program makes. */
  copies?: string[];
  name: string;
  /** The part's face that is up. */
  side?: Face;
  /** On a sine plate, in degrees: the part is turned clockwise, and then the plate's +X end is raised. */
  tilt?: { turn: number; angle: number };
  /** Absent: an impression. */
  role?: "impression" | "plate" | "electrode" | "wire";
  /** Hash of the mesh to cut, in the part's own coordinates. */
  mesh: string;
  /** Hash of the same with its holes filled, and without the work of other set-ups, if that differs. */
  milled?: string;
  /** From the part's coordinates to the program's, in which the cutter comes down Z. */
  toProgram: Frame;
  /** In the program's coordinates, like the holes and the operations' surfaces. */
  stock: Box;
  /** Cutters may go past the stock's sides by their radius. Otherwise their axis stays over it. */
  overhangs?: boolean;
  holes?: Hole[];
  grooves?: Groove[];
  /** The milled seats and fits, at their nominal size. */
  fits?: Rectangle[];
  slots?: Slot[];
  /** What no set-up of the part can make. */
  unmade?: Unmade[];
  cutting: CuttingClass;
  /** The project's own. */
  cutters?: LibraryTool[];
  operations: OperationSettings[];
}

/** Tells a part's set-ups apart, as in "top" or "top, wire, tilted 6° at 90°". */
export const stanceOf = ({ side = "top", role, tilt }: Pick<Setup, "side" | "role" | "tilt">): string =>
  [
    side,
    role === "wire" && role,
    tilt && `tilted ${formatNumber(tilt.angle)}° at ${formatNumber((tilt.turn + 360) % 360)}°`,
  ]
    .filter(Boolean)
    .join(", ");

/** One tool's share of an operation. Only those that make holes have several. */
export interface OperationSummary {
  id: string;
  key?: string;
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

/** What the stock simulation found. */
export interface Verification {
  /** No gouge, no rapid into steel, no holder's collision, and no unfinished seat, groove, fit or thread. */
  passed: boolean;
  /** mm beyond `GOUGE`. */
  gouge: number;
  /** Shares of the volume to be cut, and of the area to be cut seen from above. */
  removed: number;
  finished: number;
}

export interface ProgramSummary {
  /** The set-up's key. */
  key: string;
  part: string;
  name: string;
  stock: Box;
  tools: Tool[];
  operations: OperationSummary[];
  findings: Finding[];
  verdict: Verification;
  /** Tool changes included. */
  minutes: number;
  electrodes: (ProgramSummary & Burn)[];
}

/** Where an electrode is sunk. */
export interface Burn {
  /** Where its zero, the middle of its stock's tip, ends in the part's program. It is turned over about Y. */
  at: Vec3;
  /** mm³ of steel that it is there for. */
  volume: number;
  gap: number;
  shrink: number;
}

/** A hole as a control's cycle makes it: at rapid down to `from`, and at feed on to `to`. */
export interface Cycle {
  x: number;
  y: number;
  from: number;
  to: number;
  /** mm, if it is pecked. */
  peck?: number;
  /** A long drill's: the Z from which it feeds gently, since it is about to break through. */
  ease?: number;
}

/** One tool's moves in one operation, before they are put into any control's words. */
export interface Section {
  name: string;
  tool: LibraryTool;
  /** rpm */
  spindle: number;
  /** mm/min */
  feed: number;
  entryFeed: number;
  /** A long drill's: the rpm at which it is led to each cycle's `from` and out again. No control has a cycle for that. */
  entrySpindle?: number;
  /** Packed. The first and the last are rapids to the safe height. */
  moves: Float64Array;
  /** The same moves, for a control that has cycles. */
  cycles?: Cycle[];
}

/** An operation, planned. A later program takes it as it is if it has an operation with that key. */
export interface Plan {
  key?: string;
  sections: Section[];
  remarks: Omit<Finding, "parts">[];
  /** The slots out of which it drops a slug. */
  slugs?: Slot[];
}

/** A set-up, machined. */
export interface Program extends ProgramSummary {
  /** For each of `operations`, its `points` as four floats each. */
  paths: Float32Array[];
  plans: Plan[];
  /**
   * To colour a simulation: the pitch of a `HeightMap` of the stock, then for each of its cells the
   * height below which steel is gouged, and that above which it is left.
   */
  limits: Float32Array;
  /** `mesh` is a sampled model in the electrode's program's coordinates, never larger than the electrode. */
  electrodes: (Program & Burn & { mesh: Mesh })[];
}

/** As in "2 h 05 min". */
export function formatMinutes(minutes: number): string {
  const whole = Math.round(minutes);
  if (minutes < 9.95) return `${formatNumber(minutes, 1)} min`;
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${String(whole % 60).padStart(2, "0")} min`;
}

/** A program without its moves. */
export function summaryOf(program: ProgramSummary): ProgramSummary {
  const { key, part, name, stock, tools, operations, findings, verdict, minutes } = program;
  const electrodes = program.electrodes.map(({ at, volume, gap, shrink, ...rest }) => ({
    ...summaryOf(rest),
    at,
    volume,
    gap,
    shrink,
  }));
  return { key, part, name, stock, tools, operations, findings, verdict, minutes, electrodes };
}
