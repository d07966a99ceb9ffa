import { addObject, deleteObjects } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { expect, test } from "vitest";
import { model } from "../../moulding/test/split/products.ts";
import { faults, mould, partOf, sample, solidOf } from "./workbench.ts";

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

test("a bearing that starts below the core insert is bored through the B plate too", async () => {
  const { set, build: make } = await mould(sample);
  set("ejector-1", "bearing", 70);
  const build = await make();
  const [x, y] = partOf(build, "ejector-1").frame.origin;
  const bearingStart = solidOf(build, "ejector-1").box.max[2] - 70;
  expect(bearingStart).toBeLessThan(solidOf(build, "core-insert").box.min[2] - 5);
  expect(solidOf(build, "b-plate").ray(x, y)).toEqual([]);
  expect(solidOf(build, "a-plate").ray(x, y)).toHaveLength(1);
});

test.each(["ejector-pin", "stepped-ejector-pin"])("on a bare base, a whole %s has its hole", async (item) => {
  const { doc, build: make } = await mould();
  const [x, y] = [11, 13];
  addObject(doc, {
    type: "part",
    name: "Pin",
    item: `generic/${item}`,
    params: { L: "100" },
    place: { x: String(x), y: String(y), z: "-100" },
  });
  expect(solidOf(await make(), "b-plate").ray(x, y)).toEqual([]);
});
