import { InputError } from "@toolroom/model";
import type { Melt } from "../melt.ts";
import { nextOf } from "../mesh/half-edges.ts";
import type { Skins } from "../mesh/skins.ts";
import { Network } from "../network.ts";
import { type Rows, rowsOf } from "../rows.ts";
import { LAYERS, LOG_STATIONS, SECOND, THIRD, tapered } from "./layers.ts";
import { flowFrom, type Supply } from "./supply.ts";

/** Of each linear solve. */
const TOLERANCE = 2e-3;
/** The flow is taken as found when a turn changes the conductances that carry it by less than this. */
const SETTLED = 0.04;
const MOST_TURNS = 12;
/** mm³ / (MPa·s) that frozen plastic keeps, so that the network stays in one piece. */
const FROZEN = 1e-9;

/** Hele-Shaw flow through what is full: ∇·(S∇p) = 0, with no pressure at the front. */
export class Pressure {
  readonly rows: Rows;
  /** For each entry of the rows, in mm³ / (MPa·s). */
  readonly conductances: Float64Array;
  /** At each node, as a share of the gates'. */
  readonly shares: Float64Array;
  /** MPa / mm at each node. */
  readonly gradients: Float64Array;
  /** MPa, and mm³/s in all. */
  atGates = 0;
  flow = 0;
  /** MPa lost before the gates. */
  lost = 0;
  isAtLimit = false;

  private readonly network: Network;
  /** S of each element. 0 until the melt reaches it. */
  private readonly fluidities: Float64Array;
  /** Two entries for each side of an element, and for each of a link's six pairs. */
  private readonly sides: Uint32Array;
  private readonly pairs: { entries: Uint32Array; weights: Float64Array };
  /** For each node: ∫ S dA and ∫ dA over its wet elements. */
  private readonly carried: Float64Array;
  private readonly wetted: Float64Array;
  private readonly isFree: Uint8Array;

  constructor(
    private readonly skins: Skins,
    private readonly melt: Melt,
  ) {
    const { points, elements, links, gated } = skins;
    const sides = elements.nodes.length;
    const [ends, weights] = [new Uint32Array(2 * sides + 12 * links.length), new Float64Array(6 * links.length)];
    for (let side = 0; side < sides; side++) {
      ends[2 * side] = elements.nodes[side];
      ends[2 * side + 1] = elements.nodes[nextOf(side)];
    }
    // A link costs (p − Σ λp)², which is nothing for any even flow along the wall.
    for (const [i, { node, opposite, shares, strength }] of links.entries())
      for (let k = 0; k < 3; k++) {
        const pair = 6 * i + 2 * k;
        ends.set([node, opposite[k], opposite[k], opposite[(k + 1) % 3]], 2 * (sides + pair));
        weights[pair] = strength * shares[k];
        weights[pair + 1] = -strength * shares[k] * shares[(k + 1) % 3];
      }
    const rows = rowsOf(points.length, ends);
    this.rows = rows;
    this.sides = rows.entries.subarray(0, 2 * sides);
    this.pairs = { entries: rows.entries.subarray(2 * sides), weights };
    this.network = new Network(rows);
    this.conductances = new Float64Array(rows.columns.length);
    this.fluidities = new Float64Array(elements.areas.length);
    [this.shares, this.gradients, this.carried, this.wetted] = [0, 1, 2, 3].map(() => new Float64Array(points.length));
    this.isFree = new Uint8Array(points.length);
    for (const node of gated) this.shares[node] = 1;
  }

  /** `resting` is 1 / η₀ in each layer of each full node. */
  solve(isFull: Uint8Array, resting: Float64Array, supply: Supply): void {
    const { most } = supply;
    const { isFree, conductances, shares } = this;
    isFree.set(isFull);
    for (const node of this.skins.gated) isFree[node] = 0;
    this.atGates = this.isAtLimit && this.lost === 0 ? most : Math.min(most, this.atGates);
    this.updateFluidities(isFull, resting);
    for (let turn = 1; ; turn++) {
      this.assemble();
      if (!this.network.solve(conductances, isFree, shares, TOLERANCE))
        throw new InputError("The pressure in the melt could not be found: its solve did not converge.");
      const eachMegapascal = -this.skins.gated.reduce((sum, node) => sum + this.intake(node), 0);
      this.flow = flowFrom(supply, eachMegapascal);
      this.isAtLimit = this.flow < supply.flow;
      this.atGates = this.isAtLimit && !supply.loss ? most : this.flow / eachMegapascal;
      this.lost = this.isAtLimit ? most - this.atGates : (supply.loss?.(this.flow) ?? 0);
      if (this.updateFluidities(isFull, resting) < SETTLED || turn === MOST_TURNS) return;
    }
  }

