import { formsSolid, withKernel } from "@toolroom/geometry";
import { IDENTITY } from "@toolroom/model";
import { expect, test } from "vitest";
import { catalog, faults, mould, sample } from "./workbench.ts";

const ends = (sizes) => sizes.filter(({ values }, i) => values.width !== sizes[i - 1]?.values.width);

test.each(catalog.bases.map((family) => [family.supplier, family.type, family]))(
  "every size of %s %s solves with no finding",
  async (_, type, { sizes }) => {
    for (const { name } of sizes)
      expect([name, (await mould(undefined, `${type}:${name}`)).assembly().findings]).toEqual([name, []]);
  },
);

test("the shortest base of each width, where room is tightest, builds with no fault", async () => {
  for (const { name } of ends(catalog.bases[0].sizes))
    expect([name, faults(await (await mould(undefined, `two-plate:${name}`)).build())]).toEqual([name, []]);
});

test("every part that cuts pockets lies inside its virtual solid, which the interference check relies on", async () => {
  const { assembly, build } = await mould(sample);
  const cutters = assembly(await build()).instances.filter(({ item }) => item.rank > 0);
  expect(new Set(cutters.map(({ item }) => item.id)).size).toBe(catalog.items.filter(({ rank }) => rank > 0).length);
  for (const { id, shape } of cutters)
    withKernel((kernel) => {
      const real = formsSolid(kernel, shape.real, IDENTITY);
      // Facets of the two may cross by their chord error.
      expect(real.subtract(formsSolid(kernel, shape.virtual, IDENTITY)).volume() / real.surfaceArea(), id).toBeLessThan(
        0.02,
      );
    });
});
