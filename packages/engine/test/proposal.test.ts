import { applyProposal, readDesign } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { boxSize } from "@toolroom/model";
import { designAfter } from "@toolroom/moulding";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { cover, model } from "../../moulding/test/split/products.ts";
import { coded } from "./running.ts";
import { engine, faults, mould, partOf } from "./workbench.ts";

const mouldOf = (mesh) => mould({ bytes: writeStl(mesh), fileName: "part.stl" }, undefined, { pull: [0, 0, 1] });
const own = (build) => faults(build).flatMap(({ about, message }) => (about ? [] : message));
const ventsOf = (build) => build.channels.filter(({ category }) => category === "vent");
const plain = () => mouldOf(cover((shell) => shell));

test("the build after a proposal is its trial again, and cuts nothing", async () => {
  const { doc, assets, set, build } = await plain();
  set("gate-x", "value", 4);
  const before = readDesign(doc);
  const proposal = await engine.propose(before, assets);
  const runs = engine.runs();
  applyProposal(doc, proposal);
  expect(designAfter(before, proposal).objects).toEqual(readDesign(doc).objects);
  expect(own(await build())).toEqual([]);
  expect(engine.runs()).toEqual(runs);
});

test("a plate that sags at the first try is made thicker, alike for two people, unless a person has set it", async () => {
  const { doc, assets, set, build } = await plain();
  const thickness = (built) => boxSize(partOf(built, "b-plate").box)[2];
  const usual = thickness(await build());
  set("check-limits", "plate_sag", 0.005);
  expect(coded(await build(), "deflection")).toHaveLength(1);
  const theirs = new Y.Doc();
  Y.applyUpdate(theirs, Y.encodeStateAsUpdate(doc));
  for (const each of [doc, theirs]) applyProposal(each, await engine.propose(readDesign(each), assets));
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(theirs));
  const mended = await build();
  expect([own(mended), thickness(mended) > usual]).toEqual([[], true]);

  set("b-plate", "thickness", usual);
  applyProposal(doc, await engine.propose(readDesign(doc), assets));
  const held = await build();
  expect([thickness(held), coded(held, "deflection").length]).toEqual([usual, 1]);
});

test("a tall tube gets pins that do not buckle, vents, and a barrel to suit; its bore is the product's to change", async () => {
  const tube = model((solids) =>
    solids.cylinder(50, 5, 4.5, 48).subtract(solids.cylinder(49, 3, 2.5, 48).translate([0, 0, -1])),
  );
  const built = await (await mouldOf(tube)).build();
  expect(own(built)).toEqual([]);
  expect(ventsOf(built).length).toBeGreaterThan(0);
  const share = built.press.checks.find(({ id }) => id === "shot").needs / built.press.chosen.shot;
  expect([share > 0.2, share < 0.8, built.press.chosen.name]).toEqual([true, true, built.press.smallest]);
  expect(coded(built, "cooling")).toMatchObject([{ rule: "slender-steel", about: "product" }]);
});

test("a spool whose outline lies wholly in two slides is vented over them", async () => {
  const spool = model((solids) =>
    solids
      .cylinder(12, 9, 9, 48)
      .add(solids.cylinder(2, 16, 16, 48))
      .add(solids.cylinder(2, 16, 16, 48).translate([0, 0, 10])),
  );
  const built = await (await mouldOf(spool)).build();
  expect([coded(built, "vent"), ventsOf(built).length > 0]).toEqual([[], true]);
});
