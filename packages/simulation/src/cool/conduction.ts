import { InputError } from "@toolroom/model";
import { Network } from "../network.ts";
import { rowsOf } from "../rows.ts";
import type { Block } from "./block.ts";
import type { Contacts } from "./contacts.ts";
import { valueAt } from "./transient.ts";
import type { Walls } from "./walls.ts";

/** A product or the feed, in its place. */
export interface Moulding {
  walls: Walls;
  contacts: Contacts;
}

/** The steel's temperatures, averaged over a cycle. They are K from the melt's, so the plastic is a leak to 0. */
export class Conduction {
  /** For each moulding: the K at each of its faces. */
  readonly faces: Float64Array[];
  private readonly values: Float64Array;
  private readonly leaks: Float64Array;
  private readonly isFree: Uint8Array;
  private readonly rows: ReturnType<typeof rowsOf>;
  private readonly conductances: Float64Array;
  private readonly network: Network;

  /** `capacity` is the plastic's J/(mm³·K), and `inlet` the water's K. */
  constructor(
    private readonly block: Block,
    private readonly mouldings: Moulding[],
    private readonly capacity: number,
    private readonly inlet: number,
  ) {
    const count = block.circuits.length;
    // After the steel's own links come those through the plastic.
    const pairs = new Uint32Array(
      mouldings.reduce((sum, { walls }) => sum + 2 * walls.areas.length, block.pairs.length),
    );
    pairs.set(block.pairs);
    let ends = block.pairs.length;
    for (const moulding of mouldings)
      for (let t = 0; t < moulding.walls.areas.length; t++) {
        const other = nodeAcross(moulding, t);
        if (other < 0) continue;
        pairs[ends++] = moulding.contacts.nodes[t];
        pairs[ends++] = other;
      }
    this.rows = rowsOf(count, pairs.subarray(0, ends));
    this.network = new Network(this.rows);
    this.conductances = new Float64Array(this.rows.columns.length);
    this.values = new Float64Array(count).fill(inlet);
    this.leaks = new Float64Array(count);
    this.isFree = new Uint8Array(count).map((_, node) => (block.circuits[node] < 0 ? 1 : 0));
    this.faces = mouldings.map(({ walls }) => new Float64Array(walls.areas.length).fill(inlet));
  }

  /** With the plastic in the mould for `cooling` s of each `cycle`, and each circuit's water this many K over its inlet. */
  solve(cooling: number, cycle: number, warmings: number[], tolerance: number): void {
    const { block, values, leaks, conductances, faces } = this;
    const { entries } = this.rows;
    const [logTime, each] = [Math.log(cooling), this.capacity / cycle];
    conductances.fill(0);
    leaks.fill(0);
    let end = 0;
    for (; end < block.pairs.length; end++) conductances[entries[end]] += block.links[end >> 1];
    for (const [i, moulding] of this.mouldings.entries()) {
      const { areas, volumes, logRates, transients } = moulding.walls;
      const { nodes, resistances } = moulding.contacts;
      for (let t = 0; t < areas.length; t++) {
        const given = each * volumes[t] * (1 - valueAt(transients[t].mean, logTime + logRates[t]));
        // For now, the face's K as a share of its node's.
        faces[i][t] = 1 / (1 + (given * resistances[t]) / areas[t]);
        leaks[nodes[t]] += given * faces[i][t];
        if (nodeAcross(moulding, t) < 0) continue;
        // Half the difference between the faces drives it, and each of the two gives half the link.
        const through = (each * volumes[t] * valueAt(transients[t].across, logTime + logRates[t])) / 4;
        conductances[entries[end++]] += through;
        conductances[entries[end++]] += through;
      }
    }
    for (let node = 0; node < values.length; node++)
      if (block.circuits[node] >= 0) values[node] = this.inlet + warmings[block.circuits[node]];
    if (!this.network.solve(conductances, this.isFree, values, tolerance, leaks))
      throw new InputError("The steel's temperature could not be found: its solve did not converge.");
    for (const [i, { contacts }] of this.mouldings.entries())
      for (let t = 0; t < contacts.nodes.length; t++) faces[i][t] *= values[contacts.nodes[t]];
  }

  /** Multiplies the steel's rise over the water, as a start for the next solve. */
  scale(factor: number): void {
    const { values, inlet } = this;
    for (let node = 0; node < values.length; node++) values[node] = inlet + factor * (values[node] - inlet);
  }

  /** W that the plastic gives, and that each of `count` circuits takes. */
  heats(count: number): { plastic: number; circuits: number[] } {
    const { block, values, leaks, conductances } = this;
    const { starts, columns } = this.rows;
    const circuits = new Array<number>(count).fill(0);
    let plastic = 0;
    for (let node = 0; node < values.length; node++) {
      plastic -= leaks[node] * values[node];
      const circuit = block.circuits[node];
      if (circuit < 0) continue;
      circuits[circuit] -= leaks[node] * values[node];
      for (let e = starts[node]; e < starts[node + 1]; e++)
        circuits[circuit] += conductances[e] * (values[columns[e]] - values[node]);
    }
    return { plastic, circuits };
  }
}

/** The node on the other side of a triangle's wall, or −1 if it has none but its own. */
function nodeAcross({ walls: { opposites }, contacts: { nodes } }: Moulding, t: number): number {
  return opposites[t] < 0 || nodes[opposites[t]] === nodes[t] ? -1 : nodes[opposites[t]];
}
