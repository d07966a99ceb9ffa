import {
  defineRules,
  entriesOf,
  type Facts,
  type Finding,
  type Plastic,
  processOf,
  type StudyMaps,
  type WarpFigures,
} from "@toolroom/model";
import type { Packing } from "../pack/pack.ts";
import type { Filled } from "../study.ts";
import { warp } from "./warp.ts";

/** Generic, for a plastic that states none. */
const POISSON = 0.38;
/** There is one for so many of the mesh's triangles. */
const CELLS = { triangles: 8, least: 100, most: 2000 };

const unsolved = defineRules("warning", "simulation", {
  unwarped: ({ why }: Facts<never, { why: string }>) => `Warping was not simulated. ${why}`,
});

export const unwarped = (why: string): Finding => unsolved("unwarped", [], {}, { why });

const linearShrinkage = (byVolume: number) => 1 - Math.cbrt(1 - byVolume);

/**
 * The steel holds a wall to its length while it freezes, so less than a third of what it loses in volume comes out of
 * that. The differences are scaled as the mean must be, to give the shrinkage that is usual for the plastic.
 */
function alongWalls({ shrinkage, report }: Packing, { shrinkage: [, usual] }: Plastic): Float64Array {
  const share = usual / Math.max(usual, 100 * linearShrinkage(report.shrinkage.mean / 100));
  return shrinkage.map((byVolume) => share * linearShrinkage(byVolume));
}

/** `steel` has the °C at each triangle, where those are known. Throws an InputError if the shape cannot be found. */
export function studyWarp(
  { skins, filling: { arrivals } }: Pick<Filled, "skins" | "filling">,
  plastic: Plastic,
  packing: Packing,
  steel?: Float64Array,
): { figures: WarpFigures } & Pick<StudyMaps, "warp"> {
  const { directional, poisson = POISSON } = plastic;
  const causes = {
    shrinkage: alongWalls(packing, plastic),
    cooling: steel && { steel, expansion: processOf(plastic).expansion },
    orientation: directional && { arrivals, along: directional.along / 100, across: directional.across / 100 },
  };
  const { report, moves, movesBy } = warp(
    skins,
    causes,
    poisson,
    Math.min(CELLS.most, Math.max(CELLS.least, skins.facets.length / CELLS.triangles)),
  );
  const each = entriesOf({ total: moves, ...movesBy }).map(([cause, own]) => [cause, Float32Array.from(own)]);
  return { figures: report, warp: Object.fromEntries(each) };
}
