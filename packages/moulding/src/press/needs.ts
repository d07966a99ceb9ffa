import { type Assembly, limitOf, processFor } from "@toolroom/assembly";
import { boxSize, KILONEWTONS_PER_TONNE, type Motion, type Plastic, type Shot, unionBox } from "@toolroom/model";
import { realBox } from "../plan-box.ts";

/** g/cm³. Presses are rated in grams of it. */
export const POLYSTYRENE = 1.05;

/** What a mould asks of a press. Lengths are millimetres. */
export interface Needs {
  /** tonnes, with the margin */
  clamp: number;
  /** g of polystyrene with the shot's volume */
  shot: number;
  width: number;
  length: number;
  height: number;
  opening: number;
  stroke: number;
  ring?: number;
}

/** `filling` is the most kN with which the melt presses the mould open as it fills. */
export function needsOf(
  assembly: Assembly,
  plastic: Plastic,
  shot: Shot,
  { opening, stroke }: Motion,
  filling = 0,
): Needs {
  const plates = assembly.byRole("plate", "insulating-plate").map(realBox);
  const [width, length, height] = plates.length > 0 ? boxSize(unionBox(plates)) : [0, 0, 0];
  const [ring] = assembly.byRole("locating-ring");
  const margin = 1 + limitOf(assembly, "clamp_margin") / 100;
  return {
    clamp:
      (margin * Math.max(filling, (processFor(assembly, plastic).pressure * shot.area) / 1000)) / KILONEWTONS_PER_TONNE,
    shot: (POLYSTYRENE * shot.volume) / 1000,
    width,
    length,
    height,
    opening,
    stroke,
    ring: ring && boxSize(ring.shape.box)[0],
  };
}
