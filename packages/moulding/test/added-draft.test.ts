import { findFaces, loadKernel, meshVolume, placeMesh, selfCrossings, verticalRays } from "@toolroom/geometry";
import { areaVectors, dot, IDENTITY, invert, norm, normalize, scale, toDegrees, toRadians } from "@toolroom/model";
import { expect, test } from "vitest";
import { addDraft } from "../src/picks/index.ts";
import { findParting } from "../src/split/index.ts";
import { cup, model, turn } from "./split/products.ts";

await loadKernel();

const SLOPE = Math.tan(toRadians(2));
const draftOf = (area) => toDegrees(Math.asin(area[2] / norm(area)));
const isUpright = (area) => norm(area) > 1e-3 && Math.abs(draftOf(area)) < 0.1;

/** Gives 2° to the faces of the triangles that pass a test. */
function drafted(mesh, passes = isUpright, request = {}, placement = IDENTITY) {
  const faceOf = findFaces(mesh);
  const faces = [...new Set(areaVectors(mesh).flatMap((area, triangle) => (passes(area) ? faceOf[triangle] : [])))];
  const asked = { id: "draft", name: "Draft", faces, degrees: 2, halves: {}, neutral: "parting", ...request };
  return addDraft(placeMesh(mesh, invert(placement)), faceOf, placement, asked);
}

const frustum = (height, areaAt) => (height / 6) * (areaAt(0) + 4 * areaAt(height / 2) + areaAt(height));

test("a cup's outside leans for the cavity and its inside for the core, however it lies in its file", () => {
  const { mesh, added } = drafted(cup(), isUpright, {}, turn([1, 2, 0.5], 50, [30, -10, 5]));
  // A 64-gon, by the distance of its flats from the middle.
  const area = (radius) => (z) => 64 * Math.tan(Math.PI / 64) * (radius * Math.cos(Math.PI / 64) - SLOPE * z) ** 2;
  expect(meshVolume(mesh)).toBeCloseTo(frustum(30, area(20)) - frustum(28, area(18)), 0);
  expect(added.most).toBeCloseTo(30 * SLOPE, 3);
});

test.each([
  ["parting", -1],
  ["top", 1],
])("one wall of a block, kept at its %s, gains or loses a wedge, and no other face moves", (neutral, sign) => {
  const block = model((solids) => solids.cube([20, 30, 10]));
  const { mesh } = drafted(block, ([x]) => x > 1, { neutral });
  expect(meshVolume(mesh)).toBeCloseTo(6000 + (sign * 30 * 10 * 10 * SLOPE) / 2, 2);
  expect([...new Set(areaVectors(mesh).map((area) => Math.round(100 * draftOf(area)) / 100 + 0))].sort()).toEqual([
    -90, 0, 2, 90,
  ]);
});

test("a wall takes its round corners and its fillet with it, and the holes beside it stay where they are", () => {
  const holes = Array.from({ length: 9 }, (_, i) => [3 * i - 12, 11.2 - 0.1 * (i % 3)]);
  const lid = model((solids) => {
    const corners = [-15, 15].flatMap((x) => [-12, 12].map((y) => [x, y]));
    const posts = corners.flatMap(([x, y]) => [
      solids.sphere(3, 32).translate([x, y, 9]),
      solids.cylinder(9, 3, 3, 32).translate([x, y, 0]),
    ]);
    return solids.difference([
      solids.hull(posts),
      ...holes.map(([x, y]) => solids.cylinder(14, 0.2, 0.2, 12).translate([x, y, -1])),
    ]);
  });
  const { mesh } = drafted(lid, ([x]) => x > 50);
  const rays = verticalRays(mesh);
  for (const [x, y] of [
    [17.9, 0],
    [-17.9, 0],
    [0, 14.9],
    [0, -14.9],
  ])
    expect(rays(x, y)[0][1]).toBeCloseTo(0.1 / SLOPE, 2);
  for (const [x, y] of holes) expect([rays(x, y).length, rays(x + 0.3, y)[0][1]]).toEqual([0, 12]);
  expect([selfCrossings(mesh, 0.001), findParting(mesh).undercuts]).toEqual([[], []]);
});

test("a roof whose corners slide across its diagonals is still one sheet", () => {
  const plate = model((solids) =>
    solids.difference([
      solids.cube([60, 30, 20]),
      ...[8, 19, 31, 44, 52].map((x, i) => solids.cylinder(20, 1, 1, 24).translate([x, 2 + 0.3 * i, 0])),
      solids.cylinder(20, 8, 8, 48).translate([30, 30, 0]),
    ]),
  );
  const { mesh } = drafted(plate, isUpright, { degrees: 1 });
  const roof = (of, sign) =>
    areaVectors(of)
      .filter((area) => sign * draftOf(area) > 89)
      .reduce((sum, area) => sum + norm(area), 0);
  // A facet that had turned over would look down.
  expect(roof(mesh, -1)).toBeCloseTo(roof(plate, -1), 2);
  expect(areaVectors(mesh).filter(isUpright)).toEqual([]);
});

test("draft that would thin a rib to nothing is refused at its crest, and a wall that has draft is left alone", () => {
  const rib = model((solids) => solids.cube([20, 20, 2]).add(solids.cube([1, 10, 30]).translate([10, 5, 0])));
  expect(drafted(rib)).toMatchObject({
    severity: "error",
    rule: "draft-eats-face",
    parts: ["draft"],
    at: [expect.closeTo(10.5, 0), expect.any(Number), expect.closeTo(30)],
  });
  expect(drafted(drafted(cup()).mesh, () => true)).toMatchObject({ rule: "no-upright-wall" });
});

test.each(["cavity", "core"])("a corner of four faces becomes two when a wall leans for the %s", (half) => {
  const sides = [0, 90, 180, 270].map((degrees) => [Math.cos(toRadians(degrees)), Math.sin(toRadians(degrees))]);
  const keep = (solid, normal, at) => solid.trimByPlane(scale(normalize(normal), -1), -dot(normalize(normal), at));
  const roofed = (slope) =>
    model((solids) =>
      sides.reduce(
        (solid, [x, y], k) =>
          keep(keep(solid, [x, y, 1], [10 * x, 10 * y, 10]), [x, y, k ? 0 : slope], [10 * x, 10 * y, 0]),
        solids.cube([40, 40, 14]).translate([-20, -20, 0]),
      ),
    );
  const { mesh } = drafted(roofed(0), (area) => isUpright(area) && area[0] > 1, { halves: Array(20).fill(half) });
  expect(meshVolume(mesh)).toBeCloseTo(meshVolume(roofed(half === "cavity" ? SLOPE : -SLOPE)), 2);
});

test("a wall that leans into a finely meshed barrel takes the barrel's first facets with it", () => {
  const barrel = (slope) =>
    model((solids) =>
      solids.cylinder(30, 10, 10, 512).trimByPlane(normalize([-1, 0, -slope]), -5 / Math.hypot(1, slope)),
    );
  const { mesh } = drafted(barrel(0), ([x]) => x > 100, { degrees: 0.5 });
  expect(Math.abs(meshVolume(mesh) - meshVolume(barrel(Math.tan(toRadians(0.5)))))).toBeLessThan(1);
});
