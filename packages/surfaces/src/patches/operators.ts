import {
  cross,
  dot,
  InputError,
  norm,
  pointText,
  RADIANS,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { GAP } from "../limits.ts";
import { planeThrough, shifted, unit } from "../space.ts";
import type { Boundary, Strip } from "./boundary.ts";

/** How a profile is carried along the rails. docs/development/methods.md derives them. */
export type Carriage = "plain" | "rotated" | "scaled";

/** A place along the rails: `t` within one of their strips, and the chord from rail to rail there. */
interface Station {
  strip: Strip;
  t: number;
  chord: Vec3;
}

/** R(v): takes a profile's bulge to a station. */
export type Operator = (bulge: Vec3, station: Station) => Vec3;

/** A rail that turns by more than this at a joint has a corner. */
const CORNER = Math.cos(0.05 * RADIANS);

const unmoved: Operator = (bulge) => bulge;

/** Square to `axis`, turns and stretches a vector as `from` must be to become `to`. Along it, stretches by `rise`. */
function carry(vector: Vec3, axis: Vec3, from: Vec3, to: Vec3, rise: number): Vec3 {
  const level = withoutPart(vector, axis);
  const size = dot(from, from);
  const turned = shifted(scale(level, dot(from, to) / size), cross(axis, level), dot(cross(from, to), axis) / size);
  return shifted(turned, axis, rise * dot(vector, axis));
}

function checkSmooth(strips: Strip[], rail: number): void {
  for (const [i, { pieces }] of strips.entries())
    if (i > 0 && dot(strips[i - 1].pieces[rail].tangent(1), pieces[rail].tangent(0)) < CORNER)
      throw new InputError(
        `The rail has a corner at ${pointText(pieces[rail].at(0))}, where the turning profile would tear. Round it, or end the patch there`,
      );
}

/** R₀ and R₁. `up` is the axis where both rails are straight, and so have no plane. */
export function operatorsOf(
  carriage: Carriage,
  { profiles, rails }: Boundary,
  strips: Strip[],
  up: Vec3,
): [Operator, Operator] {
  const planes = carriage === "plain" ? [] : rails.map((rail) => planeThrough(rail.samples()));
  const guide = planes.findIndex((plane) => plane !== undefined);
  if (carriage === "plain" || (carriage === "rotated" && guide < 0)) return [unmoved, unmoved];
  const axis = planes[guide]?.normal ?? up;
  const heading = ({ strip, t }: Omit<Station, "chord">) => unit(withoutPart(strip.pieces[guide].tangent(t), axis));

  const operatorFrom = (strip: Strip, t: number): Operator => {
    const chord = subtract(strip.pieces[1].at(t), strip.pieces[0].at(t));
    const [level, height] = [withoutPart(chord, axis), dot(chord, axis)];
    const isScaled = carriage === "scaled";
    const rise = (to: Station, otherwise: number) =>
      isScaled && Math.abs(height) > GAP ? dot(to.chord, axis) / height : otherwise;
    if (isScaled && norm(level) > GAP)
      return (bulge, to) => {
        const reached = withoutPart(to.chord, axis);
        return carry(bulge, axis, level, reached, rise(to, norm(reached) / norm(level)));
      };
    if (guide < 0) return (bulge, to) => shifted(withoutPart(bulge, axis), axis, rise(to, 1) * dot(bulge, axis));
    checkSmooth(strips, guide);
    const start = heading({ strip, t });
    return (bulge, to) => carry(bulge, axis, start, heading(to), rise(to, 1));
  };
  // A point has no bulge to carry.
  return [
    profiles[0].isPoint ? unmoved : operatorFrom(strips[0], 0),
    profiles[1].isPoint ? unmoved : operatorFrom(strips[strips.length - 1], 1),
  ];
}
