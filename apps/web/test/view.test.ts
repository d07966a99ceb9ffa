import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { Plane, Triangle, Vector3 } from "three";
import { expect, test } from "vitest";
import { shade } from "../src/view/shading.ts";
import { slice } from "../src/view/slice.ts";

await loadKernel();
const mesh = (make) => withKernel(({ Manifold }) => toMesh(make(Manifold)));

function capArea(solid, normal, constant) {
  const { faces } = slice(solid, new Plane(new Vector3(...normal).normalize(), constant));
  return Array.from({ length: faces.length / 3 }, (_, i) =>
    new Triangle(...faces.slice(i * 3, i * 3 + 3)).getArea(),
  ).reduce((a, b) => a + b, 0);
}

test("a cap leaves holes open and fills the islands in them, from either side", () => {
  const square = (M, side) => M.cube([side, side, 10], true);
  const nested = mesh((M) => square(M, 40).subtract(square(M, 30)).add(square(M, 20)).subtract(square(M, 10)));
  for (const z of [1, -1]) expect(capArea(nested, [0, 0, z], 1)).toBeCloseTo(1600 - 900 + 400 - 100, 6);
  expect(capArea(nested, [1, 0, 0], 0)).toBeCloseTo(4 * 5 * 10, 6);
});

test("a plane through vertices still gives a whole cap", () => {
  const cube = mesh((M) => M.cube(10, true));
  expect(capArea(cube, [1, 1, 0], 0)).toBeCloseTo(100 * Math.SQRT2, 6);
  expect(capArea(cube, [1, 1, 1], 0)).toBeCloseTo(75 * Math.sqrt(3), 6);
});

test("a cylinder has edges round its ends and none along its facets", () => {
  const { edges, positions, normals } = shade(mesh((M) => M.cylinder(10, 5, 5, 32)));
  expect(edges.length / 6).toBe(64);
  for (let i = 0; i < normals.length; i += 3) {
    const normal = new Vector3().fromArray(normals, i).normalize();
    const radial = new Vector3(positions[i], positions[i + 1], 0).normalize();
    expect(Math.max(Math.abs(normal.z), normal.dot(radial))).toBeCloseTo(1, 5);
  }
});
