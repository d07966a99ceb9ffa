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
  /** Its own flow, in flows of its channel. A runner that stands for one side of an even fork has half its trunk's. */
  feeds: number;
  /** It is full before the shot, and its wall is kept at the melt's temperature. */
  isHot?: boolean;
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

/** The melt in stretches that follow one another. Place 0 is what comes to the first, and flows are in mm³/s. */
export class Channel {
  readonly columns: Columns;
  /** Of the MPa at each stretch's wall, as last found. */
  private readonly logStresses: Float64Array;
  /** How many stretches are full. */
  private full = 0;

  constructor(
    readonly stretches: Stretch[],
    private readonly melt: Melt,
    private readonly temperatures: Temperatures,
  ) {
    const radii = Float64Array.of(0, ...stretches.map(({ diameter }) => diameter / 2));
    this.columns = new Columns(radii, new Float64Array(radii.length).fill(1), melt, temperatures);
    this.columns.wet(0, temperatures.melt);
    this.logStresses = new Float64Array(stretches.length).fill(Math.log(0.1));
  }

  /** °C of the melt that leaves it. */
  get outlet(): number {
    return this.columns.bulk[this.full];
  }

  /** Lets the melt into one more stretch. */
  extend(): void {
    this.columns.wet(this.full + 1, this.outlet);
    this.full++;
  }

  /** The °C of the melt that comes to it. */
  receive(celsius: number): void {
    this.columns.wet(0, celsius);
  }

  /** MPa lost along it. */
  loss(flow: number): number {
    let sum = 0;
    for (let i = 0; i < this.full; i++) sum += this.drop(i, flow);
    return sum;
  }

  /** kN with which it presses the mould open, with this many MPa at its end. */
  force(flow: number, atEnd: number): number {
    let [pressure, force] = [atEnd, 0];
    for (let i = this.full - 1; i >= 0; i--) {
      const [{ plan, feeds }, drop] = [this.stretches[i], this.drop(i, flow)];
      force += ((pressure + drop / 2) * plan) / feeds / 1000;
      pressure += drop;
    }
    return force;
  }

  advance(flow: number, seconds: number): void {
    const { melt, mould } = this.temperatures;
    if (mould === undefined) return;
    const { columns } = this;
    let before = new Float64Array(LAYERS).fill(1 / LAYERS);
    for (let i = 0; i < this.full; i++) {
      const [{ length, area, feeds, isHot }, drop] = [this.stretches[i], this.drop(i, flow)];
      columns.take(i + 1, drop / length);
      const arriving = regrouped(columns.layers.subarray(i * LAYERS), before, columns.flows);
      columns.receive(arriving, 0, (flow * feeds) / (area * length), drop);
      columns.conduct(i + 1, seconds, isHot ? melt : mould);
      before = columns.flows.slice();
    }
  }

  /** MPa along a stretch. Its mean speed is R · τ · ∫ ζ³ / η dζ, which Newton's method solves for ln τ. */
  private drop(i: number, flow: number): number {
    const { melt, logStresses } = this;
    const { length, area, diameter, feeds } = this.stretches[i];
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
