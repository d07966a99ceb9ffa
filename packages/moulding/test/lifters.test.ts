import { loadKernel, meshBox, verticalRays } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { groupUndercuts } from "../src/side-actions/groups.ts";
import { headsFor } from "../src/side-actions/lifters/heads.ts";
import { partsOf } from "../src/side-actions/lifters/parts.ts";
import { viewFrom } from "../src/side-actions/lifters/view.ts";
import { findParting, plainHalves } from "../src/split/split-product.ts";
import { model } from "./split/products.ts";

await loadKernel();

function firstHeads(product) {
  const [parting, { min, max }] = [findParting(product), meshBox(product)];
  const block = { min: min.map((mm) => mm - 15), max: max.map((mm) => mm + 15) };
  const halves = plainHalves(parting, block);
  const site = { block, plastic: verticalRays(product), cavity: verticalRays(halves.cavity) };
  const view = viewFrom({ site, halves }, "core");
  return groupUndercuts(parting.undercuts)
    .flatMap(partsOf)
    .map((part) => headsFor(view, [part], 25).next().value?.position);
}

test("catches that a film joins get a lifter each, no wider than they need", () => {
  const corners = (z, more) => [-1, 1].flatMap((x) => [-1, 1].map((y) => [x * (18 + more), y * (23 + more), z]));
  const box = model((solids) =>
    solids.union([
      solids
        .cube([40, 50, 20])
        .translate([-20, -25, 0])
        .subtract(solids.hull([...corners(0, 0), ...corners(18, 0.03)])),
      ...[17, -19].map((x) => solids.cube([2, 6, 2]).translate([x, -3, 2])),
    ]),
  );
  const heads = firstHeads(box);
  expect(heads.map(({ bearing }) => bearing).sort()).toEqual([0, 180]);
  for (const { width } of heads) expect(width).toBeLessThan(11);
});
