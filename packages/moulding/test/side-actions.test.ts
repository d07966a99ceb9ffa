import { loadKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { checkMotion, formActions } from "../src/side-actions/form-actions.ts";
import { model } from "./split/products.ts";

await loadKernel();

const block = (corner, size) => model((solids) => solids.cube(size).translate(corner));
const product = block([0, 0, 0], [10, 10, 10]);
const steel = { cavity: block([0, 0, 50], [10, 10, 10]), core: block([0, 0, -50], [10, 10, 10]), trapped: [] };

function sideCore(name, mesh, direction, travel) {
  return { mesh, action: { id: name, name, room: mesh, direction, travel, half: "core", drive: "slide", rise: 0 } };
}
const said = (...sideCores) =>
  checkMotion(product, { ...steel, sideCores, findings: [] }).map(({ message }) => message);

test("a head tears the product only if its travel reaches it", () => {
  const tenAway = block([-14, 3, 3], [4, 4, 4]);
  expect(said(sideCore("Slide", tenAway, [1, 0, 0], 9))).toEqual([]);
  expect(said(sideCore("Slide", tenAway, [1, 0, 0], 11))).toContainEqual(
    expect.stringMatching(/^Slide tears the product/),
  );
});

test.each([
  [9, false],
  [11, true],
  // They end clear of each other, having passed through.
  [30, true],
])("two heads 20 apart that close by %d each: collision %s", (travel, collide) => {
  const left = sideCore("Left", block([0, 30, 0], [4, 4, 4]), [1, 0, 0], travel);
  const right = sideCore("Right", block([24, 31, 1], [4, 4, 4]), [-1, 0, 0], travel);
  expect(said(left, right)).toEqual(collide ? [expect.stringMatching(/^Right runs into Left/)] : []);
});

test("a head that goes right through a half names the piece that it cuts loose", () => {
  const core = block([20, 0, 0], [30, 10, 10]);
  const cutting = (depth) =>
    formActions(product, { ...steel, core }, [
      sideCore("Slide", block([25, -1, -1], [5, depth, 12]), [0, -1, 0], 15).action,
    ]).findings.map(({ message }) => message);
  expect(cutting(8)).toEqual([]);
  expect(cutting(12)).toEqual([expect.stringMatching(/^Slide cuts 500 mm³ of the core loose/)]);
});
