// Conduction through a wall is linear, so one transient serves all walls of its Biot number and roundness, at any temperatures.

const LAYERS = 20;
/** The Fourier numbers α · t / b² at which it is kept: `count` of them, each `ratio` times the last. */
const TIMES = { first: 1e-3, ratio: 1.06, count: 240 };
/** Walls are alike within this much of ln Bi, and of their roundness. */
const ALIKE = { biot: 0.08, roundness: 0.25 };
/** Past this Biot number, the face is at the steel's temperature. */
const PERFECT = 1e4;

/** Half a wall that starts 1 K above its steel, through time. */
export interface Transient {
  /** K at its middle, and on average. */
  middle: Float64Array;
  mean: Float64Array;
  /** How much more heat, as K of its mean, crosses its face where the other face is as much hotter as this is colder. */
  across: Float64Array;
}

/** By Crank and Nicolson, whose swings die as the steps grow. With `isHeld`, the middle stays at 1. `passed` is what has left by the face. */
function march(biot: number, roundness: number, isHeld: boolean): { middle: Float64Array; passed: Float64Array } {
  const breadth = (depth: number) => (1 + roundness) * depth ** roundness;
  const [sizes, outer, ratios, parts, values] = [0, 1, 2, 3, 4].map(() => new Float64Array(LAYERS));
  for (let k = 0; k < LAYERS; k++) {
    sizes[k] = ((k + 1) / LAYERS) ** (1 + roundness) - (k / LAYERS) ** (1 + roundness);
    outer[k] = k < LAYERS - 1 ? breadth((k + 1) / LAYERS) * LAYERS : breadth(1) / (0.5 / LAYERS + 1 / biot);
  }
  values.fill(1);
  const held = isHeld ? 2 * LAYERS * breadth(0) : 0;
  const [middle, passed] = [0, 1].map(() => new Float64Array(TIMES.count));
  for (let i = 0, time = 0, heat = 0; i < TIMES.count; i++) {
    const step = (i === 0 ? TIMES.first : time * TIMES.ratio) - time;
    // An implicit step to the half-way time, which is then carried on as far again.
    for (let k = 0; k < LAYERS; k++) {
      const kept = (2 * sizes[k]) / step;
      const pivot = kept + outer[k] + (k > 0 ? outer[k - 1] * (1 - ratios[k - 1]) : held);
      ratios[k] = outer[k] / pivot;
      parts[k] = (kept * values[k] + (k > 0 ? outer[k - 1] * parts[k - 1] : held)) / pivot;
    }
    for (let k = LAYERS - 1, halfway = 0; k >= 0; k--) {
      halfway = parts[k] + ratios[k] * halfway;
      values[k] = 2 * halfway - values[k];
    }
    heat += step * outer[LAYERS - 1] * parts[LAYERS - 1];
    time += step;
    middle[i] = values[0];
    passed[i] = heat;
  }
  return { middle, passed };
}

/** There are about a thousand kinds. */
const known = new Map<number, Transient>();

function transientOf(log: number, step: number): Transient {
  const found = known.get(100 * log + step);
  if (found) return found;
  const biot = Math.exp(log * ALIKE.biot);
  const { middle, passed } = march(biot, step * ALIKE.roundness, false);
  const across =
    step > 0 ? transientOf(log, 0).across : march(biot, 0, true).passed.map((heat, i) => Math.max(0, heat - passed[i]));
  const made = { middle, across, mean: passed.map((heat) => 1 - heat) };
  known.set(100 * log + step, made);
  return made;
}

/** The parabola through the slowest rates of a slab, a rod and a ball. */
const rateOf = (roundness: number) => 2.467 + 2.931 * roundness + 0.385 * roundness ** 2;

/** How some plastic cools. With ln t, `logRate` gives the logarithm of its Fourier number. */
export interface Wall extends Transient {
  logRate: number;
}

/** For half a wall in mm, and a diffusivity in mm²/s. */
export function wallOf(half: number, roundness: number, biot: number, diffusivity: number): Wall {
  const step = Math.round(roundness / ALIKE.roundness);
  const { middle, mean, across } = transientOf(Math.round(Math.log(Math.min(biot, PERFECT)) / ALIKE.biot), step);
  const rate = (diffusivity / half ** 2) * (rateOf(roundness) / rateOf(step * ALIKE.roundness));
  return { middle, mean, across, logRate: Math.log(rate) };
}

const [LOG_FIRST, LOG_RATIO] = [Math.log(TIMES.first), Math.log(TIMES.ratio)];

/** One of a transient's values, at the natural logarithm of a Fourier number. */
export function valueAt(values: Float64Array, logFourier: number): number {
  const place = Math.min(TIMES.count - 1.001, Math.max(0, (logFourier - LOG_FIRST) / LOG_RATIO));
  const whole = place | 0;
  return values[whole] + (place - whole) * (values[whole + 1] - values[whole]);
}
