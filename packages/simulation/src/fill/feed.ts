import type { Melt } from "../melt.ts";
import { Columns, type Temperatures } from "./column.ts";
import { LAYERS, LOG_STATIONS, THIRD } from "./layers.ts";

/** A short length of a sprue, a runner or a gate. It resists as a round one of its hydraulic diameter, at its true speed. */
export interface Stretch {
  /** mm, mm², and the mm of 4 · area / perimeter. */
  length: number;
  area: number;
  diameter: number;
  /** mm² over which it presses the mould open. */
  plan: number;
  /** How many impressions' melt it carries. */
  feeds: number;
}

/** The way from the nozzle to one impression, in a layout whose ways are all alike. */
export interface FeedWay {
  stretches: Stretch[];
  /** mm³ of the whole feed for each impression, with its slug wells. */
  volume: number;
}

/** 1 / (MPa·s) that a frozen channel keeps, so that its loss is a number. */
const FROZEN = 1e-9;
const MOST_TURNS = 40;

/** °C that come to each layer, where their shares of the flow change. Streamlines do not cross, and no heat is made or lost. */
function regrouped(celsius: Float64Array, before: Float64Array, after: Float64Array): Float64Array {
  let reached = 0;
  return after.map((share, layer) => {
    let [from, heat, flow] = [0, 0, 0];
    for (let k = 0; k < LAYERS; from += before[k++]) {
      const shared = Math.max(0, Math.min(from + before[k], reached + share) - Math.max(from, reached));
      heat += shared * celsius[k];
      flow += shared;
    }
    reached += share;
    return flow > 0 ? heat / flow : celsius[layer];
  });
}

/** The melt in the feed. Place 0 is the nozzle, and flows are one impression's, in mm³/s. */
export class Feed {
  private readonly columns: Columns;
  /** Of the MPa at each stretch's wall, as last found. */
  private readonly logStresses: Float64Array;
  /** How many stretches are full. */
  private full = 0;

  constructor(
    private readonly way: FeedWay,
    private readonly melt: Melt,
    private readonly temperatures: Temperatures,
  ) {
    const radii = Float64Array.of(0, ...way.stretches.map(({ diameter }) => diameter / 2));
    this.columns = new Columns(radii, new Float64Array(radii.length).fill(1), melt, temperatures);
    this.columns.wet(0, temperatures.melt);
    this.logStresses = new Float64Array(way.stretches.length).fill(Math.log(0.1));
  }

  /** °C of the melt that leaves it. */
  get outlet(): number {
    return this.columns.bulk[this.full];
  }

  /** Fills it at whatever flow the press gives through what is full. Gives the s taken. */
  prime(flowAt: (time: number) => number): number {
    const { stretches, volume } = this.way;
    const volumes = stretches.map(({ length, area, feeds }) => (length * area) / feeds);
    const onWay = volumes.reduce((sum, each) => sum + each, 0);
    let time = 0;
    for (const own of volumes) {
      this.columns.wet(this.full + 1, this.outlet);
      this.full++;
      const flow = flowAt(time);
      const seconds = (own * volume) / onWay / flow;
      this.advance(flow, seconds);
      time += seconds;
    }
    return time;
  }

  /** MPa lost from the nozzle to the impression. */
  loss(flow: number): number {
    let sum = 0;
    for (let i = 0; i < this.full; i++) sum += this.drop(i, flow);
    return sum;
  }

  /** kN for each impression, with this many MPa at the gates. */
  force(flow: number, atGates: number): number {
    let [pressure, force] = [atGates, 0];
    for (let i = this.full - 1; i >= 0; i--) {
      const [{ plan, feeds }, drop] = [this.way.stretches[i], this.drop(i, flow)];
      force += ((pressure + drop / 2) * plan) / feeds / 1000;
      pressure += drop;
    }
    return force;
  }

  advance(flow: number, seconds: number): void {
    const { mould } = this.temperatures;
    if (mould === undefined) return;
    const { columns } = this;
    let before = new Float64Array(LAYERS).fill(1 / LAYERS);
    for (let i = 0; i < this.full; i++) {
      const [{ length, area, feeds }, drop] = [this.way.stretches[i], this.drop(i, flow)];
      columns.take(i + 1, drop / length);
      const arriving = regrouped(columns.layers.subarray(i * LAYERS), before, columns.flows);
      columns.receive(arriving, 0, (flow * feeds) / (area * length), drop);
      columns.conduct(i + 1, seconds, mould);
      before = columns.flows.slice();
    }
  }

  /** MPa along a stretch. Its mean speed is R · τ · ∫ ζ³ / η dζ, which Newton's method solves for ln τ. */
  private drop(i: number, flow: number): number {
    const { melt, logStresses } = this;
    const { length, area, diameter, feeds } = this.way.stretches[i];
    const { n } = melt.flow.viscosity;
    const wanted = Math.log((2 * flow * feeds) / (area * diameter));
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      let [sum, thinned] = [FROZEN, FROZEN];
      for (let k = 0; k < LAYERS; k++) {
        const own = THIRD[k] * this.columns.resting[(i + 1) * LAYERS + k];
        sum += own;
        thinned += own * melt.thinning(logStresses[i] + LOG_STATIONS[k]);
      }
      const off = wanted - logStresses[i] - Math.log(thinned);
      logStresses[i] += off / (1 + (1 / n - 1) * (1 - sum / thinned));
      if (Math.abs(off) < 1e-4) break;
    }
    return (4 * length * Math.exp(logStresses[i])) / diameter;
  }
}