  /** mm³/s into a node, for each MPa at the gates. */
  intake(node: number): number {
    const { conductances, shares } = this;
    const { starts, columns } = this.rows;
    let sum = 0;
    for (let e = starts[node]; e < starts[node + 1]; e++) sum += conductances[e] * (shares[columns[e]] - shares[node]);
    return sum;
  }

  /** Brings each S towards that which would carry the element's present flow. Gives how far they were off, on average. */
  private updateFluidities(isFull: Uint8Array, resting: Float64Array): number {
    const { melt, shares, fluidities, carried, wetted, gradients, atGates } = this;
    const { nodes, weights, areas, halves, tapers, breadths } = this.skins.elements;
    const { n } = melt.flow.viscosity;
    for (const each of [carried, wetted, gradients]) each.fill(0);
    let [power, off, short] = [0, 0, 0];
    for (let t = 0; t < areas.length; t++) {
      const a = nodes[3 * t];
      const b = nodes[3 * t + 1];
      const c = nodes[3 * t + 2];
      const full = isFull[a] + isFull[b] + isFull[c];
      if (full === 0) continue;
      const taper = tapers[t];
      const energy =
        weights[3 * t] * (shares[a] - shares[b]) ** 2 +
        weights[3 * t + 1] * (shares[b] - shares[c]) ** 2 +
        weights[3 * t + 2] * (shares[c] - shares[a]) ** 2;
      const squared = (atGates * atGates * Math.abs(energy)) / areas[t];
      const logStress = Math.log((Math.sqrt(squared) * halves[t]) / (1 + taper) + 1e-12);
      let [sum, thinned] = [0, 0];
      for (let k = 0; k < LAYERS; k++) {
        const atRest = (resting[a * LAYERS + k] + resting[b * LAYERS + k] + resting[c * LAYERS + k]) / full;
        const own = tapered(SECOND[k], THIRD[k], taper) * atRest;
        sum += own;
        thinned += own * melt.thinning(logStress + LOG_STATIONS[k]);
      }
      const wanted = FROZEN + (breadths[t] * thinned * halves[t] * halves[t] * halves[t]) / ((1 + taper) * (1 + taper));
      if (fluidities[t] === 0) fluidities[t] = wanted;
      else {
        // The local power-law index. Stepping by it keeps the element's flow, where the full step would swing about.
        const index = sum > 0 ? n + ((1 - n) * sum) / thinned : 1;
        const whole = Math.log(wanted / fluidities[t]);
        const step = index * whole;
        short += fluidities[t] * energy * (whole - step);
        power += fluidities[t] * energy;
        off += fluidities[t] * energy * Math.abs(step);
        fluidities[t] *= Math.exp(step);
      }
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        carried[nodes[side]] += fluidities[t] * areas[t];
        wetted[nodes[side]] += areas[t];
        gradients[nodes[side]] += fluidities[t] * areas[t] * squared;
      }
    }
    for (let i = 0; i < wetted.length; i++) if (wetted[i] > 0) gradients[i] = Math.sqrt(gradients[i] / carried[i]);
    if (!(power > 0)) return 0;
    if (!this.isAtLimit) return off / power;
    // At a set pressure it is the stress that stays, so what all have in common is stepped in full. A feed steadies the flow.
    short *= atGates / (atGates + this.lost);
    const common = Math.exp(short / power);
    for (const each of [fluidities, carried]) for (let i = 0; i < each.length; i++) each[i] *= common;
    return (off + Math.abs(short)) / power;
  }

  private assemble(): void {
    const { conductances, fluidities, sides, carried, wetted } = this;
    const { elements, links } = this.skins;
    conductances.fill(0);
    for (let side = 0; side < elements.weights.length; side++) {
      const own = fluidities[(side / 3) | 0] * elements.weights[side];
      conductances[sides[2 * side]] += own;
      conductances[sides[2 * side + 1]] += own;
    }
    const { entries, weights } = this.pairs;
    for (let i = 0; i < links.length; i++) {
      const { node, opposite } = links[i];
      const area = wetted[node] + wetted[opposite[0]] + wetted[opposite[1]] + wetted[opposite[2]];
      if (area === 0) continue;
      const fluidity = (carried[node] + carried[opposite[0]] + carried[opposite[1]] + carried[opposite[2]]) / area;
      for (let pair = 6 * i; pair < 6 * i + 6; pair++) {
        conductances[entries[2 * pair]] += fluidity * weights[pair];
        conductances[entries[2 * pair + 1]] += fluidity * weights[pair];
      }
    }
  }
}
