import { meshBox, placeMesh, TriangleTree } from "@toolroom/geometry";
import { type Box, type Frame, IDENTITY, InputError } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { blockOf } from "./block.ts";
import type { WaterLine } from "./bores.ts";
import { Conduction } from "./conduction.ts";
import { contactsOf } from "./contacts.ts";
import { Grid } from "./grid.ts";
import type { Piece } from "./steel.ts";
import { transients, valueAt } from "./transient.ts";
import { type Walls, wallsOf } from "./walls.ts";
import { WATER_HEAT } from "./water.ts";

export interface WaterCircuit {
  lines: WaterLine[];
  /** mm³/s */
  flow: number;
}

export interface CoolingStudy {
  /** What is studied of the mould. No heat leaves by its sides. */
  box: Box;
  pieces: Piece[];
  circuits: WaterCircuit[];
  /** The product, and what takes it to each impression. */
  product: Skins;
  frames: Frame[];
  /** It warms the steel, but is not waited for. */
  feed?: Skins;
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
  /** About how many the steel is to have. With none given, as many as its water lines need. */
  cells?: number;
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

const CELLS = { usual: 300_000, most: 1_200_000 };
/** The finest cell, in radii of the narrowest line. Past this, the heat that a line takes may be out by over 3 %. */
const COARSEST = 1.5;
/** While packing. Generic. */
const CONTACT = 2500;
/** The share of the product's volume that must be cool enough. The rest is the heart of its junctions. */
const STIFF = 0.95;
/** s between which the cooling time is looked for. */
const TIME = { least: 0.01, most: 3600 };
/** Of the first solve, which only brings the time near, and of the others. */
const TOLERANCE = { first: 3e-3, later: 2e-4 };
/** The share of the cycle, and the K of the water, by which the last turn may change them. */
const SETTLED = { cycle: 0.003, water: 0.02 };
const MOST_TURNS = 25;
/** The most by which the heat taken may differ from that given, as a share. */
const BALANCE = 0.002;

/** s until the product is stiff. Each wall's steel is `rises` K over the water in a cycle of `cycle` s, and less in a longer one. */
function timeToEject(study: CoolingStudy, walls: Walls, rises: Float64Array, cycle: number): number {
  const { melt, eject, water, otherTime } = study;
  const { volumes, logRates, transients } = walls;
  const allowed = (1 - STIFF) * volumes.reduce((sum, each) => sum + each);
  const isStiff = (seconds: number) => {
    const [logTime, factor] = [Math.log(seconds), cycle / (seconds + otherTime)];
    let soft = 0;
    for (let t = 0; t < volumes.length && soft <= allowed; t++) {
      const steel = water + factor * rises[t];
      if (steel + (melt - steel) * valueAt(transients[t].middle, logTime + logRates[t]) > eject) soft += volumes[t];
    }
    return soft <= allowed;
  };
  let { least, most } = TIME;
  if (!isStiff(most)) throw new InputError(`The product does not cool to ${eject} °C within an hour.`);
  while (most > 1.0005 * least) {
    const middle = Math.sqrt(least * most);
    if (isStiff(middle)) most = middle;
    else least = middle;
  }
  return most;
}

/** For each triangle: the mean K of its wall's two faces over `inlet`, in the hottest impression. */
function risesOf({ opposites }: Walls, impressions: Float64Array[], inlet: number): Float64Array {
  const rises = new Float64Array(opposites.length);
  for (const faces of impressions)
    for (let t = 0; t < rises.length; t++)
      rises[t] = Math.max(rises[t], (faces[t] + faces[opposites[t] < 0 ? t : opposites[t]]) / 2 - inlet);
  return rises;
}

const coarsestFor = ({ circuits }: CoolingStudy): number =>
  COARSEST * Math.min(...circuits.flatMap(({ lines }) => lines.map(({ radius }) => radius)));

function gridOf(study: CoolingStudy, fine: Box[]): Grid {
  let cells = study.cells ?? CELLS.usual;
  for (; ; cells *= 2) {
    const grid = new Grid(study.box, fine, cells);
    if (study.cells || cells >= CELLS.most || grid.size <= coarsestFor(study)) return grid;
  }
}

function mouldOf(study: CoolingStudy) {
  const { product, frames, feed, plastic, contact = CONTACT } = study;
  const capacity = (plastic.density * plastic.heat) / 1000;
  const transientOf = transients();
  const placed = (skins: Skins, places: Frame[]) => {
    const walls = wallsOf(skins, plastic.diffusivity, (half, taper) =>
      transientOf((contact * half) / 1e6 / (capacity * plastic.diffusivity), taper),
    );
    return places.map((frame) => {
      const mesh = frame === IDENTITY ? skins.mesh : placeMesh(skins.mesh, frame);
      return { walls, mesh, tree: frame === IDENTITY ? skins.tree : new TriangleTree(mesh), box: meshBox(mesh) };
    });
  };
  const impressions = placed(product, frames);
  const all = [...impressions, ...(feed ? placed(feed, [IDENTITY]) : [])];
  const fine = impressions.map(({ box }) => box);
  const lines = study.circuits.map((circuit) => circuit.lines);
  const block = blockOf(gridOf(study, fine), study.pieces, lines, all);
  if (block.links.length === 0) throw new InputError("No water flows through the steel.");
  const mouldings = all.map(({ walls, mesh, tree }) => ({ walls, contacts: contactsOf(block, mesh, tree) }));
  return { block, mouldings, capacity };
}

/**
 * Finds the steel's temperatures for a cycle, and the cycle for those temperatures, until they agree. `steel` is the °C
 * at each triangle of the first impression. Throws an InputError if they do not.
 */
export function cool(study: CoolingStudy): { report: CoolingReport; steel: Float64Array; cells: number } {
  const { circuits, frames, melt, water, otherTime } = study;
  const { block, mouldings, capacity } = mouldOf(study);
  const [{ walls }] = mouldings;
  const conduction = new Conduction(block, mouldings, capacity, water - melt);
  const impressions = conduction.faces.slice(0, frames.length);
  let coolingTime = timeToEject(study, walls, new Float64Array(walls.areas.length), 0);
  let tolerance = TOLERANCE.first;
  let warmings = circuits.map(() => 0);
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const cycle = coolingTime + otherTime;
    conduction.solve(coolingTime, cycle, warmings, tolerance);
    const heats = conduction.heats(circuits.length);
    const rises = heats.circuits.map((heat, i) => (heat === 0 ? 0 : heat / (WATER_HEAT * circuits[i].flow)));
    const removed = heats.circuits.reduce((sum, each) => sum + each, 0);
    const next = timeToEject(study, walls, risesOf(walls, impressions, water - melt), cycle);
    const isBalanced = Math.abs(removed - heats.plastic) < BALANCE * heats.plastic;
    const isSettled =
      turn > 0 &&
      Math.abs(next - coolingTime) < SETTLED.cycle * coolingTime &&
      isBalanced &&
      rises.every((rise, i) => Math.abs(rise / 2 - warmings[i]) < SETTLED.water);
    if (isSettled) {
      const extreme = (pick: (a: number, b: number) => number) =>
        melt + impressions.map((faces) => faces.reduce((a, b) => pick(a, b))).reduce((a, b) => pick(a, b));
      const areaOf = (marks?: Uint8Array) => walls.areas.reduce((sum, area, t) => sum + area * (marks?.[t] ?? 1), 0);
      const narrow = mouldings.slice(0, frames.length).map(({ contacts }) => areaOf(contacts.isNarrow) / areaOf());
      const report: CoolingReport = {
        ...{ coolingTime, cycle },
        steelTemperature: [extreme(Math.min), extreme(Math.max)],
        heat: { plastic: heats.plastic, removed },
        circuits: heats.circuits.map((heat, i) => ({ heat, rise: rises[i] })),
        cellSize: block.grid.size,
        narrow: Math.max(...narrow),
        isCoarse: block.grid.size > coarsestFor(study),
      };
      return { report, steel: impressions[0].map((value) => melt + value), cells: block.grid.count };
    }
    const factor = cycle / (next + otherTime);
    conduction.scale(factor);
    warmings = rises.map((rise) => (factor * rise) / 2);
    coolingTime = next;
    tolerance = Math.min(TOLERANCE.later, isBalanced ? tolerance : tolerance / 4);
  }
  throw new InputError("The cycle and the steel's temperature did not come to agree.");
}
