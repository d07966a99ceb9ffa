/** The knots of one direction of a B-spline, each as often as it counts. */
export class Knots {
  private readonly flat: number[];
  private readonly period: number;

  constructor(
    readonly degree: number,
    readonly poles: number,
    knots: [value: number, count: number][],
    periodic = false,
  ) {
    const flat = knots.flatMap(([value, count]) => new Array<number>(count).fill(value));
    this.period = periodic ? flat[flat.length - 1] - flat[0] : 0;
    const lacking = degree + 1 - knots[0][1];
    this.flat = periodic
      ? Array.from({ length: flat.length + 2 * lacking }, (_, i) => {
          const turns = Math.floor((i - lacking) / poles);
          return flat[i - lacking - turns * poles] + turns * this.period;
        })
      : flat;
  }

  static bezier(degree: number): Knots {
    return new Knots(
      degree,
      degree + 1,
      [0, 1].map((value) => [value, degree + 1]),
    );
  }

  /** Cox and de Boor's weights of the poles from `first` on. Past an end, the last span runs on. */
  basis(parameter: number): { first: number; shares: number[] } {
    const { flat, degree, period } = this;
    const t = period ? parameter - period * Math.floor((parameter - flat[degree]) / period) : parameter;
    let [span, last] = [degree, flat.length - degree - 2];
    while (span < last) {
      const middle = (span + last + 1) >> 1;
      if (flat[middle] <= t) span = middle;
      else last = middle - 1;
    }
    const shares = [1];
    for (let j = 1; j <= degree; j++) {
      let carried = 0;
      for (let r = 0; r < j; r++) {
        const after = flat[span + r + 1] - t;
        const before = t - flat[span + r + 1 - j];
        const part = shares[r] / (after + before);
        shares[r] = carried + after * part;
        carried = before * part;
      }
      shares.push(carried);
    }
    return { first: span - degree, shares };
  }
}

const ONE_ROW = { first: 0, shares: [1] };

/** A point of a surface, or without `across` of a curve. `poles` has four numbers each: X, Y, Z and the weight. */
export function splinePoint(poles: number[], along: Knots, u: number, across?: Knots, v = 0): [number, number, number] {
  const rows = along.basis(u);
  const columns = across?.basis(v) ?? ONE_ROW;
  const width = across?.poles ?? 1;
  let x = 0;
  let y = 0;
  let z = 0;
  let total = 0;
  for (let i = 0; i < rows.shares.length; i++)
    for (let j = 0; j < columns.shares.length; j++) {
      const at = 4 * (((rows.first + i) % along.poles) * width + ((columns.first + j) % width));
      const share = rows.shares[i] * columns.shares[j] * poles[at + 3];
      x += share * poles[at];
      y += share * poles[at + 1];
      z += share * poles[at + 2];
      total += share;
    }
  return [x / total, y / total, z / total];
}
