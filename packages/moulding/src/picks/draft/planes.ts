import { add, dot, eigenvectors, normalize, scale, toRadians, type Vec3 } from "@toolroom/model";
import type { Facets } from "./walls.ts";

const ONE_PLANE = Math.cos(toRadians(0.5));
/** Planes that meet at under 16° do not fix a place between them: they are facets of one curved face. */
const WEAK = Math.tan(toRadians(8)) ** 2;
/** mm by which a corner may end off a flat face that it belongs to. */
const OFF_FLAT = 0.02;

/** How a triangle is to lean: from one slope to another, about the height at which it keeps its place. */
export interface Lean {
  from: number;
  to: number;
  neutral: number;
}

/** A shift must have this much along the normal. */
export interface Plane {
  normal: Vec3;
  offset: number;
  isFlat: boolean;
}

/** What some triangles ask of a vertex at a height. */
export type PlanesOf = (triangles: number[], height: number) => Plane[];

/** Those that lean ask it to follow, and those that stay to slide along them. The rest of the `moving` ask nothing. */
export const planesFor =
  (facets: Facets, leans: Map<number, Lean>, moving: Set<number>): PlanesOf =>
  (triangles, height) => {
    const planes: Plane[] = [];
    const known = triangles.filter((triangle) => facets.normals[triangle]);
    for (const triangle of known.sort((a, b) => facets.areas[b] - facets.areas[a])) {
      const [own, lean, isFlat] = [facets.normals[triangle], leans.get(triangle), !facets.isCurved(triangle)];
      if (!own || (!lean && moving.has(triangle))) continue;
      const normal = lean ? normalize([own[0], own[1], lean.to * Math.hypot(own[0], own[1])]) : own;
      const offset = lean ? ((lean.from - lean.to) * (height - lean.neutral)) / Math.hypot(1, lean.to) : 0;
      const isNew = (plane: Plane) =>
        dot(plane.normal, normal) < ONE_PLANE || Math.abs(plane.offset - offset) > OFF_FLAT;
      if (planes.every(isNew)) planes.push({ normal, offset, isFlat });
    }
    return planes;
  };

export const meets = (planes: Plane[], shift: Vec3): boolean =>
  planes.every(({ normal, offset, isFlat }) => !isFlat || Math.abs(dot(normal, shift) - offset) <= OFF_FLAT);

/** The shift nearest to `start` that best meets the planes, by least squares. */
export function meeting(planes: Plane[], start: Vec3 = [0, 0, 0]): Vec3 {
  const rows = [0, 1, 2].map((k) =>
    planes.reduce<Vec3>((sum, { normal }) => add(sum, scale(normal, normal[k])), [0, 0, 0]),
  );
  const axes = eigenvectors(rows).map((axis) => ({
    axis,
    strength: planes.reduce((sum, { normal }) => sum + dot(normal, axis) ** 2, 0),
    pull: planes.reduce((sum, { normal, offset }) => sum + dot(normal, axis) * (offset - dot(normal, start)), 0),
  }));
  const least = WEAK * Math.max(...axes.map(({ strength }) => strength));
  return axes.reduce(
    (shift, { axis, strength, pull }) => (strength > least ? add(shift, scale(axis, pull / strength)) : shift),
    start,
  );
}
