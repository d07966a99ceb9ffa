// A full mould: compressible Hele-Shaw flow, in which each node keeps account of its mass.
import { type Flow, InputError, type Tait } from "@toolroom/model";
import { Columns } from "../fill/column.ts";
import type { Filling } from "../fill/fill.ts";
import { DEPTHS, FIRST, LAYERS, tapered } from "../fill/layers.ts";
import { CAUTION, Sheets } from "../fill/sheets.ts";
import { Melt } from "../melt.ts";
import { Network } from "../network.ts";
import { Pipes } from "./pipes.ts";
import { Densities, specificVolume } from "./tait.ts";

export interface Conditions {
  flow: Flow;
  tait: Tait;
  /** °C of the melt at the nozzle, and of the steel. */
  melt: number;
  mould: number;
  /** W/(m²·K) from the plastic to the steel. */
  contact: number;
}

/** Of each linear solve. */
const TOLERANCE = 2e-3;
/** A step is found when a turn changes the conductances by less than the one share, or the MPa by less than the other, on average. */
const SETTLED = { flow: 0.05, pressure: 0.02 };
/** MPa by which any node's pressure may disagree with its mass. The next step makes it good. */
const ASTRAY = 1;
const MOST_TURNS = 150;
const STANDING_STEPS = 20;

/** The plastic in the impressions and the feed. Masses are in the mm³ that they would fill as fresh melt. */
export class Shot {
  readonly pipes: Pipes;
  /** At the walls' nodes, and then the feed's: mm³, MPa, and masses. */
  readonly volumes: Float64Array;
  readonly pressures: Float64Array;
  readonly masses: Float64Array;
  /** The m³/kg of fresh melt. */
  readonly unit: number;
  /** The mass that the nozzle has given. */
  entered = 0;

  private readonly melt: Melt;
  private readonly sheets: Sheets;
  private readonly network: Network;
  private readonly columns: Columns;
  private readonly densities: Densities;
  private readonly tapers: Float64Array;
  private readonly isPressed: Uint8Array;
  private readonly isFull: Uint8Array;
  /** All nodes but the nozzle, upstream first. */
  private readonly order: number[];
  /** The MPa that each node's mass gives it. Under 0, it has left the steel, and has no pressure. */
  private readonly squeezes: Float64Array;
  /** For each node: the mass that a MPa adds, and its squeeze if nothing flowed in this step. */
  private readonly capacities: Float64Array;
  private readonly unfed: Float64Array;

  constructor(
    { left: { walls, heat, feed, pressures }, curve, feed: { loss } }: Filling,
    private readonly conditions: Conditions,
  ) {
    const melt = new Melt(conditions.flow);
    this.melt = melt;
    this.pipes = new Pipes(walls, melt, feed);
    const { nodes, nozzle } = this.pipes;
    const withFeed = (own: Float64Array, ofFeed: (node: (typeof nodes)[number]) => number) =>
      Float64Array.from([...own, ...nodes.map(ofFeed)]);
    this.volumes = withFeed(walls.volumes, ({ volume }) => volume);
    this.tapers = withFeed(walls.tapers, () => 1);
    this.pressures = withFeed(pressures, () => curve[curve.length - 1][1] - loss / 2);
    const size = this.volumes.length;
    const halves = withFeed(walls.halves, ({ radius }) => radius);
    const columns = new Columns(halves, this.tapers, melt, conditions);
    columns.layers.set(heat.layers);
    for (const [i, { layers }] of nodes.entries()) columns.layers.set(layers, (nozzle + i) * LAYERS);
    columns.bulk.set(withFeed(heat.bulk, ({ bulk }) => bulk));
    columns.resting.set(columns.layers.map((celsius) => melt.atRest(celsius)));
    columns.wet(nozzle, conditions.melt);
    this.columns = columns;

    this.sheets = new Sheets(walls, melt, size, this.pipes.ends);
    this.network = new Network(this.sheets.rows);
    this.isFull = new Uint8Array(size).fill(1);
    this.isPressed = new Uint8Array(size);
    this.order = [...this.isFull.keys()].filter((node) => node !== nozzle);
    this.unit = specificVolume(conditions.tait, conditions.melt, 0);
    this.densities = new Densities(conditions.tait, this.unit);
    [this.capacities, this.unfed] = [0, 1].map(() => new Float64Array(size));
    this.squeezes = this.pressures.map((pressure) => pressure + ASTRAY);
    this.masses = this.pressures.map((pressure, node) => this.massAt(node, pressure));
  }

