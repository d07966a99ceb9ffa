import type { Melt } from "../melt.ts";
import type { Walls } from "../mesh/walls.ts";
import { Columns, type Temperatures } from "./column.ts";
import type { Pressure } from "./pressure.ts";

/** The temperature of every layer of the skins: carried along the wall, conducted across it, and raised by shear. */
export class Heat extends Columns {
  private readonly volumes: Float64Array;
  private readonly isGated: Uint8Array;
  private readonly mould?: number;

  constructor({ halves, tapers, volumes, gated }: Walls, melt: Melt, temperatures: Temperatures) {
    super(halves, tapers, melt, temperatures);
    this.volumes = volumes;
    this.isGated = new Uint8Array(volumes.length);
    for (const node of gated) this.isGated[node] = 1;
    this.mould = temperatures.mould;
  }

  /** `nodes` are those that are full, upstream first. */
  advance(nodes: number[], { rows, conductances, shares, gradients, atGates }: Pressure, seconds: number): void {
    const { mould, bulk, volumes, isGated } = this;
    const { starts, columns } = rows;
    for (const node of nodes) {
      this.take(node, gradients[node]);
      if (mould === undefined || isGated[node]) continue;
      for (let e = starts[node]; e < starts[node + 1]; e++) {
        const drop = atGates * (shares[columns[e]] - shares[node]);
        if (drop > 0 && conductances[e] > 0 && bulk[columns[e]] !== 0)
          this.receive(this.layers, columns[e], (drop * conductances[e]) / volumes[node], drop);
      }
      this.conduct(node, seconds, mould);
    }
  }
}
