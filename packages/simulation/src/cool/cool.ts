import { InputError } from "@toolroom/model";
import type { Block } from "./block.ts";
import { flood, type WaterLine } from "./bores.ts";
import { Conduction, type Faces } from "./conduction.ts";
import type { Moulding } from "./spots.ts";
import { valueAt, type Wall, wallOf } from "./transient.ts";
import { WATER_HEAT } from "./water.ts";

export interface WaterCircuit {
  lines: WaterLine[];
  /** mm³/s */
  flow: number;
}

/** How a mould is run. */
export interface Running {
  /** g/cm³, J/(g·K) and mm²/s, with the heat of crystallising spread through the last two. */
  plastic: { density: number; heat: number; diffusivity: number };
  /** °C: of the melt, of the wall's middle when it may be ejected, and of the water as it enters. */
  melt: number;
  eject: number;
  water: number;
  /** s of each cycle that are not cooling. */
  otherTime: number;
  /** W/(m²·K) from the plastic to the steel. */
  contact?: number;
}

/** In s, °C, W, K and mm. */
export interface CoolingReport {
  coolingTime: number;
  cycle: number;
  /** The least and the greatest, on the impressions. */
  steelTemperature: [number, number];
  heat: { plastic: number; removed: number };
  circuits: { heat: number; rise: number }[];
  /** The finest cell, and the share of the impressions' area whose steel is too narrow for it. */
  cellSize: number;
  narrow: number;
  /** Whether the cells are too large for the water lines. */
  isCoarse: boolean;
}

export interface Cooled {
  report: CoolingReport;
  /** °C at each spot of the first impression, and at each node. */
  spots: Float64Array;
  nodes: Float64Array;
}

/** The finest cell, in radii of the narrowest line. Past this, the heat that a line takes may be out by over 3 %. */
const COARSEST = 1.5;
/** While packing. Generic. */
const CONTACT = 2500;
/** The share of the product's volume that must be cool enough. The rest is the heart of its junctions. */
export const STIFF = 0.95;
/** s between which the cooling time is looked for. */
const TIME = { least: 0.01, most: 3600 };
/** Of the first solve, which only brings the time near, and of the others. */
const TOLERANCE = { first: 3e-3, later: 2e-4 };
/** The share of the cycle, and the K of the water, by which the last turn may change them. */
const SETTLED = { cycle: 0.003, water: 0.02 };
const MOST_TURNS = 25;
/** The most by which the heat taken may differ from that given, as a share. */
const BALANCE = 0.002;

/** mm: the largest cell that is trusted. */
export const coarsestFor = (circuits: WaterCircuit[]): number =>
  COARSEST * Math.min(...circuits.flatMap(({ lines }) => lines.map(({ radius }) => radius)));

/** s until the product is stiff. Each wall's steel is `rises` K over the water in a cycle of `cycle` s, and less in a longer one. */
function timeToEject(running: Running, { spots }: Moulding, walls: Wall[], rises: Float64Array, cycle: number): number {
  const { melt, eject, water, otherTime } = running;
  const allowed = (1 - STIFF) * spots.reduce((sum, { volume }) => sum + volume, 0);
  /** Those of some spots that are not yet stiff. */
  const softOf = (some: number[], seconds: number) => {
    const [logTime, factor] = [Math.log(seconds), cycle / (seconds + otherTime)];
    return some.filter((i) => {
      const steel = water + factor * rises[i];
      return steel + (melt - steel) * valueAt(walls[i].middle, logTime + walls[i].logRate) > eject;
    });
  };
  const isStiff = (soft: number[]) => soft.reduce((sum, i) => sum + spots[i].volume, 0) <= allowed;
  let { least, most } = TIME;
  let waited = [...spots.keys()];
  if (!isStiff(softOf(waited, most))) throw new InputError(`The product does not cool to ${eject} °C within an hour.`);
  while (most > 1.0005 * least) {
    const middle = Math.sqrt(least * most);
    const soft = softOf(waited, middle);
    if (isStiff(soft)) most = middle;
    else [least, waited] = [middle, soft];
  }
  return most;
}

