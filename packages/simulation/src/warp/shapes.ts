// The quadratic brick of 20 nodes, in a cell that runs from −1 to 1 along each axis. Each node's shape is a product of
// three curves: one that falls, one that rises, or, for a node on an edge, an arch.

export const NODES = 20;
/** Moments are kept for each power of each coordinate under this. */
export const POWERS = 5;
export const MOMENTS = POWERS ** 3;

export const [FALLS, RISES, ARCH] = [0, 1, 2];
/** From a curve's number to its slope's. */
const SLOPE = 3;
/** Their coefficients, and then their slopes'. */
const CURVES = [
  [0.5, -0.5, 0],
  [0.5, 0.5, 0],
  [1, 0, -1],
  [-0.5, 0, 0],
  [0.5, 0, 0],
  [0, -2, 0],
];
const PAIRS = CURVES.length ** 2;

/** Each node's three curves. */
export const KINDS = Array.from({ length: 27 }, (_, i) => [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)]).filter(
  (kinds) => kinds.filter((kind) => kind === ARCH).length < 2,
);
export const nodeOf = (kinds: number[]): number => KINDS.findIndex((own) => own.every((kind, k) => kind === kinds[k]));

/** A term is a product of three curves. The slope of node i along axis q is term 3·i + q. */
const TERMS = [
  ...KINDS.flatMap((kinds) => [0, 1, 2].map((q) => kinds.map((kind, k) => kind + (k === q ? SLOPE : 0)))),
  ...[-1, 0, 1, 2].map((q) => [0, 1, 2].map((k) => SLOPE + (k === q ? ARCH : RISES))),
];
/** The four terms from this one on, times their factors, are 1 and the three coordinates. */
export const LINEAR = { first: 3 * NODES, factors: [8, -2, -2, -2] };
const CURVE_OF = Uint8Array.from(TERMS.flat());

/** The coefficients of each product of two curves. */
const PRODUCTS = new Float64Array(PAIRS * POWERS);
for (const [a, one] of CURVES.entries())
  for (const [b, other] of CURVES.entries())
    for (const [i, u] of one.entries())
      for (const [j, v] of other.entries()) PRODUCTS[(a * CURVES.length + b) * POWERS + i + j] += u * v;

/** Integrates products of two terms over a solid, exactly, from its moments. */
export class Integrals {
  private readonly overZ = new Float64Array(PAIRS * POWERS * POWERS);
  private readonly overYZ = new Float64Array(PAIRS * PAIRS * POWERS);

  /** Z's power runs fastest in the moments, and X's slowest. */
  take(moments: Float64Array): void {
    const { overZ, overYZ } = this;
    for (let z = 0; z < PAIRS; z++) {
      for (let ab = 0; ab < POWERS * POWERS; ab++) {
        let sum = 0;
        for (let c = 0; c < POWERS; c++) sum += PRODUCTS[z * POWERS + c] * moments[ab * POWERS + c];
        overZ[z * POWERS * POWERS + ab] = sum;
      }
      for (let y = 0; y < PAIRS; y++)
        for (let a = 0; a < POWERS; a++) {
          let sum = 0;
          for (let b = 0; b < POWERS; b++) sum += PRODUCTS[y * POWERS + b] * overZ[(z * POWERS + a) * POWERS + b];
          overYZ[(z * PAIRS + y) * POWERS + a] = sum;
        }
    }
  }

  of(one: number, other: number): number {
    const x = CURVE_OF[3 * one] * CURVES.length + CURVE_OF[3 * other];
    const y = CURVE_OF[3 * one + 1] * CURVES.length + CURVE_OF[3 * other + 1];
    const z = CURVE_OF[3 * one + 2] * CURVES.length + CURVE_OF[3 * other + 2];
    let sum = 0;
    for (let a = 0; a < POWERS; a++) sum += PRODUCTS[x * POWERS + a] * this.overYZ[(z * PAIRS + y) * POWERS + a];
    return sum;
  }
}

const curvesAt = (at: number) => CURVES.map(([a, b, c]) => a + at * (b + at * c));

/** Each node's shape at a point. */
export function shapesAt(at: number[]): number[] {
  const [x, y, z] = at.map(curvesAt);
  return KINDS.map(([a, b, c]) => x[a] * y[b] * z[c]);
}

/** Writes each node's three slopes at a point. */
export function slopesAt(at: number[], slopes: Float64Array): void {
  const [x, y, z] = at.map(curvesAt);
  for (let i = 0; i < 3 * NODES; i++) slopes[i] = x[CURVE_OF[3 * i]] * y[CURVE_OF[3 * i + 1]] * z[CURVE_OF[3 * i + 2]];
}

/** Writes the integral of each power of a coordinate, between two of its values. */
export function powersBetween(from: number, to: number, integrals: Float64Array): Float64Array {
  for (let power = 0, low = from, high = to; power < POWERS; power++, low *= from, high *= to)
    integrals[power] = (high - low) / (power + 1);
  return integrals;
}
