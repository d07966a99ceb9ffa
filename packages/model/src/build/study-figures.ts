import { entriesOf } from "../collections.ts";
import { formatFigure, type Scale, scaleOver } from "./scale.ts";
import type { PressReading, StudyFigures, StudyResult } from "./study.ts";

interface FigureKind {
  label: string;
  unit: string;
  /** One value, or the least and the greatest. Nothing where its stage has not run. */
  of(figures: StudyFigures): number | [number, number] | undefined;
}

/** What the editor and the report list, in their order. */
const FIGURES: FigureKind[] = [
  // Rounded down, so that a short shot is never 100 % full.
  { label: "Filled", unit: "%", of: ({ filled }) => Math.floor(1000 * filled) / 10 },
  { label: "Fill time", unit: "s", of: ({ fillTime }) => fillTime },
  { label: "Peak pressure", unit: "MPa", of: ({ pressure, peak }) => Math.max(pressure, peak.pressure) },
  { label: "Feed loss", unit: "MPa", of: ({ feed }) => feed.pressure },
  { label: "Clamp, filling", unit: "kN", of: ({ clampForce, peak }) => Math.max(clampForce, peak.clampForce) },
  { label: "Melt front", unit: "°C", of: ({ frontTemperature }) => frontTemperature },
  { label: "Weld lines", unit: "", of: ({ weldLines }) => weldLines.length },
  { label: "Air traps", unit: "", of: ({ airTraps }) => airTraps.length },
  { label: "Cooling time", unit: "s", of: ({ coolingTime }) => coolingTime },
  { label: "Cycle", unit: "s", of: ({ cycle }) => cycle },
  { label: "Steel faces", unit: "°C", of: ({ steelTemperature }) => steelTemperature },
  { label: "Heat removed", unit: "W", of: ({ heat }) => heat?.removed },
  { label: "Gates freeze", unit: "s", of: ({ packing }) => packing?.gateFreeze },
  { label: "Clamp, packing", unit: "kN", of: ({ packing }) => packing?.clampForce },
  {
    label: "Shrinkage by volume",
    unit: "%",
    of: ({ packing }) => packing && [packing.shrinkage.least, packing.shrinkage.most],
  },
  { label: "Deepest sink", unit: "mm", of: ({ packing }) => packing?.sink },
  { label: "Warp", unit: "mm", of: ({ warp }) => warp },
];

export interface FigureRow {
  label: string;
  unit: string;
  /** One for each study. */
  texts: string[];
}

const textOf = (value: number | number[] | undefined) =>
  value === undefined ? "–" : [value].flat().map(formatFigure).join("–");

/** The figures that any of these studies has. */
export const figureRows = (studies: StudyFigures[]): FigureRow[] =>
  FIGURES.flatMap(({ label, unit, of }) => {
    const values = studies.map(of);
    return values.some((value) => value !== undefined) ? { label, unit, texts: values.map(textOf) } : [];
  });

const CIRCUIT_COLUMNS = { heat: "Heat, W", rise: "Rise, K", flow: "Flow, l/min", pressureDrop: "Drop, bar" };

/** Headings, and a row for each circuit. */
export function circuitTable({ figures: { circuits = [] }, sides }: StudyResult): string[][] {
  const columns = entriesOf(CIRCUIT_COLUMNS).filter(([key]) => circuits.some((each) => each[key] !== undefined));
  return [
    ["Circuit", ...columns.map(([, title]) => title)],
    ...circuits.map((circuit, i) => [`${i + 1}, ${sides[i]}`, ...columns.map(([key]) => textOf(circuit[key]))]),
  ];
}

/** Something that the press feels through the shot. */
export interface Chart {
  title: string;
  unit: string;
  /** The s and the value along the shot, for each study. */
  lines: [time: number, value: number][][];
  time: Scale;
  values: Scale;
  /** What the first study's press gives. It is off the scale where the mould needs far less. */
  limit?: number;
}

const CHARTS: [key: Exclude<keyof PressReading, "time">, title: string, unit: string][] = [
  ["pressure", "Pressure", "MPa"],
  ["clampForce", "Clamp force", "kN"],
];
/** A limit is drawn if it is within this many times the curve's peak. */
const NEAR_LIMIT = 2;

export const chartsOf = (studies: StudyResult[]): Chart[] =>
  CHARTS.flatMap(([key, title, unit]) => {
    const lines = studies.map(({ curve }) =>
      curve.flatMap(({ time, [key]: value }): [number, number][] => (value === undefined ? [] : [[time, value]])),
    );
    if (lines.every((line) => line.length === 0)) return [];
    const [end, peak] = [0, 1].map((k) => lines.flat().reduce((most, point) => Math.max(most, point[k]), 0));
    const limit = studies[0].limits[key];
    const top = limit !== undefined && limit < NEAR_LIMIT * peak ? Math.max(limit, peak) : peak;
    return { title, unit, lines, limit, time: scaleOver(0, end, 6), values: scaleOver(0, top, 5) };
  });
