import { InputError } from "@toolroom/model";
import type { Block, Touching } from "./block.ts";
import type { Flooded } from "./bores.ts";
import { valueAt, type Wall } from "./transient.ts";

/** The K at a moulding's spots, and across the wall from each. */
export interface Faces {
  near: Float64Array;
  far: Float64Array;
}

/** The steel's temperatures, averaged over a cycle. They are K from the melt's, so the plastic is a leak to 0. */
export class Conduction {
  /** Of the impressions, and then of the feed. */
  readonly faces: Faces[];
  readonly values: Float64Array;
  private readonly mouldings: Touching[];
  private readonly leaks: Float64Array;
  private readonly isFree: Uint8Array;
  private readonly conductances: Float64Array;

  /** `walls` has those of each moulding's spots. `capacity` is the plastic's J/(mm³·K), and `inlet` the water's K. */
  constructor(
    private readonly block: Block,
    private readonly water: Flooded,
    private readonly walls: Wall[][],
    private readonly capacity: number,
    private readonly inlet: number,
  ) {
    this.mouldings = [...block.impressions, ...block.feed];
    this.conductances = new Float64Array(water.conductances.length);
    this.values = new Float64Array(block.cells.count).fill(inlet);
    this.leaks = new Float64Array(block.cells.count);
    this.isFree = block.isWarmed.map((isWarmed, node) => (water.circuits[node] < 0 ? isWarmed : 0));
    this.faces = walls.map(({ length }) => ({ near: new Float64Array(length), far: new Float64Array(length) }));
  }

  /** With the plastic in the mould for `cooling` s of each `cycle`, and each circuit's water this many K over its inlet. */
  solve(cooling: number, cycle: number, warmings: number[], tolerance: number): void {
    const { block, water, values, leaks, conductances, faces, mouldings } = this;
    const [logTime, each] = [Math.log(cooling), this.capacity / cycle];
    conductances.set(water.conductances);
    leaks.fill(0);
    let end = 0;
    for (const [m, { moulding, near, far }] of mouldings.entries())
      for (let i = 0; i < near.length; i++) {
        const { mean, across, logRate } = this.walls[m][i];
        const held = each * moulding.spots[i].volume;
        const given = held * (1 - valueAt(mean, logTime + logRate));
        const other = far[i];
        // For now, each face's K as a share of its node's.
        faces[m].near[i] = 1 / (1 + (given * near[i].resistance) / moulding.area);
        faces[m].far[i] = 1 / (1 + (given * (other ?? near[i]).resistance) / moulding.area);
        leaks[near[i].node] += given * faces[m].near[i];
        if (!other) continue;
        // Half the difference between the faces drives it, and each of the two gives half the link.
        const through = (held * valueAt(across, logTime + logRate)) / 4;
        conductances[block.throughWalls[end++]] += through;
        conductances[block.throughWalls[end++]] += through;
      }
    for (let node = 0; node < values.length; node++)
      if (water.circuits[node] >= 0) values[node] = this.inlet + warmings[water.circuits[node]];
    if (!block.network.solve(conductances, this.isFree, values, tolerance, leaks))
      throw new InputError("The steel's temperature could not be found: its solve did not converge.");
    for (const [m, { near, far }] of mouldings.entries())
      for (let i = 0; i < near.length; i++) {
        faces[m].near[i] *= values[near[i].node];
        faces[m].far[i] *= values[(far[i] ?? near[i]).node];
      }
  }

  /** Multiplies the steel's rise over the water, as a start for the next solve. */
  scale(factor: number): void {
    const { values, inlet } = this;
    for (let node = 0; node < values.length; node++) values[node] = inlet + factor * (values[node] - inlet);
  }

  /** W that the plastic gives, and that each of `count` circuits takes. */
  heats(count: number): { plastic: number; circuits: number[] } {
    const { water, values, leaks, conductances } = this;
    const { starts, columns } = this.block.rows;
    const circuits = new Array<number>(count).fill(0);
    let plastic = 0;
    for (let node = 0; node < values.length; node++) {
      plastic -= leaks[node] * values[node];
      const circuit = water.circuits[node];
      if (circuit < 0) continue;
      circuits[circuit] -= leaks[node] * values[node];
      for (let e = starts[node]; e < starts[node + 1]; e++)
        circuits[circuit] += conductances[e] * (values[columns[e]] - values[node]);
    }
    return { plastic, circuits };
  }
}
