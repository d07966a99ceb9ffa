import { loadKernel, placeMesh } from "@toolroom/geometry";
import { compose, type Frame, IDENTITY, normalize, placeDirection, toMatrix, translation } from "@toolroom/model";
import { beforeAll, expect, test } from "vitest";
import { matchRevision } from "../../src/analysis/index.ts";
import { cup, model, type Solids, trayOf, turn } from "./solids.ts";

beforeAll(loadKernel);

/** Bosses off its middle let it fit one way only. */
const bossed = (solids: Solids) =>
  solids.union([trayOf(solids), ...[8, 20].map((x) => solids.cylinder(12, 3, 3, 24).translate([x, 10, 2]))]);
const withTab = () => model((solids) => bossed(solids).add(solids.cube([9, 10, 2]).translate([60, 5, 0])));

test.each<[string, Frame]>([
  ["drawn in the same place", IDENTITY],
  ["exported from another origin", translation([-31.7, 100, 4])],
  ["stood up for printing", turn([1, 0, 0], 90, [5, 6, 7])],
  ["turned every way", turn([1, -2, 3], 71, [300, 50, -80])],
])("a revision with a new tab, %s, lies on the old faces", (_, moved) => {
  const revision = placeMesh(withTab(), moved);
  const { frame, kept } = matchRevision(model(bossed), [0, 0, 1], revision, placeDirection(moved, [0, 0, 1]));
  expect(toMatrix(compose(frame, moved))).toEqual(toMatrix(IDENTITY).map((value) => expect.closeTo(value, 2)));
  expect(kept).toBeGreaterThan(0.98);
});

test("a revision made longer at one end stays as it was drawn", () => {
  const longer = model((solids) => trayOf(solids, 80));
  const { frame, kept } = matchRevision(model(trayOf), [0, 0, 1], longer, [0, 0, 1]);
  // Both faces of the end wall have moved.
  const [area, lost] = [2 * 2400 + 200 * 15 + 184 * 13, 40 * 15 + 36 * 13 + 36 * 2];
  expect([frame, kept]).toEqual([IDENTITY, expect.closeTo(1 - lost / area, 1)]);
});

test("another product altogether matches little", () => {
  expect(matchRevision(model(trayOf), [0, 0, 1], cup(), [0, 0, 1]).kept).toBeLessThan(0.3);
});

test("a flat product exported 1 mm aside is moved back, though most of it still overlaps", () => {
  const plate = model((solids) => solids.cube([100, 80, 1.5]).add(solids.cube([10, 10, 4]).translate([7, 9, 0])));
  const { frame } = matchRevision(plate, [0, 0, 1], placeMesh(plate, translation([1, 0, 0])), [0, 0, 1]);
  expect(toMatrix(frame)).toEqual(toMatrix(translation([-1, 0, 0])).map((value) => expect.closeTo(value, 4)));
});

test("a tilted revision whose pull is found a little off is still laid on exactly", () => {
  const moved = turn([1, -2, 3], 71, [30, 50, -80]);
  const pull = placeDirection(moved, normalize([0.001, 0.0005, 1]));
  const { frame } = matchRevision(model(bossed), [0, 0, 1], placeMesh(withTab(), moved), pull);
  expect(toMatrix(compose(frame, moved))).toEqual(toMatrix(IDENTITY).map((value) => expect.closeTo(value, 2.5)));
});
