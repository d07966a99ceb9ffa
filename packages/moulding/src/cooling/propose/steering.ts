import { meshBox } from "@toolroom/geometry";
import { add, HOT_SPOT, type Mesh, scale, unlessRefused, type Vec3 } from "@toolroom/model";
import { raysOf } from "../../rays.ts";
import type { Bore } from "../bore.ts";
import { coarseMoulding } from "../heat/coarse.ts";
import type { Heating } from "../heat/heating.ts";
import { coolLevelOf, hotAmong, TOLERATED_SHARE } from "../heat/hot.ts";
import { evenWater, idealWater, spotsWith, type Water } from "../heat/ideal-water.ts";
import type { Side } from "../sides.ts";
import { Forecast } from "./forecast.ts";

/** K over the cool steel that do no harm. It is well short of a hot spot, since an even mould also has the shorter cycle. */
const HARMLESS = HOT_SPOT / 3;
/** K kept in hand, since a proposal solves without its cross lines and supply lines. */
export const SPARE = 1;
/** A forecast has at most about so many spots. */
const FORECAST_SPOTS = 350;

/** The half whose steel lies at a point beside the product. A side action's is cooled by the half that is nearer. */
function sideAt(mesh: Mesh, [x, y, z]: Vec3): Side {
  const plastic = raysOf(mesh)(x, y);
  const [isUnder, isOver] = [plastic.some(([from]) => from > z), plastic.some(([, to]) => to < z)];
  return (isUnder === isOver ? z < 0 : isUnder) ? "core" : "cavity";
}

/** The temperatures that a proposal goes by, for all its tries at one impression. */
export class Steering {
  /** Where a half has no water yet, it is taken to have this. */
  readonly even: Water;
  /** Of each spot: a point in its steel, and the half that has it. */
  readonly spots: { at: Vec3; side: Side }[];
  private readonly solved = new Map<string, Float64Array | undefined>();

  constructor(
    readonly mesh: Mesh,
    readonly halves: Record<Side, Mesh>,
  ) {
    this.even = evenWater(meshBox(mesh));
    this.spots = coarseMoulding(mesh)
      .spots.map(({ at, out }) => add(at, scale(out, 0.05)))
      .map((at) => ({ at, side: sideAt(mesh, at) }));
  }

  /** The °C at each spot. Absent where the process never cools the product, which its build reports. */
  solve(heating: Heating, water: Water): Float64Array | undefined {
    const key = JSON.stringify([heating, water]);
    if (!this.solved.has(key))
      this.solved.set(
        key,
        unlessRefused(() => spotsWith(this.mesh, heating, water)),
      );
    return this.solved.get(key);
  }

  /** For one half, from a solve with this water. */
  forecast(heating: Heating, water: Water, side: Side): Forecast | undefined {
    const celsius = this.solve(heating, water);
    if (!celsius) return undefined;
    const isHot = hotAmong(celsius, HARMLESS).length >= TOLERATED_SHARE * celsius.length;
    const ideal = isHot ? unlessRefused(() => idealWater(this.mesh, this.halves, heating)) : undefined;
    const own = [...celsius.keys()].filter((i) => this.spots[i].side === side);
    const stride = Math.ceil(own.length / FORECAST_SPOTS);
    const some = own.filter((_, i) => i % stride === 0);
    const [inlet, level] = [heating.running.water, coolLevelOf(celsius)];
    const risesOf = (all: Float64Array) => some.map((i) => Math.max(0.1, all[i] - inlet));
    return new Forecast(
      some.map((i) => this.spots[i].at),
      // Slender steel stays hot with any water, and must not outweigh the rest.
      some.map((i) => Math.max(level + HARMLESS, (ideal?.celsius[i] ?? 0) - HARMLESS) - inlet),
      stride / celsius.length,
      { bores: water[side], rises: risesOf(celsius) },
      ideal && { bores: ideal.water[side], rises: risesOf(ideal.celsius) },
    );
  }
}

/** How often a half may be routed. */
const ROUNDS = 2;

/** The square of a forecast's harm. */
function harmOf(celsius: Float64Array): number {
  const level = coolLevelOf(celsius) + HARMLESS;
  return celsius.reduce((sum, each) => sum + Math.max(0, each - level) ** 2, 0) / celsius.length;
}

/**
 * Routes one half by a forecast, and solves that. While it leaves a hot spot there, routes again by that solve, and
 * keeps the coolest. `known` is the water so far.
 */
export function steer<T extends { bores: Bore[] }>(
  steering: Steering | undefined,
  heating: Heating | undefined,
  known: Partial<Water>,
  side: Side,
  route: (forecast: Forecast | undefined) => T | undefined,
): T | undefined {
  if (!steering || !heating) return route(undefined);
  let water = { ...steering.even, ...known };
  let best: { routed: T; harm: number } | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const routed = route(steering.forecast(heating, water, side));
    if (!routed) break;
    water = { ...water, [side]: routed.bores };
    const celsius = steering.solve(heating, water);
    if (!celsius) return routed;
    if (!best || harmOf(celsius) < best.harm) best = { routed, harm: harmOf(celsius) };
    const hot = hotAmong(celsius, SPARE).filter((i) => steering.spots[i].side === side);
    if (hot.length < (TOLERATED_SHARE / 2) * celsius.length) break;
  }
  return best?.routed;
}
