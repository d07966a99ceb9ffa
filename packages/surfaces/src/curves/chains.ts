import { cross, distance, dot, formatNumber, InputError, lerp, pointText, subtract, type Vec3 } from "@toolroom/model";
import { GAP } from "../limits.ts";
import { shifted, unit } from "../space.ts";
import { arcAbout } from "./arcs.ts";
import { Curve, Piece } from "./curve.ts";

export function checkApart(points: Vec3[]): void {
  const i = points.findIndex((point, k) => k > 0 && distance(point, points[k - 1]) <= GAP);
  if (i >= 0) throw new InputError(`Points ${i} and ${i + 1} are both at ${pointText(points[i])}`);
}

export function polyline(points: Vec3[]): Curve {
  checkApart(points);
  return new Curve(points.slice(1).map((to, i) => new Piece((t) => lerp(points[i], to, t))));
}

const nearestEnd = (point: Vec3, { first, last }: Curve) => Math.min(distance(point, first), distance(point, last));

/** Curves end to end, in the order given. Each is turned round if it has to be. */
export function chain([head, ...rest]: Curve[]): Curve {
  const isBackwards = rest.length > 0 && nearestEnd(head.first, rest[0]) < nearestEnd(head.last, rest[0]) - GAP;
  const pieces = [...(isBackwards ? head.reversed() : head).pieces];
  for (const [i, curve] of rest.entries()) {
    const end = pieces[pieces.length - 1].at(1);
    const gap = nearestEnd(end, curve);
    if (gap > GAP)
      throw new InputError(
        `Curve ${i + 2} misses the end of curve ${i + 1}, at ${pointText(end)}, by ${formatNumber(gap)} mm`,
      );
    pieces.push(...(distance(end, curve.first) <= GAP ? curve : curve.reversed()).pieces);
  }
  return new Curve(pieces);
}

/** A polyline with a fillet at each corner. A closed one starts where its first straight does. */
export function rounded(points: Vec3[], radius: number): Curve {
  checkApart(points);
  const last = points.length - 1;
  const isClosed = distance(points[0], points[last]) <= GAP;
  const corners = points.map((at, i) => {
    if (!isClosed && (i === 0 || i === last)) return { reach: 0, into: at, out: at, arc: [] };
    const [back, on] = [points[i - 1] ?? points[last - 1], points[i + 1] ?? points[1]].map((to) =>
      unit(subtract(to, at)),
    );
    const half = Math.acos(Math.max(-1, Math.min(1, dot(back, on)))) / 2;
    const reach = radius / Math.tan(half);
    if (reach <= GAP) return { reach: 0, into: at, out: at, arc: [] };
    if (half < 1e-3) throw new InputError(`The line turns back on itself at ${pointText(at)}`);
    const [into, out] = [shifted(at, back, reach), shifted(at, on, reach)];
    const centre = shifted(at, unit(lerp(back, on, 0.5)), radius / Math.sin(half));
    return { reach, into, out, arc: arcAbout(centre, into, out, unit(cross(on, back))).pieces };
  });
  const pieces = corners.slice(1).flatMap((corner, i) => {
    const side = distance(points[i], points[i + 1]);
    const straight = side - corners[i].reach - corner.reach;
    if (straight < -GAP)
      throw new InputError(
        `A radius of ${formatNumber(radius)} does not fit the side from ${pointText(points[i])} to ${pointText(points[i + 1])}`,
      );
    return [...(straight > GAP ? polyline([corners[i].out, corner.into]).pieces : []), ...corner.arc];
  });
  return new Curve(pieces);
}
