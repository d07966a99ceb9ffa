// Cross-WLF viscosity, and its fit to what a data sheet gives.
import { solveLinear } from "../geometry/linear.ts";
import { type Flow, KELVIN } from "./flow.ts";

type Viscosity = Flow["viscosity"];
/** °C, 1/s and Pa·s */
export type ViscosityPoint = [celsius: number, rate: number, viscosity: number];

/** Pa·s at rest, by the WLF law. */
export function restingViscosity({ D1, D2, A1, A2 }: Viscosity, celsius: number): number {
  const above = celsius + KELVIN - D2;
  return above < 0 ? Infinity : D1 * Math.exp((-A1 * above) / (A2 + above));
}

/** Pa·s at a rate of shear in 1/s. */
export function viscosityAt(law: Viscosity, celsius: number, rate: number): number {
  const resting = restingViscosity(law, celsius);
  return resting / (1 + ((resting * rate) / law.tau) ** (1 - law.n));
}

/** mm: the usual melt indexer's die, and the radius of its barrel. */
const INDEXER = { radius: 1.0475, length: 8, barrel: 4.775 };
const STEPS = 100;

/** cm³ in ten minutes through a melt indexer, under a load in kg. The loss at the die's mouth is left out. */
export function meltVolumeRate(law: Viscosity, celsius: number, load: number): number {
  const { radius, length, barrel } = INDEXER;
  const stress = (((9.81e6 * load) / (Math.PI * barrel ** 2)) * radius) / (2 * length);
  const stressAt = (rate: number) => rate * viscosityAt(law, celsius, rate);
  let [low, high] = [1e-9, 1e12];
  while (high > 1.00001 * low) {
    const middle = Math.sqrt(low * high);
    if (stressAt(middle) < stress) low = middle;
    else high = middle;
  }
  // Rabinowitsch's integral, by parts.
  let short = 0;
  for (let i = 0.5; i < STEPS; i++) short += (stressAt((low * i) / STEPS) / stress) ** 3 / STEPS;
  return (0.6 * Math.PI * radius ** 3 * low * (1 - short)) / 3;
}

/** At a set stress the flow goes inversely as D1, so that alone is changed. */
export const withVolumeRate = (law: Viscosity, rate: number, celsius: number, load: number): Viscosity => ({
  ...law,
  D1: (law.D1 * meltVolumeRate(law, celsius, load)) / rate,
});

/** How firmly the level, the knee, the slope and the effect of heat keep to the first law. What the points leave open stays. */
const KEPT = [1e-9, 1e-4, 1e-3, 1e-3];
const TURNS = 60;

/** The law that passes nearest to the points, by Gauss and Newton's method from `first`. */
export function fittedTo(first: Viscosity, points: ViscosityPoint[]): Viscosity {
  const [[celsius]] = points;
  const lawOf = ([level, knee, slope, heat]: number[]): Viscosity => {
    const n = 1 / (1 + (1 / first.n - 1) * Math.exp(slope));
    const law = { ...first, n, tau: first.tau * Math.exp(knee), A1: first.A1 * Math.exp(heat) };
    return {
      ...law,
      D1: (law.D1 * Math.exp(level) * restingViscosity(first, celsius)) / restingViscosity(law, celsius),
    };
  };
  const missesOf = (changes: number[]) =>
    points.map(([at, rate, viscosity]) => Math.log(viscosity / viscosityAt(lawOf(changes), at, rate)));
  const product = (a: number[], b: number[]) => a.reduce((sum, each, i) => sum + each * b[i], 0);
  let changes = KEPT.map(() => 0);
  for (let turn = 0; turn < TURNS; turn++) {
    const misses = missesOf(changes);
    const slopes = changes.map((own, k) => missesOf(changes.with(k, own + 1e-6)).map((m, i) => 1e6 * (misses[i] - m)));
    const steps = solveLinear(
      slopes.map((own, k) => [
        ...slopes.map((other, j) => product(own, other) + (j === k ? KEPT[k] : 0)),
        product(own, misses) - KEPT[k] * changes[k],
      ]),
    );
    if (!steps) break;
    const share = Math.min(1, 0.5 / Math.max(...steps.map(Math.abs)));
    changes = changes.map((own, k) => own + share * steps[k]);
  }
  return lawOf(changes);
}
