import { distance, scale, subtract, type Vec3 } from "@toolroom/model";
import { Knots } from "./b-spline.ts";
import { CURVE, type Curve, curveOf, SURFACE, type Surface, surfaceOf } from "./geometry.ts";
import { pairsOf } from "./interpolation.ts";

const DEGREES = [1, 3, 5];
/** In one direction. */
const MOST_SPANS = 160;
const MOST_ROUNDS = 14;
const CURVE_ROUNDS = 7;

/** One direction of a spline, and the parameters at which it is made to pass through what it stands for. */
class Direction {
  readonly knots: [value: number, count: number][];
  readonly sites: number[];
  readonly basis: Knots;

  /** It may kink at `kinks`, which are among its `stops`. */
  constructor(
    readonly degree: number,
    readonly stops: number[],
    private readonly kinks: number[],
  ) {
    const isEnd = (i: number) => i === 0 || i === stops.length - 1;
    this.knots = stops.map((t, i) => [t, isEnd(i) ? degree + 1 : kinks.includes(t) ? degree : 1]);
    const flat = this.knots.flatMap(([t, count]) => new Array<number>(count).fill(t));
    // Greville's points, at which the equations can be solved without pivoting (de Boor).
    this.sites = flat
      .slice(degree + 1)
      .map((_, i) => flat.slice(i + 1, i + 1 + degree).reduce((a, b) => a + b) / degree);
    this.basis = new Knots(degree, this.sites.length, this.knots);
  }

  /** The poles of several curves, from their points. Both are listed by site, and then by curve. */
  solve(points: Vec3[][]): Vec3[][] {
    const { degree, sites } = this;
    const poles = [...points];
    const rows = sites.map((t) => {
      const { first, shares } = this.basis.basis(t);
      const row = new Float64Array(sites.length);
      row.set(shares, first);
      return row;
    });
    const take = (i: number, k: number) => {
      const share = rows[i][k] / rows[k][k];
      if (share === 0) return;
      for (let j = k; j <= k + degree && j < sites.length; j++) rows[i][j] -= share * rows[k][j];
      rows[i][k] = 0;
      poles[i] = poles[i].map((pole, curve) => subtract(pole, scale(poles[k][curve], share)));
    };
    for (let k = 0; k < sites.length; k++) for (let i = k + 1; i <= k + degree && i < sites.length; i++) take(i, k);
    for (let k = sites.length - 1; k > 0; k--) for (let i = Math.max(0, k - degree); i < k; i++) take(i, k);
    return poles.map((row, k) => row.map((pole) => scale(pole, 1 / rows[k][k])));
  }

  /** Of a higher degree, or else with the spans halved where it `misses`. Itself if it misses nowhere. */
  refined(misses: (t: number) => boolean): Direction {
    const { degree, stops, kinks } = this;
    const middles = pairsOf(stops).flatMap(([a, b]) =>
      [0.13, 0.45, 0.87].some((share) => misses(a + share * (b - a))) ? [(a + b) / 2] : [],
    );
    if (middles.length === 0 || stops.length > MOST_SPANS) return this;
    const higher = DEGREES[DEGREES.indexOf(degree) + 1];
    return new Direction(higher ?? degree, higher ? stops : [...stops, ...middles].sort((a, b) => a - b), kinks);
  }
}

/**
 * Splines with the same knots: one in space through the first of `pointsAt`, and one in a surface's parameters through
 * each of the others. They are refined wherever they `miss`, by the caller's measure.
 */
export function splineCurves(
  pointsAt: (t: number) => Vec3[],
  range: [number, number],
  miss: (curves: Curve[], t: number) => boolean,
): Curve[] {
  let along = new Direction(DEGREES[1], range, []);
  for (let round = 0; ; round++) {
    const { degree, sites, knots } = along;
    const curves = transposed(along.solve(sites.map(pointsAt))).map((poles, k) => {
      const dimensions = k === 0 ? 3 : 2;
      const coordinates = poles.flatMap((pole) => pole.slice(0, dimensions));
      return curveOf(
        [CURVE.spline, 0, 0, degree, poles.length, knots.length, ...coordinates, ...knots.flat()],
        dimensions,
      );
    });
    const finer = along.refined((t) => miss(curves, t));
    if (finer === along || round === CURVE_ROUNDS) return curves;
    along = finer;
  }
}

const transposed = (rows: Vec3[][]) => rows[0].map((_, j) => rows.map((row) => row[j]));

/**
 * A B-spline with the same parameters as `at`, to within `tolerance` mm of it, so curves on the one lie on the other.
 * `us` and `vs` are the ends of each direction, and any places between where its slope jumps.
 */
export function splineSurface(at: Surface["at"], us: number[], vs: number[], tolerance: number): Surface {
  let [u, v] = [us, vs].map((stops) => new Direction(DEGREES[0], stops, stops));
  for (let round = 0; ; round++) {
    const points = u.sites.map((s) => v.sites.map((t) => at([s, t, 0])));
    const poles = transposed(v.solve(transposed(u.solve(points))));
    const sizes = [u.degree, v.degree, u.sites.length, v.sites.length, u.knots.length, v.knots.length];
    const surface = surfaceOf([
      SURFACE.spline,
      0,
      0,
      0,
      0,
      ...sizes,
      ...poles.flat(2),
      ...[u, v].flatMap(({ knots }) => knots.flat()),
    ]);
    // Along a row of sites, all the error is that of the other direction.
    const misses = (s: number, t: number) => !(distance(surface.at([s, t, 0]), at([s, t, 0])) <= tolerance / 2);
    const [rows, columns] = [u.sites, v.sites];
    const finer = [
      u.refined((s) => columns.some((t) => misses(s, t))),
      v.refined((t) => rows.some((s) => misses(s, t))),
    ];
    if (finer[0] === u && finer[1] === v) {
      // A bulge between straight borders shows on no row of sites.
      const middles = ({ stops }: Direction) => pairsOf(stops).map(([a, b]) => a + 0.45 * (b - a));
      const bulges = u.degree + v.degree === 2 && middles(u).some((s) => middles(v).some((t) => misses(s, t)));
      if (!bulges) return surface;
      finer[0] = u.refined(() => true);
    }
    if (round === MOST_ROUNDS) return surface;
    [u, v] = finer;
  }
}
