import {
  boxSize,
  defineRules,
  type Facts,
  FINISHED,
  formatNumber,
  HeightMap,
  isOver,
  type Slot,
  type Vec3,
  type Verification,
} from "@toolroom/model";
import type { Skin } from "../drop/skin.ts";
import type { Bore } from "../holes/bores.ts";
import { fitFloors, holeFloors, lowestOn, surfaceOf } from "./bounds.ts";
import { type Gauge, unfinished } from "./gauges.ts";
import { placeText } from "./simulation.ts";

/** What the stock should come to. */
export interface Goal {
  /** No cutter may enter this, beyond `deepest` and the tolerance. */
  spared: Skin;
  deepest: number;
  /** Except down to this. */
  relieved?: (x: number, y: number) => number;
  /** All steel outside this, taken in by `thickness`, and in the holes, is to go. */
  wanted: Skin;
  thickness: number;
  holes: Bore[];
  slots?: Slot[];
}

/** mm of steel, upwards and sideways, that is more than a cusp. */
const UNCUT = 0.2;
/** Of the picture that the editor colours. */
const SHOWN_CELLS = 70_000;
const LEAST_SHOWN_PITCH = 0.15;
/** mm that single precision may cost. */
const NOISE = 1e-3;

/** The steel that stays more than `UNCUT` thick: its volume, and where it stands highest. */
export interface Leftover {
  volume: number;
  depth: number;
  at: Vec3;
}

export const leftoverText = ({ volume, depth, at }: Leftover, metal: string): string =>
  `about ${Number(volume.toPrecision(2))} mm³ of ${metal}, up to ${formatNumber(depth, 1)} mm deep at ${placeText(at)}`;

const gouged = defineRules("error", "gouge", {
  "too-deep": ({ depth, x, y, z }: Facts<"depth" | "x" | "y", { z: number }>) =>
    `the program cuts ${formatNumber(depth)} mm too deep at ${placeText([x, y, z])}. Do not run it.`,
});

/** Compares the cut stock with the goal, cell by cell. `gauges` have been swept by every move. */
export function inspect(
  stock: HeightMap,
  { spared, deepest, relieved, wanted, thickness, holes, slots = [] }: Goal,
  gauges: Gauge[] = [],
) {
  const { min, max } = stock.box;
  const open = gauges.filter(({ left }) => left.length > 0);
  const [onPart, inFit] = [lowestOn(spared, deepest), fitFloors(holes)];
  const lowest = (x: number, y: number, enough?: number) =>
    Math.min(onPart(x, y, enough), inFit(x, y), relieved?.(x, y) ?? Infinity);
  const floors = holeFloors(holes);
  const inHole = (x: number, y: number) => (slots.some((slot) => isOver(slot, x, y)) ? min[2] : floors(x, y));
  const [exact, fine, thick] = [0, FINISHED, UNCUT].map((margin) => {
    const surface = surfaceOf(wanted, margin - thickness, min[2]);
    return (x: number, y: number) => Math.min(surface(x, y), inHole(x, y) + margin);
  });

  let gouge = { depth: 0, at: min };
  const left: Leftover = { volume: 0, depth: 0, at: min };
  const sums = { toCut: 0, stays: 0, cells: 0, finished: 0 };
  stock.each((x, y, cell) => {
    const steel = stock.heights[cell];
    const under = steel < max[2] ? lowest(x, y, steel) - steel : 0;
    if (under > gouge.depth + NOISE) gouge = { depth: under, at: [x, y, steel] };
    const z = exact(x, y);
    if (z > max[2] - FINISHED) return;
    sums.toCut += max[2] - z;
    sums.stays += Math.max(0, steel - z);
    sums.cells++;
    if (steel <= z + FINISHED || steel <= fine(x, y)) sums.finished += Number(!open.some(({ covers }) => covers(x, y)));
    else if (steel > thick(x, y)) {
      left.volume += (steel - z) * stock.pitch ** 2;
      if (steel - z > left.depth) Object.assign(left, { depth: steel - z, at: [x, y, z] });
    }
  });

  const [width, depth] = boxSize(stock.box);
  // As the editor will have it, in single precision.
  const shown = new HeightMap(
    stock.box,
    Math.fround(Math.max(LEAST_SHOWN_PITCH, Math.sqrt((width * depth) / SHOWN_CELLS))),
  );
  const limits = new Float32Array(1 + 2 * shown.heights.length).fill(shown.pitch, 0, 1);
  shown.each((x, y, cell) => {
    limits[1 + 2 * cell] = Math.min(max[2], lowest(x, y)) - NOISE;
    limits[2 + 2 * cell] = fine(x, y);
  });

  const [x, y, z] = gouge.at;
  const remarks = gouge.depth > 0 ? [gouged("too-deep", [], { depth: gouge.depth, x, y }, { z })] : [];
  const figures: Omit<Verification, "passed"> = {
    gouge: gouge.depth,
    removed: sums.cells ? 1 - sums.stays / sums.toCut : 1,
    // Rounded down, so that it reads 100 % only if it is.
    finished: sums.cells ? Math.floor((1000 * sums.finished) / sums.cells) / 1000 : 1,
  };
  return { figures, remarks: [...remarks, ...unfinished(open)], left, limits };
}
