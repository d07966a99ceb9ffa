import { RADIANS } from "./angle.ts";
import { cross, dot, scale, subtract, type Vec3 } from "./vector.ts";

/** A rigid placement: where a local origin and its right-handed unit axes lie in the outer system. */
export interface Frame {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

export const IDENTITY: Frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

export const translation = (origin: Vec3): Frame => ({ ...IDENTITY, origin });

// These two are in the solver's inner loop, where taking arrays apart costs more than the arithmetic.
export const placeDirection = ({ x, y, z }: Frame, v: Vec3): Vec3 => [
  x[0] * v[0] + y[0] * v[1] + z[0] * v[2],
  x[1] * v[0] + y[1] * v[1] + z[1] * v[2],
  x[2] * v[0] + y[2] * v[1] + z[2] * v[2],
];

export function placePoint(frame: Frame, point: Vec3): Vec3 {
  const placed = placeDirection(frame, point);
  for (let k = 0; k < 3; k++) placed[k] += frame.origin[k];
  return placed;
}

/** The frame that applies `inner` first and `outer` after it. */
export const compose = (outer: Frame, inner: Frame): Frame => ({
  origin: placePoint(outer, inner.origin),
  x: placeDirection(outer, inner.x),
  y: placeDirection(outer, inner.y),
  z: placeDirection(outer, inner.z),
});

/** An outer point in the frame's own coordinates. */
export function localPoint({ origin, x, y, z }: Frame, point: Vec3): Vec3 {
  const offset = subtract(point, origin);
  return [dot(offset, x), dot(offset, y), dot(offset, z)];
}

export function invert({ origin, x, y, z }: Frame): Frame {
  return {
    origin: scale([dot(origin, x), dot(origin, y), dot(origin, z)], -1),
    x: [x[0], y[0], z[0]],
    y: [x[1], y[1], z[1]],
    z: [x[2], y[2], z[2]],
  };
}

/** The inverse of a frame whose axes may be stretched, as shrinkage stretches them. */
export function unstretched({ origin, x, y, z }: Frame): Frame {
  const [a, b, c] = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scale(row, 1 / dot(x, cross(y, z))));
  return invert({ origin, x: a, y: b, z: c });
}

/** Column-major 4 × 4, as three takes it. */
export const toMatrix = ({ origin, x, y, z }: Frame): number[] => [...x, 0, ...y, 0, ...z, 0, ...origin, 1];

/** Exact at right angles, so that a part turned by one stays square to the last bit. */
function cosineAndSine(degrees: number): [number, number] {
  const pair = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  return degrees % 90 === 0 ? [Math.round(pair[0]) + 0, Math.round(pair[1]) + 0] : [pair[0], pair[1]];
}

/** Turned about X, then Y, then Z, in degrees, and then moved. */
export function frameOf(origin: Vec3, [rx, ry, rz]: Vec3): Frame {
  const [[ca, sa], [cb, sb], [cc, sc]] = [cosineAndSine(rx), cosineAndSine(ry), cosineAndSine(rz)];
  return {
    origin,
    x: [cb * cc, cb * sc, 0 - sb],
    y: [sa * sb * cc - ca * sc, sa * sb * sc + ca * cc, sa * cb],
    z: [ca * sb * cc + sa * sc, ca * sb * sc - sa * cc, ca * cb],
  };
}

/** The turns that `frameOf` takes. */
export function turnsOf({ x, y, z }: Frame): Vec3 {
  const ry = Math.atan2(-x[2], Math.hypot(x[0], x[1]));
  // Stood on end, the first and last turns are about one line, and the first is taken as none.
  const [rx, rz] =
    Math.hypot(x[0], x[1]) < 1e-9 ? [0, Math.atan2(-y[0], y[1])] : [Math.atan2(y[2], z[2]), Math.atan2(x[1], x[0])];
  return [rx / RADIANS, ry / RADIANS, rz / RADIANS];
}
