import {
  add,
  circleCentre,
  cross,
  distance,
  dot,
  formatNumber,
  InputError,
  lerp,
  norm,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { GAP } from "../limits.ts";
import { shifted, unit } from "../space.ts";
import { Curve, Piece } from "./curve.ts";

const TURN = 2 * Math.PI;

/** centre + a cos θ + b sin θ: any arc of a circle or an ellipse. The angles are in radians. */
export function conic(centre: Vec3, a: Vec3, b: Vec3, from: number, to: number): Curve {
  const path = (t: number): Vec3 => {
    const angle = from + (to - from) * t;
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    return [
      centre[0] + a[0] * cosine + b[0] * sine,
      centre[1] + a[1] * cosine + b[1] * sine,
      centre[2] + a[2] * cosine + b[2] * sine,
    ];
  };
  return new Curve([new Piece(path, Math.max(1, Math.ceil(Math.abs(to - from) / (TURN / 4) - 1e-6)))]);
}

function checkEnds(from: Vec3, to: Vec3, normal: Vec3): void {
  if (distance(from, to) <= GAP)
    throw new InputError("An arc's two ends are the same point. For a whole turn, use circle");
  const off = Math.abs(dot(subtract(to, from), normal));
  if (off > GAP)
    throw new InputError(
      `One end of the arc is ${formatNumber(off)} mm further from the working plane than the other. Choose a plane that it lies along`,
    );
}

/** Counter-clockwise seen against `normal`. */
export function arcAbout(centre: Vec3, from: Vec3, to: Vec3, normal: Vec3): Curve {
  checkEnds(from, to, normal);
  const [a, end] = [subtract(from, centre), subtract(to, centre)];
  if (Math.abs(dot(a, normal)) > GAP) throw new InputError("The centre is not in the plane of the arc");
  if (Math.abs(norm(a) - norm(end)) > GAP)
    throw new InputError(
      `The ends are ${formatNumber(norm(a))} and ${formatNumber(norm(end))} mm from the centre, so no circle joins them`,
    );
  const b = cross(normal, a);
  return conic(centre, a, b, 0, (Math.atan2(dot(end, b), dot(end, a)) + TURN) % TURN);
}

/** Counter-clockwise seen against `normal`. */
export function arcOfRadius(from: Vec3, to: Vec3, radius: number, normal: Vec3, isLong: boolean): Curve {
  checkEnds(from, to, normal);
  const half = distance(from, to) / 2;
  if (radius < half - GAP)
    throw new InputError(
      `The ends are ${formatNumber(2 * half)} mm apart, so the radius must be at least ${formatNumber(half)}, not ${formatNumber(radius)}`,
    );
  const rise = Math.sqrt(Math.max(0, radius ** 2 - half ** 2));
  const left = unit(cross(normal, subtract(to, from)));
  return arcAbout(shifted(lerp(from, to, 0.5), left, isLong ? -rise : rise), from, to, normal);
}

export function arcThrough(from: Vec3, via: Vec3, to: Vec3): Curve {
  const [a, b] = [subtract(via, from), subtract(to, from)];
  const normal = cross(a, b);
  if (!(norm(normal) > (GAP / 10) * norm(b)) || norm(b) <= GAP)
    throw new InputError("The three points are in line, so no arc passes through them");
  return arcAbout(circleCentre(via, to, from), from, to, unit(normal));
}

/** The elliptical arc that leaves `from` towards `corner`, and comes to `to` from it. */
export function quarter(from: Vec3, corner: Vec3, to: Vec3): Curve {
  const [a, b] = [subtract(corner, to), subtract(corner, from)];
  if (norm(cross(unit(a), b)) <= GAP || norm(a) <= GAP) throw new InputError("The three points make no corner");
  return conic(add(from, subtract(to, corner)), a, b, 0, TURN / 4);
}
