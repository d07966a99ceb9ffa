import { type Kernel, type Solid, toMesh, withKernel } from "@toolroom/geometry";
import { add, cross, dot, type Frame, type Mesh, normalize, scale, type Vec3 } from "@toolroom/model";

export type Solids = Kernel["Manifold"];

export const model = (build: (solids: Solids) => Solid): Mesh => withKernel(({ Manifold }) => toMesh(build(Manifold)));

/** A turn about an axis through the origin (Rodrigues), then a shift. */
export function turn(about: Vec3, degrees: number, origin: Vec3 = [0, 0, 0]): Frame {
  const axis = normalize(about);
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const image = (v: Vec3) => add(add(scale(v, cos), scale(cross(axis, v), sin)), scale(axis, dot(axis, v) * (1 - cos)));
  return { origin, x: image([1, 0, 0]), y: image([0, 1, 0]), z: image([0, 0, 1]) };
}

/** Ø40 at its rim and 30 high, open towards −Z. */
export function cupOf(solids: Solids, wall: number, draft: number): Solid {
  const radius = (z: number) => 20 - z * Math.tan((draft * Math.PI) / 180);
  const hollow = solids.cylinder(31 - wall, radius(-1) - wall, radius(30 - wall) - wall, 64).translate([0, 0, -1]);
  return solids.cylinder(30, 20, radius(30), 64).subtract(hollow);
}

export const cup = (wall = 2, draft = 0): Mesh => model((solids) => cupOf(solids, wall, draft));

/** 60 × 40 × 15 from the origin with 2 mm walls, open towards −Z. */
export const trayOf = (solids: Solids, length = 60): Solid =>
  solids.cube([length, 40, 15]).subtract(solids.cube([length - 4, 36, 13]).translate([2, 2, 0]));
