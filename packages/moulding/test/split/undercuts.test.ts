import { loadKernel, verticalRays } from "@toolroom/geometry";
import { beforeAll, expect, test } from "vitest";
import { findParting, splitBlock } from "../../src/split/index.ts";
import { deepUndercuts, measureUndercuts } from "../../src/split/undercuts.ts";
import { model, trayOf } from "../analysis/solids.ts";

beforeAll(loadKernel);

const BLOCK = { min: [-80, -80, -30], max: [100, 100, 40] };
const box = (solids, size, at) => solids.cube(size).translate(at);
const about = ({ findings }) => findings.filter(({ code, rule }) => code === "undercut" || /leans|small/.test(rule));

test.each([
  ["a window, its wall", 2, (s) => trayOf(s).subtract(box(s, [2, 8, 6], [0, 10, 4]))],
  ["a narrow window, still its wall", 2, (s) => trayOf(s).subtract(box(s, [2, 0.8, 6], [0, 10, 4]))],
  ["a hook, its overhang", 0.6, (s) => trayOf(s).add(box(s, [0.6, 8, 1], [2, 10, 0]))],
  [
    "a blind hole, its length",
    9,
    (s) => s.cube([20, 20, 10]).subtract(s.cylinder(9, 1, 1, 24).rotate([0, 90, 0]).translate([0, 10, 5])),
  ],
  [
    "a groove all round, its depth",
    0.4,
    (s) =>
      s.cylinder(12, 10, 10, 96).subtract(
        s
          .cylinder(2, 11, 11, 96)
          .subtract(s.cylinder(2, 9.6, 9.6, 96))
          .translate([0, 0, 5]),
      ),
  ],
])("the depth of %s", (_, depth, make) => {
  const { undercuts, impression } = findParting(model((solids) => make(solids).rotate([0, 0, 20])));
  const [only, ...others] = measureUndercuts(undercuts, impression);
  expect([only.depth / depth, others]).toEqual([expect.closeTo(1, 1), []]);
});

const recessed = (depth, more = (solid) => solid) =>
  findParting(model((s) => more(trayOf(s).subtract(box(s, [50, depth, 9], [5, 0, 3])), s)));

test.each([0.02, 0.098])("a film %f mm thick is a draft warning, and the steel passes it by", (depth) => {
  const parting = recessed(depth);
  const split = splitBlock(parting, BLOCK);
  expect(about(split)).toMatchObject([
    { severity: "warning", code: "draft", values: { depth: expect.closeTo(depth, 3) } },
  ]);
  expect(deepUndercuts(parting.undercuts, parting.impression)).toEqual([]);
  expect(verticalRays(split.cavity)(30, depth / 2)).toEqual([[15, 40]]);
});

test("a recess 0.1 mm deep is an undercut, and so is a small pocket in a long film", () => {
  const pocketed = recessed(0.03, (solid, s) => solid.subtract(box(s, [1, 1, 1], [30, 0, 6])));
  const [[recess], [pocket]] = [recessed(0.1), pocketed].map((parting) => about(splitBlock(parting, BLOCK)));
  expect([recess.severity, pocket.severity]).toEqual(["error", "error"]);
  expect(recess.message).toMatch(/^45 mm³ of undercut, 0\.1 mm deep/);
  expect(pocket.at[0]).toBeCloseTo(30.5, 0);
});

test("a pinhole through a wall is not lost without a word", () => {
  const pierced = findParting(model((s) => trayOf(s).subtract(box(s, [2, 0.7, 0.7], [0, 10, 4]))));
  expect(about(splitBlock(pierced, BLOCK))).toMatchObject([{ severity: "warning", rule: "small-undercut" }]);
});

test("the films on other walls are not counted with a deep crumb", () => {
  const marks = (solids, depth, width, x) =>
    Array.from({ length: 6 }, (_, i) => box(solids, [depth, width, 2], [x, 2 + 8 * i, 4]));
  const mesh = model((solids) =>
    solids.difference([solids.cube([20, 50, 10]), ...marks(solids, 0.2, 0.5, 0), ...marks(solids, 0.02, 5, 19.98)]),
  );
  const [deep] = about(splitBlock(findParting(mesh), BLOCK));
  expect([deep.rule, deep.values.volume]).toEqual(["small-undercut", expect.closeTo(6 * 0.2 * 0.5 * 2, 2)]);
});
