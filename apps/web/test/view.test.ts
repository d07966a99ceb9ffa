import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { Matrix4, Plane, Ray, Triangle, Vector3 } from "three";
import { expect, test } from "vitest";
import { pick } from "../src/view/pick.ts";
import { SectionLayer } from "../src/view/section-layer.ts";
import { shade } from "../src/view/shading.ts";
import { Shapes } from "../src/view/shapes.ts";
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

test("a thin triangle that stands up in a smooth face draws no edge, and a vent's step does", () => {
  // Between two level triangles, the second of which has a corner 0.004 mm over their shared side.
  const positions = Float32Array.of(0, 0, 0, 2, 0, 0, 1, -1, 0, 1, 0, 0.004, 1, 1, 0);
  const indices = Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 4, 3, 1, 4);
  expect(shade({ positions, indices }).edges).toHaveLength(0);
  const stepped = mesh((M) => M.cube(10).subtract(M.cube([5, 10, 1]).translate(0, 0, 9.98)));
  expect(shade(stepped).edges.length / 6).toBe(18);
});

test("shading keeps every triangle in its place, and repeats a vertex only across an edge", () => {
  for (const [solid, vertices] of [
    [mesh((M) => M.cube(10)), 8 * 3],
    [mesh((M) => M.cylinder(10, 5, 5, 32)), 64 * 2],
    [mesh((M) => M.sphere(10, 64)), 64 ** 2 / 4 + 2],
  ]) {
    const cornersOf = ({ positions, indices }) =>
      [...indices].flatMap((i) => [...positions.subarray(3 * i, 3 * i + 3)]);
    const shaded = shade(solid);
    expect(cornersOf(shaded)).toEqual(cornersOf(solid));
    expect(shaded.positions.length / 3).toBe(vertices);
  }
});

test("a pick names the triangle of the mesh that the ray meets", () => {
  const solid = mesh((M) => M.sphere(10, 32));
  const [item, shapes] = [{ id: "ball", hash: "ball", mesh: solid, matrix: new Matrix4() }, new Shapes()];
  for (let triangle = 0; triangle < solid.indices.length / 3; triangle++) {
    const corners = [0, 1, 2].map((k) => new Vector3().fromArray(solid.positions, 3 * solid.indices[3 * triangle + k]));
    const middle = new Triangle(...corners).getMidpoint(new Vector3());
    const ray = new Ray(middle.clone().multiplyScalar(2), middle.clone().negate().normalize());
    expect(pick(ray, [item], shapes, new SectionLayer(shapes)).triangle).toBe(triangle);
  }
});
