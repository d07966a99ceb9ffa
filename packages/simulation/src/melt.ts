import { type Flow, restingViscosity } from "@toolroom/model";
import { LOG_STATIONS } from "./fill/layers.ts";

/** K above the no-flow temperature over which the melt is let come to rest, so that a layer does not stop at a stroke. */
const SETTING = 10;
const HOTTEST = 600;
/** The table of thinning covers these natural logarithms of the stress over τ*. */
const LOGS = { least: -15, most: 16, each: 512 };
/** From a wall's place in that table to each of its layers'. None is over 0, and the first is the least. */
export const STATIONS = Int32Array.from(LOG_STATIONS, (log) => Math.round(log * LOGS.each));

/** Cross's law gives the stress for a rate. A wall's stress is known first, so this finds η₀ / η for a stress in τ*. */
function thinningAt(stress: number, n: number): number {
  // With x = η₀γ̇ / τ*, stress = x / (1 + x^(1 − n)). Newton's method on ln x, whose slope lies between n and 1.
  let log = Math.log(stress);
  for (let step = 0, change = 1; step < 30 && Math.abs(change) > 1e-9; step++) {
    const power = Math.exp((1 - n) * log);
    change = (log - Math.log(1 + power) - Math.log(stress)) / (1 - ((1 - n) * power) / (1 + power));
    log -= change;
  }
  return Math.exp(log) / stress;
}

function lookUp(table: Float64Array, place: number): number {
  const within = place < 0 ? 0 : Math.min(place, table.length - 2);
  const whole = within | 0;
  return table[whole] + (within - whole) * (table[whole + 1] - table[whole]);
}

/** A Cross-WLF melt as two tables, whose product is 1 / η in 1 / (MPa·s). */
export class Melt {
  private readonly resting: Float64Array;
  /** η₀ / η, so finely that the inner loops need not read between its entries. */
  readonly thinnings: Float64Array;
  private readonly logKnee: number;

  constructor(readonly flow: Flow) {
    const { viscosity, noFlow } = flow;
    this.logKnee = Math.log(viscosity.tau / 1e6);
    this.resting = Float64Array.from(
      { length: HOTTEST },
      (_, celsius) =>
        (1e6 / restingViscosity(viscosity, celsius)) * Math.min(1, Math.max(0, (celsius - noFlow) / SETTING)),
    );
    this.thinnings = Float64Array.from({ length: (LOGS.most - LOGS.least) * LOGS.each }, (_, i) =>
      thinningAt(Math.exp(LOGS.least + i / LOGS.each), viscosity.n),
    );
  }

  atRest(celsius: number): number {
    return lookUp(this.resting, celsius);
  }

  /** The nearest place in `thinnings` to the natural logarithm of a wall's stress in MPa, with room for its `STATIONS`. */
  placeOf(logStress: number): number {
    const place = (logStress - this.logKnee - LOGS.least) * LOGS.each + 0.5;
    return place > -STATIONS[0] ? Math.min(place, this.thinnings.length - 1) | 0 : -STATIONS[0];
  }

  /** From the natural logarithm of a stress in MPa. */
  thinning(logStress: number): number {
    return lookUp(this.thinnings, (logStress - this.logKnee - LOGS.least) * LOGS.each);
  }
}
