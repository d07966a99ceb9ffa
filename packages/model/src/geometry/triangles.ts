import type { Mesh } from "./mesh.ts";
import { cross, dot, norm, offSegment, subtract, type Vec3 } from "./vector.ts";

/** A triangle's outward normal, as long as its area. */
export function areaVector({ positions: p, indices }: Mesh, triangle: number): Vec3 {
  const a = indices[triangle * 3] * 3;
  const b = indices[triangle * 3 + 1] * 3;
  const c = indices[triangle * 3 + 2] * 3;
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  return [(uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2];
}

export const areaVectors = (mesh: Mesh): Vec3[] =>
  Array.from({ length: mesh.indices.length / 3 }, (_, triangle) => areaVector(mesh, triangle));

/** mm² */
export function surfaceArea(mesh: Mesh): number {
  let sum = 0;
  for (let triangle = 0; triangle < mesh.indices.length / 3; triangle++) sum += norm(areaVector(mesh, triangle));
  return sum;
}

export function triangleCentre({ positions: p, indices }: Mesh, triangle: number): Vec3 {
  const a = indices[triangle * 3] * 3;
  const b = indices[triangle * 3 + 1] * 3;
  const c = indices[triangle * 3 + 2] * 3;
  return [(p[a] + p[b] + p[c]) / 3, (p[a + 1] + p[b + 1] + p[c + 1]) / 3, (p[a + 2] + p[b + 2] + p[c + 2]) / 3];
}

export const pointAt = (positions: ArrayLike<number>, vertex: number): Vec3 => [
  positions[vertex * 3],
  positions[vertex * 3 + 1],
  positions[vertex * 3 + 2],
];

/** A corner is a place in `indices`: three to a triangle. */
export const cornerPoint = ({ positions, indices }: Mesh, corner: number): Vec3 => pointAt(positions, indices[corner]);

/** mm from a point to the nearest of a triangle. */
export function offTriangle(point: Vec3, [a, b, c]: Vec3[]): number {
  const normal = cross(subtract(b, a), subtract(c, a));
  const sides = [
    [a, b],
    [b, c],
    [c, a],
  ];
  const isOver = sides.every(([from, to]) => dot(cross(subtract(to, from), subtract(point, from)), normal) > 0);
  return isOver
    ? Math.abs(dot(subtract(point, a), normal)) / norm(normal)
    : Math.min(...sides.map(([from, to]) => offSegment(point, from, to)));
}

/** The next corner of the same triangle. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each corner, the next one at the same vertex; -1 ends the list that `first` starts. */
export function cornersByVertex({ positions, indices }: Mesh): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(positions.length / 3).fill(-1);
  const next = new Int32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    next[corner] = first[indices[corner]];
    first[indices[corner]] = corner;
  }
  return { first, next };
}

/** Gives, for a corner, one whose edge runs back along its own, or −1. */
export function twinFinder(mesh: Mesh): (corner: number) => number {
  const { indices } = mesh;
  const { first, next } = cornersByVertex(mesh);
  return (corner) => {
    let twin = first[indices[nextCorner(corner)]];
    while (twin >= 0 && indices[nextCorner(twin)] !== indices[corner]) twin = next[twin];
    return twin;
  };
}
