import type { Channel } from "../fill/channel.ts";
import type { Branch, Feed } from "../fill/feed.ts";
import { LAYERS, LOG_STATIONS, THIRD } from "../fill/layers.ts";
import { cautious, FROZEN } from "../fill/sheets.ts";
import type { Melt } from "../melt.ts";
import type { Walls } from "../mesh/walls.ts";

/** A stretch of the feed, as a node of the network. */
export interface FeedNode {
  /** mm³, mm, and the mm² over which it presses the mould open. */
  volume: number;
  radius: number;
  plan: number;
  /** °C of its layers, and of the melt that flows through them. */
  layers: Float64Array;
  bulk: number;
  isHot?: boolean;
}

/** A round way between two nodes, which flows as the layers of the node `through` let it. */
interface Pipe {
  from: number;
  to: number;
  through: number;
  /** mm, mm and mm² */
  radius: number;
  length: number;
  area: number;
  /** mm³ / (MPa·s) */
  conductance: number;
}

/** In half walls: with no feed, the way from the press to a gate's node. It takes no pressure, but it freezes with the wall. */
const MOUTH = 0.05;
/** ln of the MPa at a pipe's wall from which its flow is first sought. */
const USUAL_STRESS = Math.log(0.1);

/** The feed as more nodes of the walls' network. The first of them is the nozzle. */
export class Pipes {
  readonly nozzle: number;
  readonly nodes: FeedNode[] = [{ volume: 1, radius: 1, plan: 0, layers: new Float64Array(LAYERS), bulk: 0 }];
  readonly all: Pipe[] = [];

  constructor(
    private readonly walls: Walls,
    private readonly melt: Melt,
    feed?: Feed,
  ) {
    const { volumes, halves, gated, inlets } = walls;
    this.nozzle = volumes.length;
    if (!feed) {
      for (const to of gated) {
        const size = { radius: halves[to], length: MOUTH * halves[to], area: volumes[to] / halves[to] };
        this.all.push({ from: this.nozzle, to, through: to, ...size, conductance: 0 });
      }
      return;
    }
    const ends = new Map<Branch | undefined, number>();
    ends.set(undefined, this.lay(feed.trunk, this.nozzle, feed.branches.length > 0 ? [] : gated));
    for (const branch of feed.branches) {
      const from = ends.get(branch.parent) ?? this.nozzle;
      ends.set(branch, this.lay(branch.channel, from, branch.inlet === undefined ? [] : inlets[branch.inlet]));
    }
  }

  /** Two nodes for each pipe. */
  get ends(): number[] {
    return this.all.flatMap(({ from, to }) => [from, to]);
  }

  /** As the walls' are updated: gives the flow's power, and the steps of ln C weighted by it. */
  update(pressures: Float64Array, resting: Float64Array, isCautious: boolean): { power: number; off: number } {
    const { melt } = this;
    const { n } = melt.flow.viscosity;
    let [power, off] = [0, 0];
    for (const pipe of this.all) {
      const { from, to, through, radius, length, area, conductance } = pipe;
      const drop = Math.abs(pressures[from] - pressures[to]);
      const logStress = conductance === 0 ? USUAL_STRESS : Math.log((drop * radius) / (2 * length) + 1e-12);
      let [sum, thinned] = [0, 0];
      for (let k = 0; k < LAYERS; k++) {
        const own = THIRD[k] * resting[through * LAYERS + k];
        sum += own;
        thinned += own * melt.thinning(logStress + LOG_STATIONS[k]);
      }
      const wanted = FROZEN + (area * radius ** 2 * thinned) / (2 * length);
      if (conductance === 0 || sum === 0) {
        pipe.conductance = wanted;
        continue;
      }
      const step = (n + ((1 - n) * sum) / thinned) * Math.log(wanted / conductance);
      power += conductance * drop ** 2;
      off += conductance * drop ** 2 * Math.abs(step);
      pipe.conductance *= Math.exp(isCautious ? cautious(step) : step);
    }
    return { power, off };
  }

  /** Gives the channel's last node. Half of a gate's last stretch lies beyond that, shared among its `outlets`. */
  private lay({ stretches, columns }: Channel, start: number, outlets: number[]): number {
    const { volumes } = this.walls;
    const held = outlets.reduce((sum, node) => sum + volumes[node], 0);
    return stretches.reduce((from, { length, area, diameter, plan, feeds, isHot }, i) => {
      const [to, radius] = [this.nozzle + this.nodes.length, diameter / 2];
      const layers = columns.layers.subarray((i + 1) * LAYERS, (i + 2) * LAYERS);
      this.nodes.push({
        volume: (length * area) / feeds,
        radius,
        plan: plan / feeds,
        layers,
        bulk: columns.bulk[i + 1],
        isHot,
      });
      const beyond = i === stretches.length - 1 ? outlets : [];
      const pipe = { through: to, radius, length: beyond.length > 0 ? length / 2 : length, conductance: 0 };
      this.all.push({ ...pipe, from, to, area: area / feeds });
      for (const node of beyond)
        this.all.push({ ...pipe, from: to, to: node, area: (area * volumes[node]) / held / feeds });
      return to;
    }, start);
  }
}
