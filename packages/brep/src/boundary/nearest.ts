import { add, distance, dot, localPoint, norm, scale, subtract, type Vec3 } from "@toolroom/model";
import { type Curve, type Surface, slopesOf, type Uv } from "./geometry.ts";

/** Where `dot(normal, place)` equals `offset`. */
export interface Plane {
  normal: Vec3;
  offset: number;
}

export const heightOver = ({ normal, offset }: Plane, at: Vec3): number => dot(normal, at) - offset;

/** How much more a miss of a plane counts than the same distance from the target, both squared. */
const STIFFNESS = 1e7;
/** mm */
const SETTLED = 1e-8;
const MOST_STEPS = 30;

/** Gauss and Newton's method. A step is halved until the surface is near enough to flat over it. */
function descend(surface: Pick<Surface, "at">, target: Vec3, seed: Uv, planes: Plane[]): Uv {
  const product = (a: Vec3, b: Vec3) =>
    planes.reduce((sum, { normal }) => sum + STIFFNESS * dot(normal, a) * dot(normal, b), dot(a, b));
  let [uv, at] = [seed, surface.at(seed)];
  for (let i = 0; i < MOST_STEPS; i++) {
    const [du, dv] = slopesOf(surface, uv);
    const pull = planes.reduce(
      (sum, plane) => add(sum, scale(plane.normal, -STIFFNESS * heightOver(plane, at))),
      subtract(target, at),
    );
    // A little damping leaves alone a parameter that moves nothing, as at a pole.
    const damping = 1e-12 * (dot(du, du) + dot(dv, dv));
    const [a, b, c] = [product(du, du) + damping, product(du, dv), product(dv, dv) + damping];
    const [p, q] = [dot(du, pull), dot(dv, pull)];
    let step = scale([c * p - b * q, a * q - b * p, 0], 1 / (a * c - b * b));
    let move = add(scale(du, step[0]), scale(dv, step[1]));
    if (!(norm(move) > SETTLED)) break;
    let next = surface.at(add(uv, step));
    while (distance(next, add(at, move)) > 0.3 * norm(move) && norm(move) > SETTLED) {
      [step, move] = [scale(step, 0.5), scale(move, 0.5)];
      next = surface.at(add(uv, step));
    }
    [uv, at] = [add(uv, step), next];
  }
  return uv;
}

/** The place near `seed` that is nearest to `target`, among those that come as near to all `planes` as any can. */
export function nearestOnSurface(
  surface: Pick<Surface, "at" | "plane">,
  target: Vec3,
  seed: Uv,
  planes: Plane[] = [],
): Uv {
  const [u, v] = surface.plane ? localPoint(surface.plane, target) : descend(surface, target, seed, []);
  return planes.length > 0 ? descend(surface, target, [u, v, 0], planes) : [u, v, 0];
}

export const nearestOnCurve = (curve: Pick<Curve, "at">, target: Vec3, seed: number, planes: Plane[] = []): number =>
  nearestOnSurface({ at: ([t]) => curve.at(t) }, target, [seed, 0, 0], planes)[0];

/** Where between `from` and `to` a function changes its sign, which it must do. */
export function rootOf(value: (t: number) => number, from: number, to: number): number {
  let [positive, other] = value(from) > 0 ? [from, to] : [to, from];
  for (let i = 0; i < 44; i++) {
    const middle = (positive + other) / 2;
    if (value(middle) > 0) positive = middle;
    else other = middle;
  }
  return (positive + other) / 2;
}

/** How far from `a` to `b` the nearest place to `point` is, from 0 to 1. */
export function shareAlong(a: Vec3, b: Vec3, point: Vec3): number {
  const way = subtract(b, a);
  return Math.min(1, Math.max(0, dot(subtract(point, a), way) / dot(way, way) || 0));
}
