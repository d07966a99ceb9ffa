import type { Frame } from "../geometry/frame.ts";
import type { Mesh } from "../geometry/mesh.ts";
import type { Vec3 } from "../geometry/vector.ts";
import type { Figure } from "./calculation.ts";
import type { Finding } from "./finding.ts";
import type { PackFigures, WarpFigures } from "./packing.ts";

/** In their order. Each adds to the result of the one before. */
export const STUDY_STAGES = ["Filling", "Cooling", "Packing", "Warping", "Trying gates"] as const;
export type StudyStage = (typeof STUDY_STAGES)[number];

export interface FieldKind {
  label: string;
  unit: string;
  /** One sentence, for a toolmaker. */
  about: string;
  /** It has a value for each triangle, and not for each node. */
  isOnTriangles?: boolean;
  /** Its scale starts at 0, and not at its least value. */
  isFromZero?: boolean;
  /** It may soar in a few places, which then share the top colour and leave the scale to the rest. */
  hasPeaks?: boolean;
}

const FIELDS = {
  arrival: { label: "Fill time", unit: "s", about: "When the melt arrives, from the start of the shot." },
  pressure: { label: "Pressure", unit: "MPa", about: "At the end of filling.", isFromZero: true },
  frontTemperature: { label: "Front temperature", unit: "°C", about: "Of the melt as it arrives." },
  shearRate: {
    label: "Shear rate",
    unit: "1/s",
    about: "The highest while filling.",
    isFromZero: true,
    hasPeaks: true,
  },
  thickness: { label: "Wall", unit: "mm", about: "The thickness that the study took." },
  steelTemperature: {
    label: "Steel temperature",
    unit: "°C",
    about: "Of the face that forms each place, averaged over a cycle.",
    hasPeaks: true,
    isOnTriangles: true,
  },
  volumetricShrinkage: { label: "Shrinkage by volume", unit: "%", about: "From packing down to room temperature." },
  sink: { label: "Sink marks", unit: "mm", about: "How deep the face sinks.", isFromZero: true },
  gateScore: { label: "Places for a gate", unit: "%", about: "How good each place would be. 100 is the best." },
} satisfies Record<string, FieldKind>;

export type FieldName = keyof typeof FIELDS;

/** A study's colour maps, by the names that ParaView shows. A row here reaches the editor, the PDF and the VTU. */
export const STUDY_FIELDS: Record<FieldName, FieldKind> = FIELDS;

/** `total` is the sum of the others. */
export const WARP_CAUSES = {
  total: "All causes",
  shrinkage: "Uneven shrinkage",
  cooling: "Uneven cooling",
  orientation: "Fibre direction",
};
export type WarpCause = keyof typeof WARP_CAUSES;

/** What a study lays on the product. */
export interface StudyMaps {
  /** The wall mesh, in the mould's coordinates. */
  mesh: Mesh;
  /** NaN where there is no value, as where the melt does not reach. */
  fields: Partial<Record<FieldName, Float32Array>>;
  /** mm along X, Y and Z that each node moves, with even shrinkage taken out. */
  warp?: Partial<Record<WarpCause, Float32Array>>;
}

export interface StudiedCircuit {
  /** W and K */
  heat: number;
  rise: number;
  /** l/min and bar */
  flow?: number;
  pressureDrop?: number;
}

/** In mm, s, MPa, kN, °C and W, under the names of `simulation` in the report. Those of a stage that has not run are absent. */
export interface StudyFigures extends Partial<WarpFigures> {
  /** The share of the volume. */
  filled: number;
  fillTime: number;
  /** At the end of filling. */
  pressure: number;
  clampForce: number;
  peak: { pressure: number; clampForce: number };
  frontTemperature: [number, number];
  feed: { pressure: number; volume: number };
  impressions: { fillTime: number }[];
  weldLines: Vec3[][];
  airTraps: Vec3[];
  coolingTime?: number;
  cycle?: number;
  steelTemperature?: [number, number];
  heat?: { plastic: number; removed: number };
  /** In the order of the build's. */
  circuits?: StudiedCircuit[];
  packing?: PackFigures;
}

/** The press at one moment of the shot, in s, MPa and kN. */
export interface PressReading {
  time: number;
  pressure: number;
  clampForce?: number;
}

export interface StudyResult extends StudyMaps {
  /** From the inserts' coordinates to the mesh's. */
  frame: Frame;
  /** The half that each circuit cools. */
  sides: string[];
  plastic: string;
  /** What it was run with. */
  settings: Figure[];
  figures: StudyFigures;
  curve: PressReading[];
  gates: Vec3[];
  /** The MPa and kN that the press gives. */
  limits: { pressure: number; clampForce?: number };
}

/** How a built mould runs. */
export interface MouldStudy {
  /** Absent where a finding says why. */
  result?: StudyResult;
  findings: Finding[];
}
