import { loadKernel, meshVolume, overlay } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { facetsByFacing, planFor } from "../../src/split/envelopes.ts";
import { findParting, splitBlock } from "../../src/split/index.ts";
import { model } from "./products.ts";

await loadKernel();

test("twenty tapering fins, each turned a little as a thread's facets are, trap just the gaps between them", () => {
  const [count, sides, shaft] = [20, 24, 4];
  const radii = Array.from({ length: count }, (_, i) => 9 - 0.05 * Math.abs(i - 9.75));
  const product = model((solids) =>
    solids.union([
      solids.cylinder(2 * count - 1, shaft, shaft, sides),
      ...radii.map((radius, i) =>
        solids
          .cylinder(1, radius, radius, sides)
          .rotate([0, 0, 0.37 * i])
          .translate([0, 0, 2 * i]),
      ),
    ]),
  );
  const area = (radius) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
  const gaps = radii.slice(1).map((radius, i) => area(Math.min(radius, radii[i])) - area(shaft));
  const parting = findParting(product);
  const trapped = parting.undercuts.reduce((sum, mesh) => sum + meshVolume(mesh), 0);
  expect(trapped / gaps.reduce((sum, gap) => sum + gap)).toBeCloseTo(1, 4);
  // It throws unless rays find the block filled.
  splitBlock(parting, { min: [-25, -25, -15], max: [25, 25, 55] });
  // The ten fins under the widest are buried from above, so their edges are not laid over the others.
  const { plan } = parting.envelopes;
  const whole = planFor(product);
  overlay(whole, [facetsByFacing(whole, product)[0]]);
  expect(plan.x.length).toBeLessThan(whole.x.length);
});
