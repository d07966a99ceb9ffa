import type { SetProcess } from "@toolroom/assembly";
import type { Plastic } from "@toolroom/model";
import { studyPack } from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";
import type { fillMould } from "./fill-mould.ts";
import { clampFindings } from "./findings.ts";

/**
 * Holds the pressure on every impression through the feed. `steel` has the °C at each triangle, if cooling gave them.
 * Only their mean counts here, since their differences are a cause of warping by themselves.
 */
export function packMould(
  { build }: BuiltMould,
  plastic: Plastic,
  { melt, mould, pressure, holdTime, mostPressure }: SetProcess,
  filled: ReturnType<typeof fillMould>,
  steel?: Float64Array,
) {
  const { areas } = filled.skins.elements;
  const area = areas.reduce((sum, each) => sum + each);
  const packing = studyPack(filled, plastic, {
    melt,
    mould: steel?.reduce((sum, celsius, t) => sum + (celsius * areas[t]) / area, 0) ?? mould,
    pressure: Math.min(pressure, mostPressure),
    seconds: holdTime,
  });
  const held = packing.curve.map(([time, pressure, products, feed]) => ({
    ...{ time, pressure },
    clampForce: filled.clampOf(products, feed),
  }));
  const clampForce = Math.max(...held.map((reading) => reading.clampForce));
  return {
    packing,
    figures: { packing: { ...packing.report, clampForce } },
    fields: packing.fields,
    curve: [...filled.curve, ...held],
    findings: [...packing.findings, ...clampFindings(build.press?.chosen, clampForce, "packing")],
  };
}
