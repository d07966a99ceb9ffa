import { applyProposal, deleteObjects, readDesign, setField } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { formMesh } from "@toolroom/geometry";
import { placePoint } from "@toolroom/model";
import { expect, test } from "vitest";
import { engine, faults, mould, partOf, solidOf } from "./workbench.ts";

const tileOf = (width, length) => ({
  bytes: writeStl(formMesh({ kind: "block", x: 0, y: 0, width, length, from: 0, to: 2 })),
  fileName: "tile.stl",
});
const tile = tileOf(60, 40);
const tips = () => mould(tile, undefined, { cavities: 4, gate: "hot-tip" });
const rules = (build) => faults(build).flatMap(({ code, rule }) => (code === "draft" ? [] : rule));
const count = (build, category) => build.parts.filter((part) => part.category === category).length;
const figure = (build, id) => build.calculations.find((each) => each.id === id);
const gatesOf = (build) =>
  build.impressions.flatMap(({ frame, gates }) => gates.map(({ at }) => placePoint(frame, at)));

test("four hot tips mould nothing but the products, and the hot half stays with the fixed one", async () => {
  const build = await (await tips()).build();
  expect([rules(build), count(build, "hot-nozzle"), count(build, "manifold")]).toEqual([[], 4, 1]);
  const volume = 4 * 60 * 40 * 2 * (1 + 0.005) ** 3;
  expect([build.shot.runner, build.shot.volume / volume]).toEqual([0, expect.closeTo(1, 2)]);
  const fixed = build.motion.bodies.find(({ parts }) => parts.includes("a-plate")).parts;
  expect(fixed).toEqual(expect.arrayContaining(["manifold-plate", "manifold", "hot-drop/c1", "gate/c1"]));
  expect(build.motion.opening).toBeLessThan(60);
  const [plate, clamp] = ["manifold-plate", "top-clamp"].map((id) => solidOf(build, id).box);
  expect([plate.min[2], plate.max[2]]).toEqual([solidOf(build, "a-plate").box.max[2], clamp.min[2]]);
  expect(build.press.checks.every(({ fits }) => fits)).toBe(true);
  // From each gate there is no steel up to the channel in the manifold.
  for (const [x, y] of gatesOf(build))
    for (const { id } of build.parts.filter(({ category }) => ["plate", "hot-nozzle"].includes(category)))
      expect(
        solidOf(build, id)
          .ray(x, y)
          .filter(([from]) => from > 0 && from < plate.max[2]),
        id,
      ).toEqual([]);
});

test("a nozzle is short by what the process makes it grow, and the manifold follows the cavities", async () => {
  const { build: make, set } = await tips();
  const tipOf = (build) => solidOf(build, "nozzle/c1").box;
  const before = await make();
  const [cool, wide] = [tipOf(before), solidOf(before, "manifold").box];
  set("process", "melt", 260);
  set("layout", "web", 22);
  const build = await make();
  expect(rules(build)).toEqual([]);
  const free = cool.max[2] - cool.min[2] - 22;
  expect(tipOf(build).min[2] - cool.min[2]).toBeCloseTo(12e-6 * 30 * free, 2);
  const { min, max } = solidOf(build, "manifold").box;
  expect(max[0] - min[0] + max[1] - min[1] - (wide.max[0] - wide.min[0] + wide.max[1] - wide.min[1])).toBeCloseTo(6);
  expect(figure(build, "manifold-growth").value).toBeCloseTo(12e-6 * 200 * Math.max(max[0], max[1]));
});

test.each([
  ["touches-pocket", ({ set }) => set("manifold", "air", 0.1)],
  ["unseated", ({ doc }) => deleteObjects(doc, ["manifold-pad"])],
  ["unreached", ({ doc }) => deleteObjects(doc, ["hot-channel-1"])],
  ["leaves-manifold", ({ set }) => set("manifold", "length", 60)],
  ["to-hole", ({ set }) => set("cavity-water", "lane_1", -5)],
  ["by-pocket", ({ set }) => set("nozzle", "reach", "at_z - [gate]::face_z + 1.5")],
  ["long-wait", ({ set }) => [set("manifold-layout", "bore", 12), set("fill-time", "value", 60)]],
])("the fault %s is found", async (rule, spoil) => {
  const bench = await tips();
  await bench.build();
  spoil(bench);
  expect(rules(await bench.build())).toContain(rule);
});

test("going back to a cold runner takes the whole hot half away", async () => {
  const { doc, assets, build: make } = await tips();
  setField(doc, "layout", "choices.gate", "edge");
  applyProposal(doc, await engine.propose(readDesign(doc), assets, {}));
  const build = await make();
  expect([rules(build), partOf(build, "manifold-plate"), count(build, "hot-fitting")]).toEqual([[], undefined, 0]);
  expect(solidOf(build, "top-clamp").box.min[2]).toBe(solidOf(build, "a-plate").box.max[2]);
});

test("one gate needs no manifold", async () => {
  const build = await (await mould(tile, undefined, { gate: "hot-tip" })).build();
  expect([rules(build), count(build, "hot-nozzle"), count(build, "manifold")]).toEqual([[], 1, 0]);
});

test("valve pins, once hot, shut their gates flush with the product", async () => {
  const build = await (await mould(tileOf(40, 160), undefined, { gate: "valve", gates: 2 })).build();
  expect([rules(build), count(build, "valve"), gatesOf(build).length]).toEqual([[], 4, 2]);
  const face = solidOf(build, "product").box.max[2];
  for (const id of ["valve-pin", "valve-pin-2"]) {
    const { min, max } = solidOf(build, build.parts.find(({ object }) => object === id).id).box;
    expect(min[2] - (max[2] - min[2]) * 12e-6 * 170).toBeCloseTo(face, 2);
  }
});

test("hot drops each feed four of eight cavities, and only the runners beyond them are ejected", async () => {
  const build = await (await mould(tileOf(30, 20), undefined, { cavities: 8, gate: "hot-edge" })).build();
  expect([rules(build), count(build, "hot-nozzle"), gatesOf(build).length]).toEqual([[], 2, 8]);
  const ejected = build.motion.bodies.find(({ parts }) => parts.includes("product")).parts;
  expect(ejected.filter((id) => /^(sprue|hot)/.test(id)).sort()).toEqual(
    ["sprue-well/b1", "sprue-well/b2", "sprue/b1", "sprue/b2"].sort(),
  );
});
