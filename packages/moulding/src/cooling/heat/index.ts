import { placeMesh } from "@toolroom/geometry";
import { type Finding, type Frame, type Mesh, unlessRefused } from "@toolroom/model";
import { type CoolingReport, cool, steelOn, type WaterCircuit } from "@toolroom/simulation";
import { hotSpot } from "../check/hot-spot.ts";
import type { Formed } from "../check/water.ts";
import { coarseBlock } from "./coarse.ts";
import type { Heating } from "./heating.ts";
import { coolLevelOf } from "./hot.ts";

/** How hot an impression runs. */
export interface Heat {
  report: CoolingReport;
  /** °C that the coolest tenth of its steel stays under. */
  level: number;
  /** °C at each of the survey's patches. */
  patches: Float32Array;
  /** Its place is in the inserts' coordinates. */
  hot?: Finding;
}

/** Absent where no water is near, or the process never cools the product. `toImpression` places the `patches`. */
export function solveHeat(
  formed: Formed,
  heating: Heating,
  water: WaterCircuit[],
  patches: Mesh,
  toImpression: Frame,
): Heat | undefined {
  if (water.length === 0) return undefined;
  return unlessRefused(() => {
    const block = coarseBlock(formed.impression, heating.metals);
    const cooled = cool(block, water, heating.running);
    return {
      report: cooled.report,
      level: coolLevelOf(cooled.spots),
      patches: Float32Array.from(steelOn(block, cooled, placeMesh(patches, toImpression))),
      hot: hotSpot(formed, heating, water, cooled.spots),
    };
  });
}
