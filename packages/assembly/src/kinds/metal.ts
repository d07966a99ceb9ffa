import { type ObjectOf, USUAL_CONDUCTIVITY } from "@toolroom/model";
import type { ObjectKind } from "../evaluation.ts";
import { inUnit } from "../params.ts";

/** g/cm³ */
export const STEEL_DENSITY = 7.85;

const PARAMS = Object.fromEntries(
  Object.entries(USUAL_CONDUCTIVITY).map(([cutting, usual]) => [
    cutting,
    {
      density: inUnit("", "Density, g/cm³", STEEL_DENSITY, 0.5, 25),
      conductivity: inUnit("", "Conductivity, W/(m·K)", usual, 0.1, 450),
    },
  ]),
);

export const metal: ObjectKind<ObjectOf<"metal">> = { params: ({ cutting }) => PARAMS[cutting] };
