import { type ParamSpec, type PressFigure, USUAL_PRESSURE } from "@toolroom/model";
import { inUnit, length } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

const PARAMS: Record<
  PressFigure | "pressure" | "plasticising" | "parting" | "ejector_force" | "mould_mass" | "holes_x",
  ParamSpec
> = {
  clamp: inUnit("", "Clamp force, t", 120, 1, 10_000),
  shot: inUnit("", "Shot, g of PS", 160, 0.1, 200_000),
  pressure: inUnit("", "Injection pressure, MPa", USUAL_PRESSURE, 0.1, 1000),
  // Generic: a screw with a stroke of four diameters D mm melts D² / 80 g a second.
  plasticising: {
    ...inUnit("", "Plasticising, g/s of PS", 0, 0.01, 10_000),
    default: "round(0.56 * shot ^ (2 / 3), 0.01)",
  },
  tie_x: length("Tie bars, across", 410, 50, 5000),
  tie_y: length("Tie bars, upright", 410, 50, 5000),
  height_min: length("Least mould height", 150, 10, 5000),
  height_max: { ...length("Most mould height", 450, 10, 5000), min: "height_min" },
  opening: length("Opening stroke", 360, 10, 6000),
  daylight: length("Daylight", 810, 20, 10_000),
  ejector: length("Ejector stroke", 120, 5, 1000),
  ring: length("Ring bore Ø", 125, 20, 400),
  // 0 takes what is usual for a press of its size.
  ejector_force: inUnit("", "Ejector force, kN", 0, 0, 10_000),
  mould_mass: inUnit("", "Heaviest mould, kg", 0, 0, 500_000),
  holes_x: length("Outer platen holes, across", 0, 0, 10_000),
  // 0 leaves it to the mould: as far as the products need to fall out.
  parting: length("Halves part by", 0, 0, 6000),
};

/** The machine that the mould is for. Its figures are the design's own; its choice `model` names where they came from. */
export const press: FeatureKind = { label: "Press", prefix: "press", params: () => PARAMS };
