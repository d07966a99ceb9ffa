// A solve takes too long to try each place for a line. So solves are carried over to other water: a spot's conductance to
// the water is taken to grow evenly with its nearness to water. That ranks the choices, and the next solve corrects it.
import type { Vec3 } from "@toolroom/model";
import { type Bore, boreLength } from "../bore.ts";

/** For each of a forecast's spots: ∫ ds / r³ along some water. Those of several bores add up. */
export type Nearness = Float64Array;

/** Some water, and the K by which each spot ran over it. */
export interface Solved {
  bores: Bore[];
  rises: number[];
}

/** The share of a spot's conductance that is owed to its nearness: as under a row of lines, and within what bounds. */
const OWED = { usual: 0.6, least: 0.005, most: 0.75 };
/** Water that is not this many times as near says too little about that share. */
const NEARER = 1.5;

export function sumOf(all: Nearness[]): Nearness {
  const sum = all[0].slice();
  for (const more of all.slice(1)) for (let i = 0; i < sum.length; i++) sum[i] += more[i];
  return sum;
}

/** How hot one half would run. */
export class Forecast {
  /** For each spot, as solved: its rise, its nearness, and the share of its conductance that is owed to that. */
  private readonly rises: number[];
  private readonly near: Nearness;
  private readonly owed: Float64Array;
  private readonly none: Nearness;

  /** Up to its `allowed` K, a spot does no harm. Each stands for a `share` of the surface. `ideal` has more water than `now`. */
  constructor(
    private readonly spots: Vec3[],
    private readonly allowed: number[],
    private readonly share: number,
    now: Solved,
    ideal = now,
  ) {
    const [near, nearer] = [now, ideal].map(({ bores }) => this.nearness(bores));
    this.owed = near.map((each, i) => {
      const fitted = (now.rises[i] / ideal.rises[i] - 1) / (nearer[i] / each - 1);
      return nearer[i] > NEARER * each ? Math.min(OWED.most, Math.max(OWED.least, fitted)) : OWED.usual;
    });
    [this.rises, this.near] = [now.rises, near];
    this.none = new Float64Array(spots.length);
  }

  nearness(bores: Bore[]): Nearness {
    const { spots } = this;
    const sum = new Float64Array(spots.length);
    for (const bore of bores) {
      const [{ from, to, radius }, length] = [bore, boreLength(bore)];
      const [u, v, w] = [0, 1, 2].map((k) => (to[k] - from[k]) / length);
      for (let i = 0; i < spots.length; i++) {
        const x = spots[i][0] - from[0];
        const y = spots[i][1] - from[1];
        const z = spots[i][2] - from[2];
        const along = x * u + y * v + z * w;
        const off = Math.max(radius * radius, x * x + y * y + z * z - along * along);
        const beyond = length - along;
        sum[i] += (along / Math.sqrt(off + along * along) + beyond / Math.sqrt(off + beyond * beyond)) / off;
      }
    }
    return sum;
  }

  /** K: the root mean square over the surface of what is not allowed, with some water and `more`. */
  harm(nearness: Nearness, more = this.none): number {
    const { rises, near, owed, allowed } = this;
    let sum = 0;
    for (let i = 0; i < near.length; i++) {
      const times = (nearness[i] + more[i]) / near[i];
      // No solve has less water, and with none there is no conductance at all.
      const excess = rises[i] / (times < 1 ? Math.sqrt(times) : 1 + owed[i] * (times - 1)) - allowed[i];
      if (excess > 0) sum += excess * excess;
    }
    return Math.sqrt(sum * this.share);
  }
}
