import { add, cross, distance, lerp, scale, subtract, type Vec3 } from "@toolroom/model";

export const evenly = (from: number, to: number, steps: number): number[] =>
  Array.from({ length: steps + 1 }, (_, i) => (i === steps ? to : from + ((to - from) * i) / steps));

export const pairsOf = <T>(items: T[]): [T, T][] => items.slice(1).map((item, i) => [items[i], item]);

/** The distance along a polyline to each of its points. */
export function lengthsAlong(points: Vec3[]): number[] {
  let length = 0;
  return points.map((point, i) => {
    length += i > 0 ? distance(points[i - 1], point) : 0;
    return length;
  });
}

/** Which interval of ascending `stops` holds `t`, and how far through it. The end intervals run on. */
export function intervalOf(stops: number[], t: number): [index: number, share: number] {
  let [first, last] = [0, stops.length - 2];
  while (first < last) {
    const middle = (first + last + 1) >> 1;
    if (stops[middle] <= t) first = middle;
    else last = middle - 1;
  }
  return [first, (t - stops[first]) / (stops[first + 1] - stops[first])];
}

export const polylineThrough = (stops: number[], points: Vec3[]) => (t: number) => {
  const [i, share] = intervalOf(stops, t);
  return lerp(points[i], points[i + 1], share);
};

/** Hermite's cubic, with its slopes taken over the whole of it. */
export function cubic(from: number, out: number, into: number, to: number, s: number): number {
  const rise = to - from;
  return from + s * (out + s * (3 * rise - 2 * out - into + s * (out + into - 2 * rise)));
}

/** One coordinate's cubics. `blend` gives the slope at a stop from the chords on each side of it and their spans. */
function cubics(stops: number[], values: number[], blend: (a: number, b: number, ha: number, hb: number) => number) {
  const spans = pairsOf(stops).map(([a, b]) => b - a);
  const chords = spans.map((span, i) => (values[i + 1] - values[i]) / span);
  const inner = pairsOf(chords).map(([a, b], i) => blend(a, b, spans[i], spans[i + 1]));
  const end = (at: 0 | -1) => 2 * (chords.at(at) ?? 0) - (inner.at(at) ?? chords[0]);
  const slopes = [end(0), ...inner, end(-1)];
  return (t: number) => {
    const [i, share] = intervalOf(stops, t);
    return cubic(values[i], slopes[i] * spans[i], slopes[i + 1] * spans[i], values[i + 1], share);
  };
}

/** A curve without kinks through the points. The longer chord sets each slope, so that a straight does not bulge beside a bend. */
export function smoothThrough(stops: number[], points: Vec3[]): (t: number) => Vec3 {
  const [x, y, z] = [0, 1, 2].map((k) =>
    cubics(
      stops,
      points.map((point) => point[k]),
      (a, b, ha, hb) => (a * ha + b * hb) / (ha + hb),
    ),
  );
  return (t) => [x(t), y(t), z(t)];
}

/** A function without kinks through ascending values, which never falls. */
export const risingThrough = (stops: number[], values: number[]): ((t: number) => number) =>
  cubics(stops, values, (a, b) => (2 * a * b) / (a + b) || 0);

/** The middle of a set of points. */
export const meanOf = (points: Vec3[]): Vec3 => scale(points.reduce(add, [0, 0, 0]), 1 / points.length);

/** Twice the area within a closed polygon, along its normal. */
export function areaVectorOf(points: Vec3[]): Vec3 {
  const arms = points.map((point) => subtract(point, points[0]));
  return pairsOf(arms).reduce((sum: Vec3, [a, b]) => add(sum, cross(a, b)), [0, 0, 0]);
}
