import type { Angle, Paper } from "../design/annotation.ts";
import type { Point2 } from "../design/form.ts";
import { toDegrees, toRadians } from "../geometry/angle.ts";

/** Line widths and dashes are millimetres of paper. `index` is the colour's number in DXF. */
export const LAYERS = {
  visible: { width: 0.35, colour: "#000000", index: 7 },
  hidden: { width: 0.18, colour: "#000000", index: 8, dashes: [2, 1] },
  centre: { width: 0.13, colour: "#000000", index: 1, dashes: [6, 1, 0.6, 1] },
  thread: { width: 0.13, colour: "#000000", index: 4 },
  hatch: { width: 0.13, colour: "#444444", index: 9 },
  cutting: { width: 0.6, colour: "#000000", index: 6 },
  dimensions: { width: 0.13, colour: "#000000", index: 3 },
  notes: { width: 0.18, colour: "#000000", index: 7 },
  tables: { width: 0.13, colour: "#000000", index: 7 },
  frame: { width: 0.5, colour: "#000000", index: 7 },
  outline: { width: 0.18, colour: "#666666", index: 8 },
  tint: { width: 0.13, colour: "#cfe3fb", index: 151 },
  water: { width: 0.35, colour: "#0b5cc4", index: 5 },
  product: { width: 0.13, colour: "#d9730d", index: 30 },
  faults: { width: 0.18, colour: "#c02626", index: 1 },
} satisfies Record<string, Pen>;
export type Layer = keyof typeof LAYERS;

/** Fills go under the lines. */
export const LAYER_ORDER = [...new Set(["tint", "product", "hatch", "outline", ...Object.keys(LAYERS)])] as Layer[];

export interface Pen {
  width: number;
  colour: string;
  index: number;
  dashes?: number[];
}

/** An arc runs counter-clockwise, in degrees. Over 360 it is a circle. */
export type Curve =
  { kind: "line"; points: Point2[] } | { kind: "arc"; centre: Point2; radius: number; from: number; to: number };

/** One line of text. `at` starts its baseline, `size` is the height of a capital, and `angle` is in degrees. */
export interface Lettering {
  kind: "text";
  text: string;
  at: Point2;
  size: number;
  width: number;
  angle: number;
}

/** Millimetres of paper, with Y upwards. A fill's inner loops are holes. */
export type Mark = { layer: Layer } & (Curve | Lettering | { kind: "fill"; loops: Point2[][] });

export interface Rect {
  min: Point2;
  max: Point2;
}

/** A point that a dimension can hold on to. Its key names the feature, so the dimension follows the design. */
export interface Snap {
  key: string;
  at: Point2;
  /** Of the circle about it, in the model. */
  diameter?: number;
  /** The stretches of that circle that are drawn, in degrees, if it is no hole but a radius. */
  arcs?: [from: number, to: number][];
}

/** What moves as one on a sheet. Its marks, box and snaps are measured from `origin`. */
export interface SheetFigure {
  id: string;
  kind: "frame" | "view" | "table" | "dimension" | "note";
  label: string;
  origin: Point2;
  /** The part of its place that a person gave it. */
  shift: Point2;
  /** The view that carries it along. */
  follows?: string;
  box: Rect;
  marks: Mark[];
  /** `axes` are the model's that run across and up it, with their senses. An isometric view has none. */
  view?: { axes: { axis: number; sense: number }[]; snaps: Snap[]; datum: Point2 };
}

export interface Drawing {
  /** A part's instance, or `:assembly`, `:cooling` or `:ejectors`. */
  id: string;
  title: string;
  paper: Paper;
  scale: number;
  angle: Angle;
  /** Views are all on the first. Long tables run on. */
  sheets: SheetFigure[][];
  /** Automatic figures that a person has taken off. */
  removed: { id: string; label: string }[];
  problems: string[];
}

export interface DrawingEntry {
  id: string;
  title: string;
  /** The instances that are made from it. None for a drawing of the whole mould. */
  parts: string[];
  /** The product shapes it, so it is drawn with the edges of its exact solid. */
  isMoulded?: boolean;
}

export const DRAWING_FORMATS = ["pdf", "dxf", "svg"] as const;
export type DrawingFormat = (typeof DRAWING_FORMATS)[number];

/** A capital's share of the font's size. */
export const CAP_HEIGHT = 0.729;

export const polar = ([x, y]: Point2, radius: number, degrees: number): Point2 => [
  x + radius * Math.cos(toRadians(degrees)),
  y + radius * Math.sin(toRadians(degrees)),
];

/** The bearing that is nearest to `degrees` among those at which a snap's circle is drawn. */
function nearestBearing({ arcs }: Pick<Snap, "arcs">, degrees: number): number {
  const turnTo = (other: number) => ((((other - degrees) % 360) + 540) % 360) - 180;
  const turns = (arcs ?? [[0, 360]]).map(([from, to]) => {
    const middle = turnTo((from + to) / 2);
    return Math.sign(middle) * Math.max(0, Math.abs(middle) - (to - from) / 2);
  });
  return degrees + turns.reduce((best, turn) => (Math.abs(turn) < Math.abs(best) ? turn : best));
}

/** The nearest place to `at` on what is drawn of a snap's circle. `scale` is the drawing's. */
export function nearestOnRim(snap: Omit<Snap, "key">, at: Point2, scale: number): Point2 {
  const degrees = toDegrees(Math.atan2(at[1] - snap.at[1], at[0] - snap.at[0]));
  return polar(snap.at, ((snap.diameter ?? 0) * scale) / 2, nearestBearing(snap, degrees));
}

const short = (mm: number) => Math.round(mm * 1000) / 1000 + 0;
const pair = ([x, y]: Point2) => `${short(x)} ${short(-y)}`;

/** As SVG path data, in which Y runs downwards. */
export function pathOf(mark: Exclude<Mark, Lettering>): string {
  if (mark.kind === "line") return `M${mark.points.map(pair).join("L")}`;
  if (mark.kind === "fill") return mark.loops.map((loop) => `M${loop.map(pair).join("L")}Z`).join("");
  const { centre, radius, from, to } = mark;
  const [start, middle, end] = [from, (from + to) / 2, to].map((angle) => pair(polar(centre, radius, angle)));
  const arc = `A${short(radius)} ${short(radius)} 0 0 0 `;
  return `M${start}${arc}${middle}${arc}${end}`;
}
