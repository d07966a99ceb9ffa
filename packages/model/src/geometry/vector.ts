/** A point or a direction, in millimetres. */
export type Vec3 = [x: number, y: number, z: number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, by: number): Vec3 => [a[0] * by, a[1] * by, a[2] * by];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / norm(a));
export const distance = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
/** `share` of the way from a to b. */
export const lerp = (a: Vec3, b: Vec3, share: number): Vec3 => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
  a[2] + (b[2] - a[2]) * share,
];

/** The axis that a unit vector lies along, either way: 0, 1 or 2 for X, Y or Z, and −1 for none. */
export const axisAlong = (way: Vec3): number => way.findIndex((share) => Math.abs(share) > 1 - 1e-9);

/** What is left of a vector without its part along a unit axis. */
export function withoutPart(v: Vec3, unit: Vec3): Vec3 {
  const along = dot(v, unit);
  return [v[0] - along * unit[0], v[1] - along * unit[1], v[2] - along * unit[2]];
}

/** A direction, turned by `angle` radians about a unit axis. */
export function turnedAbout(axis: Vec3, way: Vec3, angle: number): Vec3 {
  const across = withoutPart(way, axis);
  return add(way, add(scale(across, Math.cos(angle) - 1), scale(cross(axis, across), Math.sin(angle))));
}

/** The place on a segment, from 0 to 1, that is nearest to a point. */
export function shareAlong(point: Vec3, from: Vec3, to: Vec3): number {
  const chord = subtract(to, from);
  return Math.min(1, Math.max(0, dot(subtract(point, from), chord) / dot(chord, chord) || 0));
}

export const offSegment = (point: Vec3, from: Vec3, to: Vec3): number =>
  distance(point, lerp(from, to, shareAlong(point, from, to)));

/** Of the circle through three points. */
export function circleCentre(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  const [u, v] = [subtract(a, c), subtract(b, c)];
  const normal = cross(u, v);
  const toward = cross(subtract(scale(v, dot(u, u)), scale(u, dot(v, v))), normal);
  return add(c, scale(toward, 0.5 / dot(normal, normal)));
}
