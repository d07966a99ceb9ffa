import type { Walls } from "../mesh/walls.ts";
import { type Branch, flowIn } from "./feed.ts";

/** The branches' flows are taken as found when a turn changes them by less than this share of the whole. */
const SETTLED = 0.004;

/** A branch runs from one node to a fork's, or to a gate's nodes, each of which has its `parts` of it. */
interface Join {
  branch: Branch;
  from: number;
  to: number[];
  parts: number[];
  /** mm³ / (MPa·s) */
  conductance: number;
}

/** The feed beyond its first fork, as more nodes of the walls' own network. So the solve shares the melt among the gates. */
export class Forks {
  /** How many nodes there are with the forks'. */
  readonly size: number;
  /** Where the trunk ends. */
  readonly sources: number[];
  /** Pairs of nodes to join, and then each one's entry in the network's rows. */
  readonly ends: number[];
  entries: ArrayLike<number> = [];
  private readonly joins: Join[];

  constructor({ volumes, inlets, gated }: Walls, branches: Branch[]) {
    const forks = [undefined, ...branches.filter(({ inlet }) => inlet === undefined)];
    const nodeOf = (fork?: Branch) => volumes.length + forks.indexOf(fork);
    this.size = volumes.length + (branches.length > 0 ? forks.length : 0);
    this.sources = branches.length > 0 ? [nodeOf()] : gated;
    this.joins = branches.map((branch) => {
      const to = branch.inlet === undefined ? [nodeOf(branch)] : inlets[branch.inlet];
      const sizes = to.map((node) => volumes[node] ?? 1);
      const all = sizes.reduce((sum, each) => sum + each);
      return { branch, from: nodeOf(branch.parent), to, parts: sizes.map((each) => each / all), conductance: 0 };
    });
    this.ends = this.joins.flatMap(({ from, to }) => to.flatMap((node) => [from, node]));
  }

  /** Adds each branch as it conducts at its present share of a flow in mm³/s. */
  assemble(conductances: Float64Array, flow: number): void {
    let end = 0;
    for (const join of this.joins) {
      const own = flowIn(join.branch, flow);
      join.conductance = own / join.branch.channel.loss(own);
      for (const part of join.parts)
        for (let k = 0; k < 2; k++) conductances[this.entries[end++]] += part * join.conductance;
    }
  }

  /** Gives each branch its share of the solved flow, which was `earlier` times as much before. True once they stay. */
  share(pressures: Float64Array, flow: number, earlier: number): boolean {
    let change = 0;
    for (const { branch, from, to, parts, conductance } of this.joins) {
      const drop = to.reduce((sum, node, k) => sum + parts[k] * (pressures[from] - pressures[node]), 0);
      const share = (conductance * drop) / flow;
      if (branch.inlet !== undefined) change += Math.abs(share - earlier * branch.share);
      branch.share = share;
    }
    return change < SETTLED;
  }
}
