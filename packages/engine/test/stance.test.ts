import { readDesign, setField } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { toMesh, withKernel } from "@toolroom/geometry";
import { boxSize, productOf } from "@toolroom/model";
import { expect, test } from "vitest";
import { buildFolder } from "../src/index.ts";
import { ProductPlacer } from "../src/product/placing.ts";
import { tub } from "./products.ts";
import { catalog, engine, errors, mould } from "./workbench.ts";

/** Ø30 × 16, with a handle that reaches 24 from its axis, drawn 25° off the file's axes. */
const mug = {
  fileName: "mug.stl",
  bytes: writeStl(
    withKernel(({ Manifold }) => {
      const handle = Manifold.cube([10, 5, 12]).subtract(Manifold.cube([7.5, 5, 7]).translate(0, 0, 2.5));
      const cup = Manifold.cylinder(16, 15, 14.5, 48).subtract(Manifold.cylinder(14, 13, 12.5, 48));
      return toMesh(cup.add(handle.translate(14, -2.5, 2)).rotate(0, 0, 25));
    }),
  ),
};

const { doc, assets, build } = await mould(mug);

async function planSize() {
  const design = readDesign(doc);
  const { impression } = await new ProductPlacer(engine.cache, catalog).place(productOf(design), design, assets);
  return boxSize(impression.box)
    .slice(0, 2)
    .map((mm) => Math.round(mm / 1.005));
}

test("a mug's slides run square to its base, whose size and undercuts the report gives", async () => {
  const built = await build();
  expect(errors(built)).toEqual([]);
  const { report } = buildFolder(built, engine.mesh, []);
  expect(new Set(report.split.actions.map(({ direction }) => Math.max(...direction.map(Math.abs))))).toEqual(
    new Set([1]),
  );
  expect(report.base.width).toBe(boxSize(built.parts.find(({ id }) => id === "b-plate").box)[0]);
  expect(report.undercuts[0].depth).toBeCloseTo(5 * 1.005, 1);
  const volume = report.undercuts.reduce((sum, each) => sum + each.volume, 0);
  expect(report.pulls[0].trapped).toBe(volume);
  expect(report.mouldability.find(({ code }) => code === "undercut").message).toContain(", 5 mm deep,");
  expect(await planSize()).toEqual([30, 39]);
});

test("a mould keeps its stance, and one that was stored with none lies in its smallest rectangle as it did", async () => {
  const stored = doc.getMap("objects").get("product");
  const [x, y] = stored.get("stance.across");
  stored.set("stance.across", [-y, x, 0]);
  expect(await planSize()).toEqual([39, 30]);
  for (const key of ["stance.pull", "stance.across"]) stored.delete(key);
  const [width, length] = await planSize();
  expect(width * length).toBeLessThan(0.97 * 30 * 39);
  setField(doc, "product", "pull", stored.get("pull"));
  expect(await planSize()).toEqual([width, length]);
});

test("one deep cavity with a gate at its rim has its sprue in the inserts, and lies along its base", async () => {
  const built = await (await mould(tub, undefined, { gate: "tunnel" })).build();
  expect([errors(built), built.impressions[0].gates.length]).toEqual([[], 1]);
  // Its insert is 180 square. Beside the sprue and across the base, that alone would take 2 × 198.
  expect(built.base.width).toBeLessThanOrEqual(300);
  expect(built.base.length).toBeLessThan(2 * 198 + 70);
});

test("the sprue goes beside a thin membrane in the middle, since the proposal reads the analysis", async () => {
  const membrane = withKernel(({ Manifold }) =>
    toMesh(Manifold.cylinder(2.5, 22, 21.8, 16).subtract(Manifold.cylinder(1.9, 6, 5.8, 16))),
  );
  const { products } = await (await mould({ fileName: "disc.stl", bytes: writeStl(membrane) })).build();
  expect(Math.hypot(...products[0].frame.origin.slice(0, 2))).toBeGreaterThan(5.5);
});
