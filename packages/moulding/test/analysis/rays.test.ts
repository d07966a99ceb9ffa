import { loadKernel, verticalRays } from "@toolroom/geometry";
import { beforeAll, expect, test } from "vitest";
import { model } from "../split/products.ts";

beforeAll(loadKernel);

test("rays through every vertex and edge of an octahedron's facets meet each sheet once", () => {
  const rays = verticalRays(model((solids) => solids.sphere(8, 4).refine(4)));
  for (let x = -9; x <= 9; x++)
    for (let y = -9; y <= 9; y++) {
      const half = 8 - Math.abs(x) - Math.abs(y);
      expect(rays(x, y)).toEqual(half > 0 ? [[expect.closeTo(-half, 5), expect.closeTo(half, 5)]] : []);
    }
});

test("a ray along a wall belongs to its +X side, and a hollow divides it", () => {
  const rays = verticalRays(model((solids) => solids.cube(10, true).subtract(solids.cube(2, true))));
  expect(rays(-1, 0).flat()).toEqual([-5, -1, 1, 5]);
  expect(rays(1, 0)).toEqual([[-5, 5]]);
  expect(rays(5, 0)).toEqual([]);
});
