import type { Melt } from "../melt.ts";
import type { Skins } from "../mesh/skins.ts";
import { BOUNDS, DEPTHS, FIRST, LAYERS, LOG_STATIONS, MIDDLES, tapered } from "./layers.ts";
import type { Pressure } from "./pressure.ts";

/** °C. With no mould, the melt keeps its temperature. */
export interface Temperatures {
  melt: number;
  mould?: number;
  /** W/(m²·K) from the melt to the steel. */
  contact?: number;
}

/** While filling. Generic. */
const CONTACT = 5000;

/** The temperature of every layer: carried along the wall, conducted across it, and raised by shear. */
export class Heat {
  /** °C and 1 / η₀, layer by layer for each node. Both are 0 until it is full. */
  readonly layers: Float64Array;
  readonly resting: Float64Array;
  /** °C of the melt that flows through each node. */
  readonly bulk: Float64Array;
  /** 1/s: the highest rate of shear that each has had. */
  readonly shear: Float64Array;

  /** Of one node: each layer's share of the flow and of the shear's heat, and the rows of its equations. */
  private readonly work = [0, 1, 2, 3, 4].map(() => new Float64Array(LAYERS));
  /** J/(m³·K) as MPa/K, and mm²/s. */
  private readonly capacity: number;
  private readonly diffusivity: number;

  constructor(
    private readonly skins: Skins,
    private readonly melt: Melt,
    private readonly temperatures: Temperatures,
  ) {
    const count = skins.points.length;
    [this.layers, this.resting] = [0, 1].map(() => new Float64Array(count * LAYERS));
    [this.bulk, this.shear] = [0, 1].map(() => new Float64Array(count));
    this.capacity = melt.flow.density * melt.flow.heat;
    this.diffusivity = melt.flow.conductivity / this.capacity;
  }

  /** The front rolls the melt out to the steel, so a node that has just filled is of one temperature. */
  wet(node: number, celsius: number): void {
    this.bulk[node] = celsius;
    this.layers.fill(celsius, node * LAYERS, (node + 1) * LAYERS);
    this.resting.fill(this.melt.atRest(celsius), node * LAYERS, (node + 1) * LAYERS);
  }

  /** `nodes` are those that are full, upstream first. */
  advance(nodes: number[], pressure: Pressure, seconds: number): void {
    const { mould } = this.temperatures;
    for (const node of nodes) {
      this.shareOut(node, pressure);
      if (mould !== undefined && pressure.shares[node] !== 1) this.conduct(node, pressure, seconds, mould);
    }
  }

  /** Fills in the layers' shares of the flow, and of the heat that shear makes. */
  private shareOut(node: number, { gradients }: Pressure): void {
    const [flows, heats] = this.work;
    const taper = this.skins.tapers[node];
    const stress = (gradients[node] * this.skins.halves[node]) / (1 + taper) + 1e-12;
    const logStress = Math.log(stress);
    let [speed, flow, heat] = [0, 1e-30, 1e-30];
    for (let k = LAYERS - 1; k >= 0; k--) {
      const rate =
        stress * MIDDLES[k] * this.resting[node * LAYERS + k] * this.melt.thinning(logStress + LOG_STATIONS[k]);
      const size = tapered(DEPTHS[k], FIRST[k], taper);
      flow += flows[k] = (speed + (rate * DEPTHS[k]) / 2) * size;
      heat += heats[k] = rate * MIDDLES[k] * size;
      speed += rate * DEPTHS[k];
      if (rate > this.shear[node]) this.shear[node] = rate;
    }
    for (let k = 0; k < LAYERS; k++) {
      flows[k] /= flow;
      heats[k] /= heat;
    }
  }

  /** One implicit step of a node's layers, by Thomas's method. */
  private conduct(node: number, pressure: Pressure, seconds: number, mould: number): void {
    const { layers, capacity, diffusivity } = this;
    const [flows, heats, brought, ratios, parts] = this.work;
    const { conductances, shares, atGates } = pressure;
    const { starts, columns } = pressure.rows;
    const [half, taper] = [this.skins.halves[node], this.skins.tapers[node]];
    // Each term is for a unit of the section, whose layers add up to `whole`.
    const whole = 1 - taper / 2;
    let [renewal, power] = [0, 0];
    brought.fill(0);
    for (let e = starts[node]; e < starts[node + 1]; e++) {
      const drop = shares[columns[e]] - shares[node];
      if (drop <= 0 || conductances[e] <= 0 || this.bulk[columns[e]] === 0) continue;
      const rate = (whole * atGates * drop * conductances[e]) / this.skins.volumes[node];
      renewal += rate;
      // Melt warms by the pressure that it loses, and so never by more than the press has given it.
      power += (rate * atGates * drop) / capacity;
      for (let k = 0; k < LAYERS; k++) brought[k] += rate * layers[columns[e] * LAYERS + k];
    }
    const film = (1000 * this.melt.flow.conductivity) / ((this.temperatures.contact ?? CONTACT) * half);
    let inner = 0;
    for (let k = 0; k < LAYERS; k++) {
      const isLast = k === LAYERS - 1;
      const size = tapered(DEPTHS[k], FIRST[k], taper);
      const gap = (isLast ? 1 + film : MIDDLES[k + 1]) - MIDDLES[k];
      const outer = (diffusivity * tapered(1, BOUNDS[k + 1], taper)) / (half * half * gap);
      const pivot = size / seconds + renewal * flows[k] + inner + outer - (k > 0 ? inner * ratios[k - 1] : 0);
      const known =
        (size * layers[node * LAYERS + k]) / seconds +
        power * heats[k] +
        brought[k] * flows[k] +
        (isLast ? outer * mould : 0);
      ratios[k] = isLast ? 0 : outer / pivot;
      parts[k] = (known + (k > 0 ? inner * parts[k - 1] : 0)) / pivot;
      inner = outer;
    }
    let [celsius, bulk, flowing] = [0, 0, 0];
    for (let k = LAYERS - 1; k >= 0; k--) {
      celsius = parts[k] + ratios[k] * celsius;
      layers[node * LAYERS + k] = celsius;
      this.resting[node * LAYERS + k] = this.melt.atRest(celsius);
      bulk += flows[k] * celsius;
      flowing += flows[k];
    }
    // Where nothing flows, it is the middle's.
    this.bulk[node] = bulk + (1 - flowing) * celsius;
  }
}
