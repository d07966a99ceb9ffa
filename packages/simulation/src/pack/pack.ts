import { formatNumber, InputError, type PackFigures } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { neighbourhoodsOf } from "../mesh/surface.ts";
import type { Filled } from "../study.ts";
import { type Conditions, Shot } from "./shot.ts";
import { rootsOf, sinksOf, smoothed, wallAround } from "./sink.ts";
import { specificVolume } from "./tait.ts";

export interface Holding extends Omit<Conditions, "contact"> {
  contact?: number;
  /** MPa at the nozzle, at a time in s from the start of the shot. */
  pressure(time: number): number;
  /** s for which it is held. With none, it is held until the gates freeze. */
  seconds?: number;
}

/** The s from the start of the shot, the nozzle's MPa, and the kN of the products and of the feed. */
export type PackReading = [time: number, pressure: number, products: number, feed: number];

/** The values at the nodes are those of the first impression. */
export interface Packing {
  report: Omit<PackFigures, "clampForce">;
  /** The share of its volume that each node loses by the time that it is at the room's temperature, and its sink in mm. */
  shrinkage: Float64Array;
  sinks: Float64Array;
  curve: PackReading[];
  /** g in all the impressions and the feed: as filling left them, at the end, and that the nozzle gave. */
  masses: { filled: number; packed: number; entered: number };
}

/** While packing. Generic. */
const CONTACT = 2500;
const ROOM = 20;
/** A step is the share `early` of the time in which heat crosses half the wall, or a share of the time so far if that is more. */
const STEP = { early: 0.011, open: 0.055, sealed: 0.15, first: 0.2, growth: 1.4 };
const MOST_STEPS = 400;
/** With under this share of the volume molten, or within the nozzle's reach, there is none. */
const NONE = 0.003;
/** MPa under which nothing flows any more. */
const SPENT = 0.1;

/** The flow turns at a gate, where the mesh cannot follow it. So a gate's nodes take the mean of those round them. */
function evenedAtGates(skins: Skins, values: Float64Array): Float64Array {
  const [{ around }, { volumes }, gated] = [neighbourhoodsOf(skins), skins, new Set(skins.gated)];
  for (const nodes of skins.inlets) {
    const ring = [...new Set(nodes.flatMap((node) => around[node]))].filter((node) => !gated.has(node));
    const volume = ring.reduce((sum, node) => sum + volumes[node], 0);
    const mean = ring.reduce((sum, node) => sum + (volumes[node] * values[node]) / volume, 0);
    if (ring.length > 0) for (const node of nodes) values[node] = mean;
  }
  return values;
}

/** Holds a filled mould under pressure, and follows it until nothing flows. Throws an InputError if that cannot be done. */
export function pack(
  { skins, filling, plans }: Pick<Filled, "skins" | "filling" | "plans">,
  holding: Holding,
  onStep?: (time: number, pressureAt: (node: number) => number) => void,
): Packing {
  if (filling.filled < 1) throw new InputError("The shot is short.");
  const { flow, tait, contact = CONTACT } = holding;
  const shot = new Shot(filling, { ...holding, contact });
  const { volumes, pressures, masses, pipes } = shot;
  const [size, [start]] = [skins.volumes.length, filling.curve[filling.curve.length - 1]];
  const overWalls = (valueAt: (node: number) => number) => {
    let sum = 0;
    for (let node = 0; node < pipes.nozzle; node++) sum += volumes[node] * valueAt(node);
    return sum;
  };
  const volume = overWalls(() => 1);
  const pressureAt = (node: number) => Math.max(0, pressures[node]);
  const grams = (mass: number) => mass / (1e6 * shot.unit);
  const weigh = () => grams(masses.reduce((sum, mass, node) => sum + (node === pipes.nozzle ? 0 : mass), 0));
  const [filled, curve]: [number, PackReading[]] = [weigh(), []];

  const early = STEP.early * (skins.wall / 2) ** 2 * ((flow.density * flow.heat) / flow.conductivity);
  let [time, longest, until] = [0, STEP.first * early, holding.seconds ?? Infinity];
  let frozen: { time: number; molten: number } | undefined;
  const lastFed = { times: new Float64Array(size), pressures: new Float64Array(size) };
  for (;;) {
    if (curve.length >= MOST_STEPS || holding.mould >= flow.noFlow)
      throw new InputError(`The product does not freeze in steel at ${formatNumber(holding.mould, 1)} °C.`);
    const isHeld = time < until;
    const wanted = Math.min(longest, Math.max(early, time * (frozen ? STEP.sealed : STEP.open)));
    const next = isHeld && time + 1.2 * wanted > until ? until : time + wanted;
    shot.step(next - time, isHeld ? holding.pressure(start + next) : 0);
    [time, longest] = [next, next === until && !frozen ? early : STEP.growth * wanted];
    curve.push([
      start + time,
      pressures[pipes.nozzle],
      plans.reduce((sum, area, node) => sum + area * pressureAt(node), 0) / 1000,
      pipes.nodes.reduce((sum, each, i) => sum + each.plan * pressureAt(pipes.nozzle + i), 0) / 1000,
    ]);
    onStep?.(start + time, pressureAt);
    for (let node = 0; node < size; node++) {
      if (!shot.isMolten(node) || pressures[node] < SPENT) continue;
      lastFed.times[node] = time;
      lastFed.pressures[node] = pressures[node];
    }
    const molten = () => overWalls((node) => shot.moltenAt(node)) / volume;
    if (!frozen) {
      const fed = shot.fed();
      if (overWalls((node) => Number(fed.has(node))) > NONE * volume) continue;
      frozen = { time, molten: molten() };
      if (holding.seconds === undefined) until = time;
    }
    if (!isHeld && (molten() < NONE || pressures.every((pressure) => pressure < SPENT))) break;
  }

  const cold = shot.unit / specificVolume(tait, ROOM, 0);
  const lost = skins.volumes.map((_, node) => 1 - masses[node] / (cold * volumes[node]));
  const shrinkage = smoothed(skins, evenedAtGates(skins, lost));
  const sinks = sinksOf(skins, shrinkage);
  // A rib's root is fed no longer than the wall that it stands on, and is hotter then.
  for (const [node, radius] of rootsOf(skins).entries()) {
    if (radius === 0) continue;
    const age = Math.max(early, start + lastFed.times[node] - filling.arrivals[node]);
    const [wall, root] = [Math.min(radius, wallAround(skins, node)), radius].map((half) =>
      shot.densityAfter(half, age, lastFed.pressures[node]),
    );
    sinks[node] += (radius * (wall - root)) / cold;
  }
  const sink = sinks.reduce((most, each) => Math.max(most, each));
  const [mass, own] = [masses, volumes].map((values) => values.subarray(0, size).reduce((sum, each) => sum + each));
  const sorted = shrinkage.toSorted();
  const report = {
    ...{ holdTime: until, gateFreeze: frozen.time, moltenAtFreeze: frozen.molten, mass: grams(mass) },
    shrinkage: { least: 100 * sorted[0], mean: 100 * (1 - mass / (cold * own)), most: 100 * sorted[size - 1] },
    ...{ sink, sinkAt: skins.points[sinks.indexOf(sink)] },
  };
  return { report, shrinkage, sinks, curve, masses: { filled, packed: weigh(), entered: grams(shot.entered) } };
}