  /** Cools for a time, in which the nozzle has a pressure. */
  step(seconds: number, atNozzle: number): void {
    const { pressures, masses, capacities, unfed, squeezes, order } = this;
    this.cool(seconds);
    for (const node of order) {
      const pressure = Math.max(0, pressures[node]);
      const short = this.massAt(node, pressure) - masses[node];
      unfed[node] = pressure - short / capacities[node];
    }
    pressures[this.pipes.nozzle] = atNozzle;
    this.settle(seconds);
    for (const node of order) masses[node] += capacities[node] * (squeezes[node] - unfed[node]);
    this.entered -= seconds * this.inflow(this.pipes.nozzle);
  }

  /** The share of a node's plastic that can still flow. */
  moltenAt(node: number): number {
    let share = 0;
    for (let k = 0; k < LAYERS; k++) if (this.columns.resting[node * LAYERS + k] > 0) share += this.shareOf(node, k);
    return share;
  }

  isMolten(node: number): boolean {
    return this.columns.resting[node * LAYERS] > 0;
  }

  /** The mean density of a broad wall by itself, which has stood for some s since it was melt, at a pressure. */
  densityAfter(half: number, seconds: number, pressure: number): number {
    const { conditions, densities } = this;
    const wall = new Columns(Float64Array.of(half), Float64Array.of(0), this.melt, conditions);
    wall.wet(0, conditions.melt);
    for (let step = 0; step < STANDING_STEPS; step++) wall.conduct(0, seconds / STANDING_STEPS, conditions.mould);
    return DEPTHS.reduce((sum, depth, k) => sum + depth * densities.at(wall.layers[k], pressure), 0);
  }

  /** The nodes to which there is still a molten way from the nozzle. */
  fed(): Set<number> {
    const { starts, columns } = this.sheets.rows;
    const reached = new Set([this.pipes.nozzle]);
    for (const node of reached)
      for (let e = starts[node]; e < starts[node + 1]; e++) if (this.isMolten(columns[e])) reached.add(columns[e]);
    return reached;
  }

  private shareOf(node: number, layer: number): number {
    return tapered(DEPTHS[layer], FIRST[layer], this.tapers[node]) / (1 - this.tapers[node] / 2);
  }

  /** That would fill a node at a pressure. Its capacity there is found too. */
  private massAt(node: number, pressure: number): number {
    const { densities, columns, volumes } = this;
    let mass = 0;
    let capacity = 0;
    for (let k = 0; k < LAYERS; k++) {
      const own = volumes[node] * this.shareOf(node, k);
      mass += own * densities.at(columns.layers[node * LAYERS + k], pressure);
      capacity += own * densities.slope;
    }
    this.capacities[node] = capacity;
    return mass;
  }

  private inflow(node: number): number {
    const { pressures } = this;
    const { rows, conductances } = this.sheets;
    let sum = 0;
    for (let e = rows.starts[node]; e < rows.starts[node + 1]; e++)
      sum += conductances[e] * (pressures[rows.columns[e]] - pressures[node]);
    return sum;
  }

