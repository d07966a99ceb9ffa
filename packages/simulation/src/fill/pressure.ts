import { InputError } from "@toolroom/model";
import type { Melt } from "../melt.ts";
import type { Walls } from "../mesh/walls.ts";
import { Network } from "../network.ts";
import type { Rows } from "../rows.ts";
import type { Feed } from "./feed.ts";
import { Forks } from "./forks.ts";
import { CAUTION, cautious, Sheets } from "./sheets.ts";
import { flowFrom, type Supply } from "./supply.ts";

/** Of each linear solve. */
const TOLERANCE = 2e-3;
/** The flow is taken as found when a turn changes the conductances that carry it by less than this. */
const SETTLED = 0.04;
const MOST_TURNS = 80;

/** Hele-Shaw flow through what is full: ∇·(S∇p) = 0, with no pressure at the front. */
export class Pressure {
  readonly rows: Rows;
  /** For each entry of the rows, in mm³ / (MPa·s). */
  readonly conductances: Float64Array;
  /** At each node, and then at each of the feed's forks, as a share of `atGates`. */
  readonly shares: Float64Array;
  /** MPa / mm at each node. */
  readonly gradients: Float64Array;
  /** MPa at the gates, or at the fork before them; and mm³/s in all. */
  atGates = 0;
  flow = 0;
  /** MPa lost before that. */
  lost = 0;
  isAtLimit = false;

  private readonly network: Network;
  private readonly sheets: Sheets;
  private readonly isFree: Uint8Array;
  private readonly forks: Forks;

  constructor(skins: Walls, melt: Melt, feed?: Feed) {
    const forks = new Forks(skins, feed?.branches ?? []);
    this.forks = forks;
    const sheets = new Sheets(skins, melt, forks.size, forks.ends);
    [this.sheets, this.rows, this.conductances, this.gradients] = [
      sheets,
      sheets.rows,
      sheets.conductances,
      sheets.gradients,
    ];
    forks.entries = sheets.otherEntries;
    this.network = new Network(sheets.rows);
    this.shares = new Float64Array(forks.size);
    this.isFree = new Uint8Array(forks.size).fill(1);
    for (const node of forks.sources) this.shares[node] = 1;
  }

  /** `resting` is 1 / η₀ in each layer of each full node. False if the viscosities have not settled. */
  solve(isFull: Uint8Array, resting: Float64Array, supply: Supply): boolean {
    const { most } = supply;
    const { isFree, conductances, shares, forks } = this;
    isFree.set(isFull);
    for (const node of forks.sources) isFree[node] = 0;
    this.atGates = this.isAtLimit && this.lost === 0 ? most : Math.min(most, this.atGates);
    this.sheets.weighLayers(isFull, resting);
    this.updateFluidities(false);
    for (let turn = 1; turn <= MOST_TURNS; turn++) {
      this.sheets.assemble();
      const before = this.flow || supply.flow;
      forks.assemble(conductances, before);
      if (!this.network.solve(conductances, isFree, shares, TOLERANCE))
        throw new InputError("The pressure in the melt could not be found: its solve did not converge.");
      const eachMegapascal = -forks.sources.reduce((sum, node) => sum + this.intake(node), 0);
      this.flow = flowFrom(supply, eachMegapascal);
      this.isAtLimit = this.flow < supply.flow;
      this.atGates = this.isAtLimit && !supply.loss ? most : this.flow / eachMegapascal;
      this.lost = this.isAtLimit ? most - this.atGates : (supply.loss?.(this.flow) ?? 0);
      const isShared = forks.share(shares, eachMegapascal, before / this.flow);
      if (this.updateFluidities(turn > CAUTION.after) < SETTLED && isShared) return true;
    }
    return false;
  }

  /** mm³/s into a node, for each MPa at the gates. */
  intake(node: number): number {
    const { conductances, shares } = this;
    const { starts, columns } = this.rows;
    let sum = 0;
    for (let e = starts[node]; e < starts[node + 1]; e++) sum += conductances[e] * (shares[columns[e]] - shares[node]);
    return sum;
  }

  /** Gives how far the fluidities were off, on average. */
  private updateFluidities(isCautious: boolean): number {
    const { atGates, lost, sheets } = this;
    const { power, off, short } = sheets.update(this.shares, atGates, isCautious);
    if (!(power > 0)) return 0;
    if (!this.isAtLimit) return off / power;
    // At a set pressure it is the stress that stays, so what all have in common is stepped in full. A feed steadies the flow.
    const common = ((short / power) * atGates) / (atGates + lost);
    sheets.scale(Math.exp(isCautious ? cautious(common) : common));
    return off / power + Math.abs(common);
  }
}
