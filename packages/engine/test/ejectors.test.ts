import { deleteObjects } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { expect, test } from "vitest";
import { model } from "../../moulding/test/split/products.ts";
import { faults, mould, solidOf } from "./workbench.ts";

test("a rim too narrow for a plain pin gets stepped ones, and one left alone is reported", async () => {
  const ring = model((solids) => solids.cylinder(3, 9, 9, 96).subtract(solids.cylinder(3, 7.4, 7.4, 96)));
  const { doc, build: make } = await mould({ bytes: writeStl(ring), fileName: "ring.stl" });
  const ejection = (build) => faults(build).filter(({ code }) => code === "ejection");
  const build = await make();
  const pins = build.parts.filter(({ category }) => category === "ejector-pin");
  expect(pins.length).toBeGreaterThanOrEqual(3);
  expect(ejection(build)).toEqual([]);

  const centreOf = (id) => {
    const { min, max } = solidOf(build, id).box;
    return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  };
  const [x, y] = centreOf("product");
  for (const { id } of pins) {
    const [u, v] = centreOf(id);
    const radius = Math.hypot(u - x, v - y);
    // The thinnest tip is Ø0.8.
    expect(radius - 0.4).toBeGreaterThan(7.4);
    expect(radius + 0.4).toBeLessThan(9 * 1.01);
  }

  deleteObjects(
    doc,
    pins.slice(1).map(({ id }) => id),
  );
  expect(ejection(await make())).toMatchObject([{ message: expect.stringContaining("all push one side") }]);
});
