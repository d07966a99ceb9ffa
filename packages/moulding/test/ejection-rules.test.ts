import { loadKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { releaseOf } from "../src/ejection/grip.ts";
import { findEjectorLands } from "../src/ejection/lands.ts";
import { sagOf } from "../src/ejection/plate-bending.ts";
import { bearingFor, contactOf } from "../src/ejection/rim.ts";
import { strutOf } from "../src/ejection/strut.ts";
import { sampleHousing } from "../src/index.ts";
import { cup, model } from "./split/products.ts";

await loadKernel();

const ABS = { friction: 0.5, modulus: 2280, expansion: 8.83e-5, solid: 132, eject: 97, yield: 44 };
const E = 205_000;

test("a cup grips its core along its inner wall, and a plain plate does not grip at all", () => {
  const { length, draft, force, perimeter } = releaseOf(cup(), 2, ABS);
  expect(length / (Math.PI * 36)).toBeCloseTo(1, 2);
  expect(draft).toBeCloseTo(0, 3);
  expect(force / (0.5 * 2280 * 8.83e-5 * 35 * 2 * Math.PI * 36)).toBeCloseTo(1, 2);
  expect(perimeter).toBeCloseTo((2 * force) / (44 * 2), 6);
  const plate = model((solids) => solids.cube([40, 60, 2], true));
  expect(releaseOf(plate, 2, ABS).force).toBe(0);
});

test("a ball and a block shrink away from the core, and a channel grips only between its walls", () => {
  const gripping = (make) => releaseOf(model(make), 2, ABS).length;
  expect(gripping((solids) => solids.sphere(10, 48))).toBe(0);
  expect(
    gripping((solids) => solids.cube([30, 50, 18], true).add(solids.cube([34, 54, 2], true).translate([0, 0, 10]))),
  ).toBe(0);
  // Under a lid that overhangs them, two walls 50 long.
  const wall = (solids, x) => solids.cube([2, 50, 10], true).translate([x, 0, -5]);
  expect(gripping((solids) => solids.cube([40, 60, 2], true).add(wall(solids, -10)).add(wall(solids, 10)))).toBeCloseTo(
    100,
    3,
  );
});

test("the sample's bosses, ribs and rim are found with the sizes that it was drawn with", () => {
  const lands = findEjectorLands(sampleHousing());
  const ofKind = (wanted) => lands.filter(({ kind }) => kind === wanted);
  expect(
    ofKind("boss")
      .map(({ x, y }) => `${x} ${y}`)
      .sort(),
  ).toEqual(["-22 -41", "-22 41", "22 -41", "22 41"]);
  for (const { width, hole } of ofKind("boss"))
    expect([width, hole]).toEqual([expect.closeTo(6, 1), { diameter: expect.closeTo(2.6, 1), isThrough: false }]);
  // Two ribs, and the gussets of the bosses.
  expect(new Set(ofKind("rib").map(({ y }) => y))).toEqual(new Set([-9, 14, -41, 41]));
  for (const { width, turn } of ofKind("rib")) expect([width, turn]).toEqual([expect.closeTo(1, 2), 0]);
  expect(ofKind("rim").length).toBeGreaterThan(100);
  for (const { width } of ofKind("rim")) expect(width).toBeCloseTo(2, 1);
});

test("a wall that stands free is a rim, with lands on its centre line", () => {
  const lands = findEjectorLands(model((solids) => solids.cube([60, 1.5, 12], true)));
  const along = lands.filter(({ turn }) => turn === 0);
  expect(along.length).toBeGreaterThan(10);
  for (const land of along) expect(land).toMatchObject({ kind: "rim", y: expect.closeTo(0, 2), depth: 12 });
});

test("a pin buckles at Euler's load, and a stepped one or a blade at that of its weaker length", () => {
  const critical = (values) => strutOf((key) => values[key]).critical;
  const euler = (inertia, length) => (Math.PI ** 2 * E * inertia) / (0.7 * length) ** 2;
  const held = { L: 113, head_height: 3, bearing: 10 };
  expect(critical({ ...held, d: 3 })).toBeCloseTo(1641.8, 0);
  expect(critical({ ...held, d: 1, shank: 3, N: 63 })).toBeCloseTo(euler(Math.PI / 64, 40), 6);
  expect(critical({ ...held, d: 2.5, shank: 3, N: 93 })).toBeCloseTo(1641.8, 0);
  expect(critical({ ...held, d: 6, t: 1, w: 6, N: 53 })).toBeCloseTo(euler(0.5, 50), 6);
  expect(critical({ ...held, d: 5, bore: 3 })).toBeCloseTo(euler((Math.PI * (625 - 81)) / 64, 100), 6);
});

test("a plate that is loaded evenly along its length sags as a beam does, and a prop takes its share", () => {
  const [L, W, h, F] = [200, 40, 30, 1e5];
  const EI = (E * W * h ** 3) / 12;
  const span = (half) => ({
    width: L,
    length: W,
    thickness: h,
    force: F,
    patches: [{ min: [-half, -W / 2, 0], max: [half, W / 2, 0] }],
  });
  const [spread, perNewton] = [(5 * F * L ** 3) / (384 * EI), L ** 3 / (48 * EI)];
  expect(sagOf(span(L / 2), [])(0, 7) / spread).toBeCloseTo(1, 3);
  expect(sagOf(span(0.01), [])(0, 0) / (F * perNewton)).toBeCloseTo(1, 3);
  // The beam and the prop give way by the same amount.
  const give = 300 / ((E * Math.PI * 10 ** 2) / 4);
  const propped = sagOf(span(L / 2), [{ x: 0, y: 0, diameter: 10, length: 300 }])(0, 15);
  expect(propped / ((spread * give) / (give + perNewton))).toBeCloseTo(1, 1);
});

test("a prop helps where it stands, and hardly at the far end of a long plate", () => {
  const span = {
    width: 150,
    length: 600,
    thickness: 30,
    force: 2e5,
    patches: [{ min: [-50, -250, 0], max: [50, -150, 0] }],
  };
  const sagWith = (...ys) =>
    sagOf(
      span,
      ys.map((y) => ({ x: 0, y, diameter: 40, length: 80 })),
    )(0, -200);
  expect(sagWith(-200)).toBeLessThan(0.5 * sagWith());
  expect(sagWith(250) / sagWith()).toBeCloseTo(1, 2);
});

test("a ring bears on a cup's rim up to 0.2 mm from the core, and finds none on a ball", () => {
  const bearing = bearingFor(cup(), 10);
  expect(bearing).toBeGreaterThanOrEqual(1.6);
  expect(bearing).toBeLessThanOrEqual(1.8);
  expect(contactOf(cup(), bearing)).toEqual({ length: expect.closeTo(Math.PI * 40, 0), share: 1, skinned: 0 });
  expect(contactOf(cup(), 2.5).skinned).toBe(1);
  expect(
    bearingFor(
      model((solids) => solids.sphere(50, 48)),
      25,
    ),
  ).toBeUndefined();
});