  /** With the last step's flows, which keep a gate open while they last. */
  private cool(seconds: number): void {
    const { columns, pressures, volumes, order } = this;
    const { rows, conductances } = this.sheets;
    const { nozzle, nodes, all } = this.pipes;
    const [gradients, mixed] = [new Float64Array(volumes.length), new Float64Array(LAYERS)];
    for (const { from, to, through, length } of all)
      gradients[through] = Math.abs(pressures[from] - pressures[to]) / length;
    gradients.set(this.sheets.gradients);
    order.sort((a, b) => pressures[b] - pressures[a]);
    for (const node of order) {
      columns.take(node, gradients[node]);
      for (let e = rows.starts[node]; e < rows.starts[node + 1]; e++) {
        const other = rows.columns[e];
        const drop = pressures[other] - pressures[node];
        if (!(drop > 0 && conductances[e] > 0)) continue;
        const rate = (drop * conductances[e]) / volumes[node];
        // Where the section changes, a layer does not lead on to its like.
        if (node < nozzle && other < nozzle) columns.receive(columns.layers, other, rate, drop);
        else columns.receive(mixed.fill(columns.bulk[other]), 0, rate, drop);
      }
      columns.conduct(node, seconds, this.conditions[node > nozzle && nodes[node - nozzle].isHot ? "melt" : "mould"]);
    }
  }

  /** Gives how far the conductances were off, on average. */
  private updateConductances(isCautious: boolean): number {
    const { sheets, pipes, pressures } = this;
    const [inWalls, inPipes] = [
      sheets.update(pressures, 1, isCautious),
      pipes.update(pressures, this.columns.resting, isCautious),
    ];
    return (inWalls.off + inPipes.off) / (inWalls.power + inPipes.power + 1e-30);
  }

  /** None is let be negative, as beside a blunt corner, or melt could be drawn from a place that has no pressure. */
  private assemble(): void {
    const { sheets, pipes } = this;
    const { conductances } = sheets;
    sheets.assemble();
    for (let e = 0; e < conductances.length; e++) if (conductances[e] < 0) conductances[e] = 0;
    for (const [end, entry] of sheets.otherEntries.entries()) conductances[entry] += pipes.all[end >> 1].conductance;
  }

  /** Finds the squeezes, which places have left the steel, and the viscosities, each in turn from the others. */
  private settle(seconds: number): void {
    const { sheets, pressures, squeezes, capacities, unfed, isPressed, volumes, order } = this;
    const volume = volumes.reduce((sum, each) => sum + each);
    const leaks = capacities.map((capacity) => capacity / seconds);
    sheets.weighLayers(this.isFull, this.columns.resting);
    this.updateConductances(false);
    for (let turn = 1; turn <= MOST_TURNS; turn++) {
      // A node on the point of leaving the steel could go to and fro for ever, so in late turns none leaves.
      const isLate = turn > CAUTION.after;
      this.assemble();
      for (const node of order) {
        isPressed[node] = Number(squeezes[node] > 0 || (isLate && isPressed[node] === 1));
        if (!isPressed[node]) pressures[node] = 0;
      }
      if (!this.network.solve(sheets.conductances, isPressed, pressures, TOLERANCE, leaks, unfed))
        throw new InputError("The pressure in packing could not be found: its solve did not converge.");
      let moved = 0;
      let astray = 0;
      for (const node of order) {
        const squeeze = isPressed[node] ? pressures[node] : unfed[node] + this.inflow(node) / leaks[node];
        moved += volumes[node] * Math.abs(Math.max(0, squeeze) - Math.max(0, squeezes[node]));
        if (!(isLate && isPressed[node])) astray = Math.max(astray, Math.abs(pressures[node] - Math.max(0, squeeze)));
        squeezes[node] = squeeze;
      }
      const off = this.updateConductances(isLate);
      if (astray < ASTRAY && (off < SETTLED.flow || (turn > 1 && moved < SETTLED.pressure * volume))) return;
    }
    throw new InputError("The pressure in packing could not be found: its viscosity did not settle.");
  }
}
