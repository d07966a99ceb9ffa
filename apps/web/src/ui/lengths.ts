import { formatNumber } from "@toolroom/model";
import { type Preferences, usePreferences } from "./preferences.ts";

export const MM_AN_INCH = 25.4;
const KG_A_POUND = 0.45359237;

/** Writes the model's millimetres in the units that a person reads. `decimals` are for millimetres; inches get two more. */
export interface Lengths {
  unit: Preferences["units"];
  figure(mm: number, decimals?: number): string;
  /** With its unit. */
  text(mm: number, decimals?: number): string;
  /** As `120 × 80 mm`. */
  size(mms: number[], decimals?: number): string;
  area(mm2: number): string;
  volume(mm3: number): string;
  /** Of steel, without its unit. */
  mass(kg: number): number;
  massUnit: string;
}

function lengthsIn(unit: Lengths["unit"]): Lengths {
  const isInch = unit === "in";
  const figure = (mm: number, decimals = 3) =>
    isInch ? formatNumber(mm / MM_AN_INCH, Math.min(4, decimals + 2)) : formatNumber(mm, decimals);
  return {
    unit,
    figure,
    text: (mm, decimals) => `${figure(mm, decimals)} ${unit}`,
    size: (mms, decimals = 1) => `${mms.map((mm) => figure(mm, mm < 1 ? 3 : decimals)).join(" × ")} ${unit}`,
    area: (mm2) => (isInch ? `${formatNumber(mm2 / MM_AN_INCH ** 2, 2)} in²` : `${formatNumber(mm2 / 100, 1)} cm²`),
    volume: (mm3) => (isInch ? `${formatNumber(mm3 / MM_AN_INCH ** 3, 3)} in³` : `${formatNumber(mm3 / 1000, 2)} cm³`),
    mass: (kg) => (isInch ? kg / KG_A_POUND : kg),
    massUnit: isInch ? "lb" : "kg",
  };
}

export const LENGTHS = { mm: lengthsIn("mm"), in: lengthsIn("in") };

export const useLengths = (): Lengths => LENGTHS[usePreferences().units];
