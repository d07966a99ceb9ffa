import { applyProposal, choosePress, readDesign, setField } from "@toolroom/document";
import { boxSize, placeBox, unionBox } from "@toolroom/model";
import { expect, test } from "vitest";
import { cover } from "../../moulding/test/split/products.ts";
import { buildFolder } from "../src/index.ts";
import { coded, proposed, said } from "./running.ts";
import { catalog, engine, errors, partOf, solidOf } from "./workbench.ts";

/** The rib has no draft. */
const fresh = proposed(() => cover((shell, solids) => shell.add(solids.cube([22, 2, 9]).translate([-11, -14, 10]))));
const sum = (values) => values.reduce((all, each) => all + each, 0);
const result = (build, id) => build.calculations.find((each) => each.id === id);
const ringOf = (build) => boxSize(partOf(build, "locating-ring").box)[0];

test("a proposed mould takes the smallest press that fits, by figures that can be worked by hand", async () => {
  const build = await (await fresh()).build();
  const { press } = buildFolder(build, engine.mesh, []).report;
  const needs = Object.fromEntries(press.checks.map(({ id, needs }) => [id, needs]));
  const [width, length, height] = boxSize(
    unionBox(build.parts.filter(({ category }) => category === "plate").map(({ frame, box }) => placeBox(frame, box))),
  );
  const [x, y] = boxSize(build.products[0].measurements.box);
  // ABS presses on the cover's plan with 41 MPa, and 20 % is kept in hand. The sprue adds a little.
  expect(needs.clamp / ((1.2 * 41 * x * y) / 9810)).toBeCloseTo(1, 1);
  expect(needs).toMatchObject({ height, daylight: height + build.motion.opening, ring: ringOf(build) });
  const fits = (each) =>
    Math.min(width, length) <= each.tie_x - 10 && height <= each.height_max && needs.shot <= 0.8 * each.shot;
  expect(catalog.presses.find(fits)).toMatchObject({ ...press.chosen, name: press.smallest });
  expect([errors(build), ringOf(build)]).toEqual([[], press.chosen.ring]);
});

test("each figure of a press that is too small gives its own error, which names one that would do", async () => {
  const { set, build } = await fresh();
  const { smallest } = (await build()).press;
  const small = {
    clamp: 5,
    shot: 5,
    tie_x: 120,
    tie_y: 120,
    height_min: 50,
    height_max: 100,
    opening: 50,
    daylight: 200,
    ejector: 10,
  };
  for (const [key, value] of Object.entries(small)) set("press", key, value);
  set("locating-ring", "d", 90);
  const broken = await build();
  expect(errors(broken).map(({ code }) => code)).toEqual(
    ["clamp", "shot", "tie-bars", "height", "opening", "daylight", "ejector", "ring"].map((id) => `press-${id}`),
  );
  expect(said(broken, "press-clamp")[0]).toContain(`the press has 5 t. The smallest press that fits is ${smallest}.`);
  expect(broken.press.chosen.name).toBe(`${smallest}, changed`);
});

test("a chosen press stays through a new design and takes the ring with it; its large barrel is only a warning", async () => {
  const { doc, assets, set, build } = await fresh();
  expect(() => choosePress(doc, catalog, "91")).toThrow(/There is no press "91". Give its tonnes: 25, 40/);
  choosePress(doc, catalog, " 90 T");
  applyProposal(doc, await engine.propose(readDesign(doc), assets));
  const built = await build();
  expect([built.press.chosen.name, ringOf(built), errors(built)]).toEqual(["Generic 90 t", 125, []]);
  expect(coded(built, "press")).toMatchObject([{ code: "press-barrel", severity: "warning" }]);
  set("check-limits", "shot_least", 1);
  set("press", "height_min", 350);
  expect(coded(await build(), "press").map(({ code }) => code)).toEqual(["press-height"]);
});

/** mm that a 140° drill's point adds to a hole. */
const pointOf = (diameter) => diameter / 2 / Math.tan((70 * Math.PI) / 180);

test("a pocket that comes near the impression leaves thin steel", async () => {
  const { form, assembly, build } = await fresh();
  const before = await build();
  const behind = assembly(before).value("cavity-insert", "height") - before.products[0].measurements.box.max[2];
  form("cavity-insert", "hole", { diameter: 3, depth: behind - 0.25 - pointOf(3), u: 9, v: 9 });
  expect(said(await build(), "thin-steel")).toContainEqual(
    expect.stringMatching(/only 0.25 mm of steel between .* and the impression/),
  );
  // The point alone breaks through.
  form("cavity-insert", "hole", { diameter: 3, depth: behind - 0.25, u: -9, v: 9 });
  expect(said(await build(), "breach")).toHaveLength(1);
});

test("the estimate prices the bill of materials at the project's rates", async () => {
  const { doc, set, form, build } = await fresh();
  for (const grade of ["plain", "tool", "hard"]) set("rates", `${grade}_steel`, 2);
  setField(doc, "core-insert", "material", "1.2311");
  for (const [key, value] of Object.entries({ piece: 1, bought_kg: 0, hour: 100 })) set("rates", key, value);
  set("rates", "choices.currency", "CHF");
  const before = await build();
  const sawn = before.bom
    .filter(({ steel }) => steel)
    .map(({ steel, quantity }) => steel.split(" × ").reduce((all, mm) => all * mm, quantity));
  expect(result(before, "steel-cost").value / ((2 * 7.85 * sum(sawn)) / 1e6)).toBeCloseTo(1, 2);
  expect(result(before, "bought-cost").value).toBe(
    sum(before.bom.filter(({ steel }) => !steel).map(({ quantity }) => quantity)),
  );
  const [steel, bought, hours] = ["steel-cost", "bought-cost", "machining-hours"].map((id) => result(before, id).value);
  expect(result(before, "total-cost")).toMatchObject({
    unit: "CHF",
    value: expect.closeTo(steel + bought + 100 * hours, 6),
  });

  // One more hole, 12 deep in plain steel: 12 mm and the point at 60 mm/min, and 2 min.
  form("bottom-clamp", "hole", { diameter: 6, depth: 12, u: 85 }, { face: "bottom" });
  expect(60 * (result(await build(), "machining-hours").value - hours)).toBeCloseTo(2 + (12 + pointOf(6)) / 60, 2);
});

test("an ejector beside the core's wall leaves thin steel, and the split's warnings have limits too", async () => {
  const { set, part, assembly, build } = await fresh();
  const before = await build();
  const z = assembly(before).value("ejector-plate", "top_z");
  const inside = solidOf(before, "product").ray(0, 0)[0][0];
  // The walls are 2 thick before shrinkage, and lean in. The pin's bore is Ø2.5 up to 10 under its tip.
  const wall = before.products[0].measurements.box.max[0] - 2 * 1.005 - 0.0175 * (inside - 10);
  const pin = part(
    "Pin",
    "ejector-pin",
    { x: wall - 1.25 - 0.3, y: 3, z },
    { size: "2", parent: "ejection", params: { L: String(inside - z) } },
  );
  set("check-limits", "ejector_wall", 0.4);
  const isBeside = ({ parts, message }) => parts[0] === pin && message.includes("and the impression");
  const built = await build();
  expect(coded(built, "thin-steel").filter(isBeside)).toMatchObject([{ excess: expect.closeTo(0.1, 2) }]);
  const [{ excess }] = coded(built, "draft");
  set("check-limits", "undrafted", Math.ceil(excess));
  expect(coded(await build(), "draft")).toEqual([]);
});
