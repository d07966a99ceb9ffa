import {
  add,
  cross,
  distance,
  dot,
  lerp,
  localPoint,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import {
  axesAbout,
  axesRecord,
  CURVE,
  type Curve,
  curveOf,
  onPlane,
  SURFACE,
  type Surface,
  surfaceOf,
  type Uv,
} from "./geometry.ts";
import { cubic, evenly, pairsOf } from "./interpolation.ts";
import { nearestOnSurface, shareAlong } from "./nearest.ts";

/** mm by which a fitted curve or surface may miss what it stands for. */
export const FIT = 2e-5;
const MOST_HALVINGS = 9;
/** mm. A flatter arc is too far from its centre to be placed well. */
const MOST_RADIUS = 1e4;
/** A share of the slope. A smaller change in it is smoothed away. */
const KINK = 0.01;

type Points = (t: number) => Vec3[];

interface Station {
  t: number;
  points: Vec3[];
  /** The slopes on the way in and on the way out. */
  into: Vec3[];
  out: Vec3[];
}

function stationAt(pointsAt: Points, t: number, before: number, after: number): Station {
  const points = pointsAt(t);
  const slopes = (span: number) => {
    const h = span * 1e-3;
    const [near, far] = [pointsAt(t + h), pointsAt(t + 2 * h)];
    return points.map((p, k) => scale(subtract(scale(subtract(near[k], p), 4), subtract(far[k], p)), 0.5 / h));
  };
  const into = slopes(before > 0 ? -before : after);
  const out = before > 0 && after > 0 ? slopes(after) : into;
  if (into.some((slope, k) => distance(slope, out[k]) > KINK * norm(slope))) return { t, points, into, out };
  const mean = into.map((slope, k) => lerp(slope, out[k], 0.5));
  return { t, points, into: mean, out: mean };
}

/** Cubic B-splines with the same knots, for several curves at once. They may kink only at `stops`. */
function fitCubics(pointsAt: Points, stops: number[], gap: (a: Vec3, b: Vec3) => number = distance) {
  function refine(a: Station, b: Station, depth: number): Station[] {
    const span = b.t - a.t;
    const fits = (s: number) =>
      pointsAt(a.t + s * span).every((wanted, k) => {
        const found = wanted.map((_, c) =>
          cubic(a.points[k][c], a.out[k][c] * span, b.into[k][c] * span, b.points[k][c], s),
        );
        return gap(found as Vec3, wanted) <= FIT;
      });
    if (depth === MOST_HALVINGS || [0.5, 0.2, 0.8].every(fits)) return [b];
    const middle = stationAt(pointsAt, a.t + span / 2, span / 2, span / 2);
    return [...refine(a, middle, depth + 1), ...refine(middle, b, depth + 1)];
  }
  const first = stops.map((t, i) => stationAt(pointsAt, t, t - (stops[i - 1] ?? t), (stops[i + 1] ?? t) - t));
  const stations = [first[0], ...pairsOf(first).flatMap(([a, b]) => refine(a, b, 0))];
  const [poles, knots]: [Vec3[][], number[]] = [[], []];
  stations.forEach(({ t, points, into, out }, i) => {
    const [before, after] = [stations[i - 1], stations[i + 1]];
    const handle = (slopes: Vec3[], other: Station) =>
      points.map((p, k) => add(p, scale(slopes[k], (other.t - t) / 3)));
    const count = before && after ? (into === out ? 2 : 3) : 4;
    if (before) poles.push(handle(into, before));
    if (count > 2) poles.push(points);
    if (after) poles.push(handle(out, after));
    knots.push(t, count);
  });
  return { poles, knots };
}

export function splineThrough(at: Curve["at"], stops: number[], dimensions: number, gap?: typeof distance): Curve {
  const { poles, knots } = fitCubics((t) => [at(t)], stops, gap);
  const coordinates = poles.flatMap(([pole]) => pole.slice(0, dimensions));
  return curveOf([CURVE.spline, 0, 0, 3, poles.length, knots.length / 2, ...coordinates, ...knots], dimensions);
}

/** Straight lines between two rails. U is the rails' parameter, and V runs from 0 on the first to 1 on the second. */
export function ruledBetween(rails: Curve["at"][], stops: number[]): Surface {
  const { poles, knots } = fitCubics((t) => rails.map((rail) => rail(t)), stops);
  return surfaceOf([
    SURFACE.spline,
    0,
    0,
    0,
    0,
    3,
    1,
    poles.length,
    2,
    knots.length / 2,
    2,
    ...poles.flat(2),
    ...knots,
    0,
    2,
    1,
    2,
  ]);
}

export interface Stretch {
  curve: Curve;
  range: [number, number];
}

/** The straight line or the arc that passes through all the points in their order, if there is one. */
export function lineOrArc(points: Vec3[], tolerance = FIT): Stretch | undefined {
  const [start, end] = [points[0], points[points.length - 1]];
  if (points.every((point) => distance(point, lerp(start, end, shareAlong(start, end, point))) <= tolerance))
    return {
      curve: curveOf([CURVE.line, ...start, ...normalize(subtract(end, start))]),
      range: [0, distance(start, end)],
    };
  if (points.length < 4) return undefined;
  const closes = distance(start, end) < distance(start, points[points.length >> 1]);
  const [a, b] = (closes ? [1 / 3, 2 / 3] : [0.5, 1]).map((share) =>
    subtract(points[Math.round(share * (points.length - 1))], start),
  );
  const axis = cross(a, b);
  const arm = scale(cross(subtract(scale(b, dot(a, a)), scale(a, dot(b, b))), axis), 0.5 / dot(axis, axis));
  const axes = axesAbout(add(start, arm), normalize(axis), scale(arm, -1));
  const radius = norm(arm);
  if (!(radius < MOST_RADIUS)) return undefined;
  let turn = 0;
  for (const point of points.slice(1)) {
    const [x, y, z] = localPoint(axes, point);
    const step = (((Math.atan2(y, x) - turn) % (2 * Math.PI)) + 2 * Math.PI) % (2 * Math.PI);
    if (!(Math.hypot(Math.hypot(x, y) - radius, z) <= tolerance && step < Math.PI)) return undefined;
    turn += step;
  }
  return { curve: curveOf([CURVE.circle, ...axesRecord(axes), radius]), range: [0, Math.min(turn, 2 * Math.PI)] };
}

const withMiddles = (stops: number[], steps: number) => [
  stops[0],
  ...pairsOf(stops).flatMap(([a, b]) => evenly(a, b, steps).slice(1)),
];

/** A line or an arc if it can be, else a spline. */
export const simplestCurve = (at: Curve["at"], stops: number[]): Stretch =>
  lineOrArc(withMiddles(stops, 4).map(at)) ?? {
    curve: splineThrough(at, stops, 3),
    range: [stops[0], stops[stops.length - 1]],
  };

/** The curve in a surface's parameters that goes through `uvAt`. */
export function traceThrough(surface: Surface, uvAt: (t: number) => Uv, stops: number[]): Curve {
  const gap = (a: Uv, b: Uv) => distance(surface.at(a), surface.at(b));
  const [from, to] = [stops[0], stops[stops.length - 1]];
  const [start, end] = [uvAt(from), uvAt(to)];
  if (!withMiddles(stops, 4).every((t) => gap(uvAt(t), lerp(start, end, (t - from) / (to - from))) <= FIT))
    return splineThrough(uvAt, stops, 2, gap);
  const way = normalize(subtract(end, start));
  if (Math.abs(distance(start, end) - (to - from)) < 1e-7)
    return curveOf([CURVE.line, start[0] - from * way[0], start[1] - from * way[1], way[0], way[1]], 2);
  return curveOf([CURVE.spline, 0, 0, 1, 2, 2, start[0], start[1], end[0], end[1], from, 2, to, 2], 2);
}

/** A curve that lies on a surface, in its parameters. `seedAt` gives them roughly. */
export const traceOf = (surface: Surface, curve: Curve, stops: number[], seedAt: (t: number) => Uv): Curve =>
  surface.plane
    ? onPlane(surface.plane, curve)
    : traceThrough(surface, (t) => nearestOnSurface(surface, curve.at(t), seedAt(t)), stops);
