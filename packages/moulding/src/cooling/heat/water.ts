import type { Circuit } from "@toolroom/model";
import { filmOf, lossOf, WATER_HEAT, type WaterLine, waterAt } from "@toolroom/simulation";
import { type Bore, pointIn } from "../bore.ts";
import { type Drilling, has, isDivided, wettedSpan } from "../network.ts";

/** mm³/s in a litre a minute. */
export const LITRE_A_MINUTE = 1e6 / 60;
/** The Reynolds number from which flow is fully turbulent. */
export const TURBULENT = 10_000;
/** K that the water may warm by along one circuit, and velocity heads lost at a drilled right angle. Generic. */
export const WARMING = 2;
export const TURN_LOSS = 1.3;
/** Of a half-round way, in the bore's diameters. */
const HALF_ROUND = Math.PI / (Math.PI + 2);

/** mm/s, for mm³/s. */
export const speedIn = (diameter: number, flow: number): number => flow / ((Math.PI * diameter ** 2) / 4);

/** mm³/s */
export function turbulentFlow(diameter: number, celsius: number): number {
  const { viscosity, density } = waterAt(celsius);
  return (TURBULENT * Math.PI * diameter * 1e6 * viscosity) / (4 * density);
}

/** mm³/s for one way through a circuit, which takes `heat` W. */
export const flowFor = (diameter: number, heat: number, celsius: number): number =>
  Math.max(turbulentFlow(diameter, celsius), heat / (WATER_HEAT * WARMING));

/** In bar, hoses aside. `flow` is the mm³/s of the whole circuit, which its branches share equally. */
export function pressureDrop(circuit: Circuit, flow: number, celsius: number): number {
  const { diameter, length, branches, shared, turns } = circuit;
  const speed = speedIn(diameter, flow);
  const own = lossOf(speed / branches, diameter, (length - shared) / branches, (TURN_LOSS * turns) / branches, celsius);
  return (own + lossOf(speed, diameter, shared, 0, celsius)) / 1e5;
}

/** Beside a blade or round a tube, the water has half the bore. */
export function lineOf(bore: Bore, isHalved: boolean, flow: number, celsius: number): WaterLine {
  const speed = (isHalved ? 2 : 1) * speedIn(2 * bore.radius, flow);
  return { ...bore, film: filmOf(speed, 2 * bore.radius * (isHalved ? HALF_ROUND : 1), celsius) };
}

/** Where water flows in these drillings, at `flow` mm³/s. */
export const linesIn = (drillings: Drilling[], flow: number, celsius: number): WaterLine[] =>
  drillings.flatMap((drilling) => {
    const [from, to] = wettedSpan(drilling).map((depth) => pointIn(drilling.bore, depth));
    return to ? lineOf({ from, to, radius: drilling.bore.radius }, isDivided(drilling), flow, celsius) : [];
  });

/** Without two hoses, its water stands. */
export const isFed = (group: Drilling[]): boolean => group.filter((each) => has(each, "nipple")).length >= 2;
