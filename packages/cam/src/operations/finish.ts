import { boxSize, type FinishSettings, formatNumber, InputError } from "@toolroom/model";
import { dropCutter } from "../drop/drop-cutter.ts";
import { Follower } from "../finishing/follower.ts";
import { BITE, layersOver } from "../finishing/layers.ts";
import { cutPasses } from "../finishing/link.ts";
import { passesAlong, rasterLines } from "../finishing/raster.ts";
import { checkLimit, checkRange, MAX_POSITIONS } from "../limits.ts";
import type { OperationKind } from "./operation.ts";

/** Degrees from X. Most walls run along X or Y, and a pass finishes a steep wall only by crossing it. */
const DIRECTION = 45;

/** Parallel passes with a ball, after layers wherever it would otherwise meet too much steel. */
export const finish: OperationKind<FinishSettings> = {
  duty: "finishing",

  check({ diameter, stepover, tolerance }) {
    checkRange("ball diameter", diameter, 0.5, 100);
    checkRange("stepover", stepover, 0.01, diameter);
    checkRange("tolerance", tolerance, 0.002, 0.1);
  },

  tool: ({ diameter }) => ({ kind: "ball", diameter }),

  plan({ diameter, stepover, tolerance }, { skin, stock, cutter, path }) {
    const follower = new Follower(dropCutter(skin, cutter), cutter.radius, tolerance);
    const [width, depth] = boxSize(stock.box);
    const positions = (width * depth) / (stepover * follower.chord);
    checkLimit(positions, MAX_POSITIONS, "cutter positions", "Use a larger stepover, tolerance or ball.");

    const ball = `the Ø${formatNumber(diameter)} ball`;
    const rows = rasterLines(stock.box, stepover, DIRECTION).map((line) => passesAlong(follower, line, stock.box));
    if (rows.every((passes) => passes.length === 0))
      throw new InputError(
        `${ball} has nothing to cut: no face that it can reach from above lies below the top of the stock. ` +
          "Check which side is up, or use a smaller ball.",
      );

    let layers = 0;
    for (const layer of layersOver({ rows, stepover }, cutter, stock)) {
      cutPasses(layer, follower, cutter.radius, path);
      layers++;
    }
    cutPasses({ rows, stepover }, follower, cutter.radius, path);
    if (layers === 0) return [];
    const message =
      `${ball} would meet more than ${formatNumber(BITE * diameter, 2)} mm of steel in places, so it steps down ` +
      `there first, in ${layers} ${layers === 1 ? "layer" : "layers"}. Roughing those places is quicker.`;
    return [{ severity: "note", code: "finish-in-layers", message }];
  },
};
