import { cross, dot, scale, type Vec3 } from "@toolroom/model";
import type { Brick } from "./bricks.ts";
import { blockAt } from "./frontal.ts";
import { FALLS, Integrals, LINEAR, MOMENTS, NODES, nodeOf, POWERS, powersBetween, RISES, slopesAt } from "./shapes.ts";

/** How a speck of the product would grow if it were free: by `even` all round, and by `along` more in a unit `way`. */
export interface Strain {
  even: number;
  fibre?: { along: number; way: Vec3 };
}

/** The stiffness of the empty part of a cell, against the solid's. It keeps a sliver's nodes in place. */
const EMPTY = 1e-8;
/** In a cell's own units squared. It keeps a fit through samples that lie in one plane. */
const BLUR = 1e-6;

const SPAN = powersBetween(-1, 1, new Float64Array(POWERS));
const WHOLE = Float64Array.from(
  { length: MOMENTS },
  (_, i) => SPAN[i % POWERS] * SPAN[Math.floor(i / POWERS) % POWERS] * SPAN[Math.floor(i / POWERS ** 2)],
);
/** Three corners, and the axes along which each is held. Six supports take no load from a body in balance. */
const SUPPORTS: [node: number, axes: number[]][] = [
  [nodeOf([FALLS, FALLS, FALLS]), [0, 1, 2]],
  [nodeOf([RISES, FALLS, FALLS]), [1, 2]],
  [nodeOf([FALLS, RISES, FALLS]), [2]],
];

/** Gives the mean and the three slopes of the linear field that fits values at these points best, about the origin. */
function linearFit(points: number[][]): (values: Float64Array) => number[] {
  const meanOf = (valueAt: (s: number) => number) => {
    let sum = 0;
    for (let s = 0; s < points.length; s++) sum += valueAt(s);
    return sum / points.length;
  };
  const each = (valueAt: (k: number) => number): Vec3 => [valueAt(0), valueAt(1), valueAt(2)];
  const middle = each((k) => meanOf((s) => points[s][k]));
  const offs = points.map((at) => each((k) => at[k] - middle[k]));
  const [a, b, c] = [0, 1, 2].map((i) => each((k) => meanOf((s) => offs[s][i] * offs[s][k]) + (i === k ? BLUR : 0)));
  const inverse = [cross(b, c), cross(c, a), cross(a, b)].map((row) => scale(row, 1 / dot(a, cross(b, c))));
  return (values) => {
    const trend = each((k) => meanOf((s) => offs[s][k] * values[s]));
    const slopes = each((k) => dot(inverse[k], trend));
    return [meanOf((s) => values[s]) - dot(slopes, middle), ...slopes];
  };
}

/** Bricks of one size, in an isotropic solid. Its modulus is the same everywhere, and so plays no part. */
export class Element {
  private readonly integrals = new Integrals();
  /** Lamé's first constant, in shear moduli. */
  private readonly lame: number;
  /** From a slope in a cell's own units to one in mm. */
  private readonly rates: number[];

  constructor(sizes: number[], poisson: number) {
    this.lame = (2 * poisson) / (1 - 2 * poisson);
    this.rates = sizes.map((size) => 2 / size);
  }

  /** `strains` has each sample's, for each load. One brick of a solid must be `held`. */
  matrixOf(brick: Brick, strains: Strain[][], isHeld: boolean): Float64Array {
    this.integrals.take(brick.moments.map((moment, i) => moment + EMPTY * WHOLE[i]));
    const matrix = new Float64Array(blockAt(NODES + 1, 0));
    this.addStiffness(matrix);
    this.addLoads(matrix, brick, strains);
    if (isHeld) for (const [node, axes] of SUPPORTS) for (const k of axes) matrix[blockAt(node, node) + 4 * k] *= 2;
    return matrix;
  }

  private addStiffness(matrix: Float64Array): void {
    const { integrals, lame, rates } = this;
    for (let i = 0, at = 0; i < NODES; i++)
      for (let j = 0; j <= i; j++, at += 9)
        for (let p = 0; p < 3; p++)
          for (let q = 0; q < 3; q++) {
            const product = rates[p] * rates[q] * integrals.of(3 * i + p, 3 * j + q);
            matrix[at + 3 * q + p] += lame * product;
            matrix[at + 3 * p + q] += product;
            if (p === q) for (let k = 0; k < 9; k += 4) matrix[at + k] += product;
          }
  }

  /**
   * A thin wall magnifies any mismatch between its stiffness and its load. So the linear part of the stress is integrated
   * as exactly as the stiffness is, and only what is left over by the samples.
   */
  private addLoads(matrix: Float64Array, { samples, moments }: Brick, strains: Strain[][]): void {
    const { integrals, lame, rates } = this;
    const [fit, weight] = [linearFit(samples), moments[0] / samples.length];
    const slopes = new Float64Array(3 * NODES * samples.length);
    // What the samples miss of the integral of each slope, times 1 and each coordinate.
    const missed = Float64Array.from(
      { length: 12 * NODES },
      (_, i) => LINEAR.factors[i % 4] * integrals.of(i >> 2, LINEAR.first + (i % 4)),
    );
    for (const [s, at] of samples.entries()) {
      slopesAt(at, slopes.subarray(3 * NODES * s));
      for (let term = 0; term < 3 * NODES; term++) {
        const own = weight * slopes[3 * NODES * s + term];
        missed[4 * term] -= own;
        for (let k = 0; k < 3; k++) missed[4 * term + k + 1] -= own * at[k];
      }
    }
    const stresses = new Float64Array(samples.length);
    for (const load of strains[0].keys())
      for (let p = 0; p < 3; p++)
        for (let q = 0; q < 3; q++) {
          for (let s = 0; s < samples.length; s++) {
            const { even, fibre } = strains[s][load];
            stresses[s] = p === q ? (3 * lame + 2) * even + lame * (fibre?.along ?? 0) : 0;
            if (fibre) stresses[s] += 2 * fibre.along * fibre.way[p] * fibre.way[q];
          }
          if (stresses.every((stress) => stress === 0)) continue;
          const linear = fit(stresses);
          for (let node = 0, term = q; node < NODES; node++, term += 3) {
            let sum = 0;
            for (let s = 0; s < samples.length; s++) sum += weight * stresses[s] * slopes[3 * NODES * s + term];
            for (let k = 0; k < 4; k++) sum += linear[k] * missed[4 * term + k];
            matrix[blockAt(NODES, node) + 3 * p + load] += rates[q] * sum;
          }
        }
  }
}
