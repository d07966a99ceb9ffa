import { distance, lerp, type Vec3 } from "@toolroom/model";
import type { Uv } from "../boundary/geometry.ts";
import { lengthsAlong, polylineThrough } from "../boundary/interpolation.ts";
import { nearestOnSurface } from "../boundary/nearest.ts";

/** mm by which a ruled face may leave the mesh's for the sake of evener rulings. */
const SLACK = 0.015;

/** For some rulings of a face, how far along each of its two rails they are. */
export type Rulings = [number[], number[]];

export const allRulings = ([first, second]: Vec3[][]): Rulings => [lengthsAlong(first), lengthsAlong(second)];

/**
 * The fewest rulings that give the same face when the others are spread evenly between them. A reader of STEP finds an
 * edge on its face again from a few points, and loses it if the rulings bunch.
 */
export function fewestRulings(rails: Vec3[][]): Rulings {
  const lengths = allRulings(rails);
  const railAt = rails.map((rail, k) =>
    polylineThrough(
      lengths[k].map((length, i) => length + i * 1e-9),
      rail,
    ),
  );
  function between(first: number, last: number): number[] {
    const at = ([u, v]: Uv) => {
      const [near, far] = lengths.map((own, k) => railAt[k](own[first] + u * (own[last] - own[first])));
      return lerp(near, far, v);
    };
    const walked = (i: number) => lengths[0][i] + lengths[1][i] - lengths[0][first] - lengths[1][first];
    let worst = { i: 0, miss: SLACK };
    for (let i = first + 1; i < last; i++) {
      const middle = lerp(rails[0][i], rails[1][i], 0.5);
      const miss = distance(middle, at(nearestOnSurface({ at }, middle, [walked(i) / walked(last), 0.5, 0])));
      if (miss > worst.miss) worst = { i, miss };
    }
    return worst.i > 0 ? [...between(first, worst.i), ...between(worst.i, last)] : [last];
  }
  const kept = [0, ...between(0, rails[0].length - 1)];
  return [kept.map((i) => lengths[0][i]), kept.map((i) => lengths[1][i])];
}
