import { findFaces, loadKernel, placeMesh } from "@toolroom/geometry";
import { distance, invert, ProductFaces, placePoint, unstretched } from "@toolroom/model";
import { expect, test } from "vitest";
import { model, turn } from "./split/products.ts";

await loadKernel();

/** 4 thick, with Ø4 holes along its length. */
const plate = (length, holes, segments = 24) =>
  model((solids) =>
    solids.difference([
      solids.cube([length, 20, 4]),
      ...holes.map((x) => solids.cylinder(4, 2, 2, segments).translate([x, 10, 0])),
    ]),
  );
const facesOf = (mesh, datum?) => new ProductFaces(mesh, findFaces(mesh), datum);
const boxed = (all, min, max) =>
  all.findIndex(({ box }) => distance(box.min, min) < 0.05 && distance(box.max, max) < 0.05);

const first = facesOf(plate(40, [10, 20, 30]));
const bore = (product, x) => boxed(product.faces, [x - 2, 8, 0], [x + 2, 12, 4]);

test("a plate with three holes has a face for each side and bore, and an edge between each two", () => {
  expect([first.faces.length, first.edges.length]).toEqual([9, 18]);
  expect(first.faces[bore(first, 10)].size).toBeCloseTo(4 * 24 * 4 * Math.sin(Math.PI / 24), 3);
});

test("every face and edge is found again in a file that is meshed otherwise and drawn elsewhere", () => {
  const away = turn([1, 2, 3], 70, [100, -40, 7]);
  const finer = plate(40, [10, 20, 30], 64);
  const [there, here] = [new ProductFaces(placeMesh(finer, away), findFaces(finer), invert(away)), facesOf(finer)];
  for (const [face, { box }] of first.faces.entries())
    expect(there.findFace(first.pickFace(face))?.number).toBe(boxed(here.faces, box.min, box.max));
  for (const [edge, { box }] of first.edges.entries())
    expect(there.findEdge(first.pickEdge(edge))?.number).toBe(boxed(here.edges, box.min, box.max));
});

test("a pick follows a wall that has moved, and is lost with its hole though others like it are left", () => {
  const revised = facesOf(plate(43, [10, 20]));
  const end = first.pickFace(boxed(first.faces, [40, 0, 0], [40, 20, 4]));
  expect(revised.findFace(end)).toEqual({ number: boxed(revised.faces, [43, 0, 0], [43, 20, 4]), moved: 3 });
  expect(revised.findPoint(end).at[0]).toBeCloseTo(43);
  expect(revised.findFace(first.pickFace(bore(first, 20))).number).toBe(bore(revised, 20));
  expect(revised.findFace(first.pickFace(bore(first, 30)))).toBeUndefined();
  expect(revised.findEdge(first.pickEdge(boxed(first.edges, [28, 8, 4], [32, 12, 4])))).toBeUndefined();
});

test("a click on the impression is taken back through unequal shrinkage", () => {
  const { x, y, z, origin } = turn([1, 2, 3], 70, [5, 6, 7]);
  const stretched = (v) => [1.02 * v[0], 1.005 * v[1], 1.01 * v[2]];
  const frame = { origin, x: stretched(x), y: stretched(y), z: stretched(z) };
  expect(distance(placePoint(unstretched(frame), placePoint(frame, [30, -20, 9])), [30, -20, 9])).toBeLessThan(1e-9);
});
