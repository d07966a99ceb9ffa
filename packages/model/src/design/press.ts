import { z } from "zod";

const positive = z.number().positive();

/** MPa that a press gives at its nozzle. Generic. */
export const USUAL_PRESSURE = 150;

export const KILONEWTONS_PER_TONNE = 9.81;

/** An injection moulding machine. Lengths are millimetres. */
export const pressSchema = z.strictObject({
  name: z.string().max(200),
  /** tonnes */
  clamp: positive,
  /** Between the tie bars: across, and upright. */
  tie_x: positive,
  tie_y: positive,
  height_min: positive,
  height_max: positive,
  /** g of polystyrene */
  shot: positive,
  /** The moving platen's stroke. */
  opening: positive,
  daylight: positive,
  /** The ejector's stroke. */
  ejector: positive,
  /** The bore for the locating ring. */
  ring: positive,
});

export type Press = z.output<typeof pressSchema>;

/** A press as the catalogue offers it. `barrels` are the shots of the smaller screws and barrels that it can be had with. */
export const listedPressSchema = pressSchema.extend({ barrels: positive.array().optional() });
export type ListedPress = z.output<typeof listedPressSchema>;
export type PressFigure = Exclude<keyof Press, "name">;

export const PRESS_FIGURES = pressSchema.keyof().options.filter((key) => key !== "name");

/** One thing that a mould asks of its press. */
export interface PressCheck {
  id: "clamp" | "shot" | "tie-bars" | "height" | "opening" | "daylight" | "ejector" | "ring";
  label: string;
  unit: string;
  needs: number;
  /** The least and the most that the press takes. */
  takes: [number, number];
  fits: boolean;
}

export interface BuiltPress {
  /** Absent until the design has one. */
  chosen?: Press;
  checks: PressCheck[];
  /** The name of the catalogue's smallest that takes the mould, with a locating ring to suit. */
  smallest?: string;
}
