import { cross, dot, InputError, lerp, norm, RADIANS, subtract, type Vec3, withoutPart } from "@toolroom/model";
import type { Curve } from "../curves/curve.ts";
import { GAP } from "../limits.ts";
import { shifted } from "../space.ts";
import { strain, stripsOf } from "./boundary.ts";
import { detailOf } from "./coons.ts";
import { Patch } from "./patch.ts";

/** Straight lines from one curve to another: the Coons patch whose other two boundaries are segments. */
export function ruled(from: Curve, given: Curve): Patch[] {
  if (from.isPoint && given.isPoint) throw new InputError("Two points span no surface");
  const turned = given.reversed();
  const to = strain(from, turned) < strain(from, given) - 1e-6 ? turned : given;
  return stripsOf(from, to).map(
    (strip) => new Patch((u, v) => lerp(strip.pieces[0].at(u), strip.pieces[1].at(u), v), [detailOf(strip), 1]),
  );
}

/** What `rotated` gives between circular rails, without having to draw them. `axis` has length 1. */
export function revolved(profile: Curve, origin: Vec3, axis: Vec3, degrees: number): Patch[] {
  const radii = profile
    .samples()
    .map((point) => withoutPart(subtract(point, origin), axis))
    .filter((radius) => norm(radius) > GAP);
  if (radii.some((radius, i) => i > 0 && dot(radius, radii[i - 1]) < 0))
    throw new InputError("The curve crosses the axis. End it there");
  return profile.pieces.map((piece) => {
    const map = (u: number, v: number) => {
      const point = piece.at(u);
      const radius = withoutPart(subtract(point, origin), axis);
      const angle = degrees * RADIANS * v;
      return shifted(shifted(point, radius, Math.cos(angle) - 1), cross(axis, radius), Math.sin(angle));
    };
    return new Patch(map, [piece.detail, Math.ceil(Math.abs(degrees) / 90)]);
  });
}
