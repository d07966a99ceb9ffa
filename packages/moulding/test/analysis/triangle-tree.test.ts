import { loadKernel, TriangleTree } from "@toolroom/geometry";
import { add, cornerPoint, cross, dot, norm, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import { beforeAll, expect, test } from "vitest";
import { model } from "./solids.ts";

beforeAll(loadKernel);

const sidesOf = (corners: Vec3[]) => corners.map((from, k) => [from, corners[(k + 1) % 3]]);
const normalOf = ([a, b, c]: Vec3[]) => normalize(cross(subtract(b, a), subtract(c, a)));
const covers = (corners: Vec3[], point: Vec3) =>
  sidesOf(corners).every(([from, to]) => dot(cross(subtract(to, from), subtract(point, from)), normalOf(corners)) >= 0);

function distanceTo(corners: Vec3[], point: Vec3): number {
  if (covers(corners, point)) return Math.abs(dot(subtract(point, corners[0]), normalOf(corners)));
  const toSides = sidesOf(corners).map(([from, to]) => {
    const side = subtract(to, from);
    const share = Math.max(0, Math.min(1, dot(subtract(point, from), side) / dot(side, side)));
    return norm(subtract(point, add(from, scale(side, share))));
  });
  return Math.min(...toSides);
}

function exitThrough(corners: Vec3[], point: Vec3, way: Vec3): number {
  const normal = normalOf(corners);
  const distance = dot(subtract(corners[0], point), normal) / dot(way, normal);
  const leaves = dot(way, normal) > 0 && distance > 0 && covers(corners, add(point, scale(way, distance)));
  return leaves ? distance : Infinity;
}

test.each([1, 2])("rays and nearest points agree with trying every triangle, seed %i", (seed) => {
  let state = seed;
  const random = (): Vec3 =>
    [0, 1, 2].map(() => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return (state / 2 ** 32 - 0.5) * 24;
    }) as Vec3;
  const mesh = model((solids) => solids.sphere(10, 16).subtract(solids.cylinder(30, 3, 5, 12, true)));
  const triangles = Array.from({ length: mesh.indices.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => cornerPoint(mesh, t * 3 + k)),
  );
  const tree = new TriangleTree(mesh);
  for (let i = 0; i < 150; i++) {
    const point = random();
    const way: Vec3 = i % 5 ? normalize(random()) : [0, -1, 0];
    expect(tree.exit(point, way)).toBeCloseTo(Math.min(...triangles.map((t) => exitThrough(t, point, way))), 6);
    const least = Math.min(...triangles.map((corners) => distanceTo(corners, point)));
    expect(norm(subtract(tree.nearest(point, 99) ?? point, point))).toBeCloseTo(least, 6);
    expect(tree.nearest(point, 0.999 * least)).toBeUndefined();
  }
});
