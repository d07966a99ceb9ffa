import { loadKernel, placeMesh } from "@toolroom/geometry";
import { compose, type Frame, IDENTITY, placeDirection, toMatrix, translation } from "@toolroom/model";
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
