import { addSetting, createUndo, deleteObjects, readDesign, setField, waive } from "@toolroom/document";
import { InputError } from "@toolroom/model";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { buildFolder } from "../src/index.ts";
import { coded, proposed, said } from "./running.ts";
import { engine, partOf } from "./workbench.ts";

const bare = proposed(undefined, "two-plate:1515");

/** Two Ø6 dowels in the top clamp plate, with `web` of steel between them. */
async function dowelled(web) {
  const bench = await bare();
  const z = bench.assembly().value("top-clamp", "bottom_z") + 2;
  const [first, second] = [0, 6 + web].map((x, i) =>
    bench.part(`Dowel ${"AB"[i]}`, "dowel", { x, z }, { size: "6", params: { L: "16" } }),
  );
  return { ...bench, first, second, move: (to) => bench.set(second, "place.x", 6 + to) };
}

test("thin steel between two holes is measured, and held to the project's limit", async () => {
  const { doc, first, second, move, set, build } = await dowelled(0.4);
  const isBetween = ({ parts }) => parts.includes(first) && parts.includes(second);
  const webs = async () => coded(await build(), "thin-steel").filter(isBetween);
  const [web] = await webs();
  expect(web.message).toContain(
    "Top clamp plate has only 0.4 mm of steel between the hole for Dowel A and the hole for Dowel B",
  );
  expect(web.at.slice(0, 2)).toEqual([expect.closeTo(3.2, 2), expect.closeTo(0, 1)]);
  move(1.2);
  expect(await webs()).toEqual([]);
  addSetting(doc, "limits");
  set("check-limits", "thin_steel", 1.5);
  expect((await webs()).map(({ excess }) => excess)).toEqual([expect.closeTo(0.3, 3)]);
});

test("thin steel to a plate's side, under a blind hole, beside a pocket and across a side drilling", async () => {
  const { form, assembly, build } = await bare();
  const [width, thickness] = ["width", "thickness"].map((key) => assembly().value("top-clamp", key));
  form("top-clamp", "hole", { diameter: 10, u: width / 2 - 5.3 });
  form("top-clamp", "hole", { diameter: 8, depth: thickness - 0.6 - 4 * Math.tan(Math.PI / 9), u: -80 });
  form("top-clamp", "hole", { diameter: 4, u: 0, v: 60 });
  form("top-clamp", "hole", { diameter: 4, depth: 30, u: 4.5 }, { face: "rear" });
  form("top-clamp", "hole", { diameter: 4, depth: 30, u: -4.5 }, { face: "rear" });
  const thinnest = async () =>
    coded(await build(), "thin-steel")
      .map(({ excess }) => Math.round(100 * (1 - excess)) / 100)
      .sort();
  expect(await thinnest()).toEqual([0.3, 0.5, 0.5, 0.6]);
});

test("two bores that break into each other leave no steel, though their parts do not touch", async () => {
  const { part, assembly, build } = await bare();
  const z = assembly().value("ejector-plate", "top_z");
  for (const x of [0, 8.5])
    part("Pin", "return-pin", { x: 2 * x * 1.03, z }, { size: "12", parent: "ejection", params: { L: "60" } });
  const built = await build();
  expect([said(built, "interference"), said(built, "thin-steel")]).toEqual([
    [],
    [expect.stringContaining("Ejector retainer has no steel between")],
  ]);
});

test("a screw is held by the steel round its thread, not by its length", async () => {
  const { doc, form, set, assembly, build } = await bare();
  const before = await build();
  const screw = partOf(before, "top-screw/r1c1");
  const engaged = assembly().value("top-screw", "L") - assembly().value("top-screw", "grip");
  const pocket = form("a-plate", "pocket", {
    width: 14,
    length: 14,
    radius: 7,
    depth: engaged - 4,
    u: screw.frame.origin[0],
    v: screw.frame.origin[1],
  });
  const [finding] = coded(await build(), "screw-engagement");
  expect([finding.parts, finding.excess]).toEqual([[screw.id, "a-plate"], expect.closeTo(6, 3)]);
  expect(finding.message).toContain("has steel round only 4 mm of its thread, in A plate, and M10 needs 10 mm");
  deleteObjects(doc, [pocket]);
  expect(coded(await build(), "screw-engagement")).toEqual([]);
  addSetting(doc, "limits");
  set("check-limits", "screw_engagement", 2.5);
  expect(said(await build(), "screw-engagement")).toContainEqual(
    expect.stringContaining(`only ${engaged} mm of its thread`),
  );
});

test("an overlap passes under the limit that the project sets", async () => {
  const { doc, move, set, build } = await dowelled(0);
  move(-0.3);
  expect(coded(await build(), "interference")).toHaveLength(1);
  addSetting(doc, "limits");
  set("check-limits", "interference", 0.5);
  expect(coded(await build(), "interference")).toEqual([]);
});

test("a waiver outlives a renaming and an improvement, lapses when things get worse, and can be undone", async () => {
  const { doc, second, move, build } = await dowelled(0.4);
  const undo = createUndo(doc);
  const state = async () => {
    const { findings, waived } = await build();
    return [findings.map(({ lapsed }) => lapsed?.reason ?? "open"), waived.map(({ waiver }) => waiver.reason)];
  };
  const built = await build();
  expect(() => waive(doc, built.findings[0], "  ", "Ann")).toThrow(InputError);
  waive(doc, built.findings[0], " Unloaded ", "Ann");
  const { report } = buildFolder(await build(), engine.mesh, []);
  expect([report.checks, report.waived]).toMatchObject([
    [],
    [{ code: "thin-steel", waiver: { reason: "Unloaded", by: "Ann" } }],
  ]);
  undo.undo();
  expect(await state()).toEqual([["open"], []]);
  undo.redo();
  setField(doc, second, "name", "Peg (2) +");
  move(0.7);
  expect(await state()).toEqual([[], ["Unloaded"]]);
  move(0.3);
  expect(await state()).toEqual([["Unloaded"], []]);
  move(-1);
  expect(await state()).toEqual([["open"], []]);
});

test("two people who waive at once leave one waiver, and what is left out of the build cannot be waived", async () => {
  const { doc, set, build } = await dowelled(0.4);
  const other = new Y.Doc();
  Y.applyUpdate(other, Y.encodeStateAsUpdate(doc));
  const built = await build();
  for (const [each, by] of [
    [doc, "Ann"],
    [other, "Bo"],
  ])
    waive(each, built.findings[0], "Unloaded", by);
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(other));
  expect(readDesign(doc).objects.filter(({ type }) => type === "waiver")).toHaveLength(1);
  set("guide-pin", "L", "1 / 0");
  const broken = await build();
  expect(() => waive(doc, broken.findings[0], "Later", "Ann")).toThrow(/cannot be waived/);
});
