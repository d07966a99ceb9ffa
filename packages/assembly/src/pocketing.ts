import { compose, type Frame, invert, type Vec3 } from "@toolroom/model";
import type { Instance } from "./instances.ts";

const tidy = ([a, b, c]: Vec3): Vec3 => [
  Math.round(a * 1e9) / 1e9,
  Math.round(b * 1e9) / 1e9,
  Math.round(c * 1e9) / 1e9,
];

/** `inner` in the coordinates of `outer`, rid of float noise so that equal placements give equal keys. */
export function relativeFrame(outer: Frame, inner: Frame): Frame {
  const { origin, x, y, z } = compose(invert(outer), inner);
  return { origin: tidy(origin), x: tidy(x), y: tidy(y), z: tidy(z) };
}

export const cuts = (source: Instance, host: Instance): boolean => source.object.pockets && source.rank > host.rank;
