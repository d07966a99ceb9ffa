import { addObject, setField } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { formatNumber } from "@toolroom/model";
import { earlyReturn, ejectorPin } from "@toolroom/moulding/editing";
import { expect, test } from "vitest";
import { findEjectorLands } from "../../moulding/src/ejection/lands.ts";
import { cup, model } from "../../moulding/test/split/products.ts";
import { coded, proposed } from "./running.ts";
import { faults, mould, partOf } from "./workbench.ts";

/** A box with walls of 4 mm, and a window 3 mm over the rim in one of them. */
const windowed = () =>
  model((solids) =>
    solids
      .cube([40, 50, 14])
      .subtract(solids.cube([32, 42, 12]).translate([4, 4, -1]))
      .subtract(solids.cube([6, 10, 5]).translate([35, 20, 3])),
  );
const tub = () =>
  model((solids) => solids.cylinder(32, 36, 35, 48).subtract(solids.cylinder(31, 34, 33, 48).translate([0, 0, -1])));
const ours = (build) =>
  faults(build).flatMap(({ about, code, message }) => (about || code === "cooling" ? [] : message));
const pathOf = ({ motion }, id) => motion.bodies.find(({ parts }) => parts.includes(id)).path;
const ofCategory = (build, category) => build.parts.filter((part) => part.category === category);

test("where ribs cross, the land is the circle that fits between their corners", () => {
  const grid = model((solids) =>
    solids.union([
      solids.cube([60, 60, 2]).translate([-30, -30, 8]),
      solids.cube([60, 2.4, 8]).translate([-30, 3.8, 0]),
      solids.cube([2.4, 60, 8]).translate([-11.2, -30, 0]),
    ]),
  );
  const crossings = findEjectorLands(grid).filter(({ kind }) => kind === "crossing");
  expect(crossings).toMatchObject([{ x: expect.closeTo(-10, 1), y: expect.closeTo(5, 1), depth: 8 }]);
  expect(crossings[0].width).toBeCloseTo(2.4 * Math.SQRT2, 1);
});

test("a slide rides on the stripper plate, and rises with it once it is drawn", async () => {
  const build = await (await proposed(windowed, "two-plate-stripper")()).build();
  expect(ours(build)).toEqual([]);
  const [{ part, travel }] = build.products[0].split.actions;
  const [x, y, z] = pathOf(build, part).at(-1);
  expect([Math.hypot(x, y), z]).toEqual([expect.closeTo(travel), build.motion.stroke]);
  for (const { id } of build.parts.filter(({ id }) => /^stripper-ring$|slide.*guide-\d$/.test(id)))
    expect(pathOf(build, id).at(-1)).toEqual([0, 0, build.motion.stroke]);
  expect(partOf(build, "stripper-ring")).toBeDefined();
});

test("a deep cup on a stripper ring gets an air valve, and in two stages its pins go on alone", async () => {
  const stripped = await (await proposed(tub, "two-plate-stripper")()).build();
  expect([ours(stripped), ofCategory(stripped, "air-valve").length]).toEqual([[], 1]);

  const { build: make, set } = await proposed(cup, "two-plate-two-stage")();
  const build = await make();
  expect(ours(build)).toEqual([]);
  const [pin] = ofCategory(build, "ejector-pin");
  const [ring, pins] = ["stripper-ring", pin.id].map((id) => pathOf(build, id).map(([, , z]) => z));
  expect([ring.at(-1) > 30, pins.at(-1) - ring.at(-1)]).toEqual([true, 10]);
  expect(pins.filter((z) => z <= ring.at(-1))).toEqual(ring.slice(0, pins.indexOf(ring.at(-1)) + 1));
  set("two-stage-latch", "first", 12);
  expect(coded(await make(), "motion")).toMatchObject([{ rule: "first-stage", values: { stripped: 12 } }]);
});

const slid = proposed(windowed);

test("a pin under a slide is crushed as the mould closes, unless an early return brings it home first", async () => {
  const { build: make, doc, assembly } = await slid();
  const before = await make();
  const [{ direction }] = before.products[0].split.actions;
  const head = assembly(before).instances.find(({ item }) => item.action === "slide");
  // On the rim, under the window.
  const { min, max } = before.products[0].measurements.box;
  const across = assembly(before).value(head.object.id, "across");
  const reach = Math.abs(direction[0]) * max[0] + Math.abs(direction[1]) * max[1] - 2;
  const [x, y] = [reach * direction[0] - across * direction[1], reach * direction[1] + across * direction[0]];
  expect([coded(before, "closing"), min[2]]).toEqual([[], expect.closeTo(0, 1)]);
  addObject(doc, ejectorPin("Rim pin", "3", { x, y }));
  expect(coded(await make(), "closing")).toMatchObject([
    { severity: "warning", message: expect.stringMatching(/^Rim pin/) },
  ]);
  setField(doc, "return-spring", "when", "0");
  expect(coded(await make(), "closing")).toMatchObject([{ severity: "error" }]);

  const ids = earlyReturn(assembly(before)).map((draft) => addObject(doc, draft));
  const returned = await make();
  expect(ours(returned).filter((message) => !message.includes("Rim pin") || message.includes("closes"))).toEqual([]);
  setField(doc, ids[1], "params.lead", "1");
  expect(coded(await make(), "closing")).toMatchObject([{ message: expect.stringContaining("more lead") }]);
});

test("springs, the press's ratings and the fall are checked", async () => {
  const { build: make, set, part, form, assembly } = await slid();
  const build = await make();
  const [L, D] = assembly(build).values("return-spring", "L", "D");
  const mass = build.calculations.find(({ id }) => id === "lifted-mass").value;
  set("return-spring", "fitted", L - 0.1);
  set("press", "mould_mass", formatNumber(mass - 1));
  set("press", "ejector_force", 0.1);
  set("press", "holes_x", build.base.width);
  const post = part("Post", "own-part", { x: 0, y: -build.base.length / 2 - 20, z: 0 }, { parent: "moving-half" });
  form(post, "block", { width: 10, length: 10, height: build.motion.opening - 5 });
  const after = await make();
  expect(coded(after, "ejection")[0].values.home).toBeCloseTo((4 * 0.1 * 0.65 * D ** 2) / (0.5 * L));
  expect(coded(after, "press-rating").map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(
    ["ejector_force", "mould_mass", "holes_x"].map((rule) => `error ${rule}`),
  );
  expect(coded(after, "fall")).toMatchObject([{ parts: [post] }]);
});

test("a tube, whose ejectors can only stand under its side core, is proposed with an early return", async () => {
  const tube = model((solids) =>
    solids
      .cylinder(18, 12, 12, 32)
      .subtract(solids.cylinder(18, 9, 9.5, 32))
      .rotate([0, 90, 0]),
  );
  const build = await (
    await mould({ bytes: writeStl(tube), fileName: "tube.stl" }, undefined, { pull: [0, 0, 1] })
  ).build();
  expect([coded(build, "closing"), ofCategory(build, "early-return").length]).toEqual([[], 4]);
});