/** For each spot: the mean K of its wall's two faces over `inlet`, in the hottest impression. */
function risesOf(impressions: Faces[], inlet: number): Float64Array {
  const rises = new Float64Array(impressions[0].near.length);
  for (const { near, far } of impressions)
    for (let i = 0; i < rises.length; i++) rises[i] = Math.max(rises[i], (near[i] + far[i]) / 2 - inlet);
  return rises;
}

/** Finds the steel's temperatures for a cycle, and the cycle for those temperatures, until they agree. Throws an InputError if they do not. */
export function cool(block: Block, circuits: WaterCircuit[], running: Running): Cooled {
  const { plastic, melt, water, otherTime, contact = CONTACT } = running;
  const flooded = flood(
    block,
    circuits.map(({ lines }) => lines),
  );
  if (flooded.circuits.every((circuit) => circuit < 0)) throw new InputError("No water flows near the product.");
  const capacity = (plastic.density * plastic.heat) / 1000;
  const biotEach = contact / 1e6 / (capacity * plastic.diffusivity);
  const wallsOf = ({ spots }: Moulding) =>
    spots.map(({ half, roundness }) => wallOf(half, roundness, biotEach * half, plastic.diffusivity));
  const [{ moulding: product }] = block.impressions;
  const walls = wallsOf(product);
  const all = [...block.impressions.map(() => walls), ...block.feed.map(({ moulding }) => wallsOf(moulding))];
  const conduction = new Conduction(block, flooded, all, capacity, water - melt);
  const impressions = conduction.faces.slice(0, block.impressions.length);

  let coolingTime = timeToEject(running, product, walls, new Float64Array(walls.length), 0);
  let tolerance = TOLERANCE.first;
  let warmings = circuits.map(() => 0);
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const cycle = coolingTime + otherTime;
    conduction.solve(coolingTime, cycle, warmings, tolerance);
    const heats = conduction.heats(circuits.length);
    const rises = heats.circuits.map((heat, i) => (heat === 0 ? 0 : heat / (WATER_HEAT * circuits[i].flow)));
    const removed = heats.circuits.reduce((sum, each) => sum + each, 0);
    const next = timeToEject(running, product, walls, risesOf(impressions, water - melt), cycle);
    const isBalanced = Math.abs(removed - heats.plastic) < BALANCE * heats.plastic;
    const isSettled =
      turn > 0 &&
      Math.abs(next - coolingTime) < SETTLED.cycle * coolingTime &&
      isBalanced &&
      rises.every((rise, i) => Math.abs(rise / 2 - warmings[i]) < SETTLED.water);
    if (isSettled) {
      const extreme = (pick: (a: number, b: number) => number) =>
        melt + impressions.map(({ near }) => near.reduce((a, b) => pick(a, b))).reduce((a, b) => pick(a, b));
      const narrow = block.impressions.map(({ near }) => near.filter(({ isNarrow }) => isNarrow).length / near.length);
      const cellSize = block.cells.grid.size;
      const report: CoolingReport = {
        ...{ coolingTime, cycle, cellSize },
        steelTemperature: [extreme(Math.min), extreme(Math.max)],
        heat: { plastic: heats.plastic, removed },
        circuits: heats.circuits.map((heat, i) => ({ heat, rise: rises[i] })),
        narrow: Math.max(...narrow),
        isCoarse: cellSize > coarsestFor(circuits),
      };
      const [spots, nodes] = [impressions[0].near, conduction.values].map((each) => each.map((value) => melt + value));
      return { report, spots, nodes };
    }
    const factor = cycle / (next + otherTime);
    conduction.scale(factor);
    warmings = rises.map((rise) => (factor * rise) / 2);
    coolingTime = next;
    tolerance = Math.min(TOLERANCE.later, isBalanced ? tolerance : tolerance / 4);
  }
  throw new InputError("The cycle and the steel's temperature did not come to agree.");
}
