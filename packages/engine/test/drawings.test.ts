import {
  addObject,
  annotate,
  createUndo,
  deleteObjects,
  setDrawingAngle,
  setField,
  setPaper,
  setPlacing,
} from "@toolroom/document";
import { describe, expect, test } from "vitest";
import { allMeshHashes, stampOf } from "../src/index.ts";
import { DrawingSet, writeDrawing } from "../src/outputs/drawings/index.ts";
import { clashes, holesOf, machineToTables, readTable, textsOf } from "./drawing-reader.ts";
import { tray } from "./products.ts";
import { engine, mould, partOf } from "./workbench.ts";

async function drawingsOf(bench) {
  const build = await bench.build();
  const meshes = new Map(allMeshHashes(build).map((hash) => [hash, engine.mesh(hash)]));
  const meshOf = (hash) => meshes.get(hash);
  return { build, meshOf, set: new DrawingSet({ assembly: bench.assembly(build), build, meshOf }, stampOf("Tray")) };
}
const figureOf = (drawing, id) => drawing.sheets.flat().find((figure) => figure.id === id);
const wordsOf = (drawing, id) => textsOf(figureOf(drawing, id)).map(({ text }) => text);

describe("a two-cavity mould with tunnel gates", async () => {
  const bench = await mould(tray, undefined, { cavities: 2, gate: "tunnel" });
  const relieved = (await drawingsOf(bench)).set.draw("cavity-insert/c1");
  // The relief follows the product, so like that it is cut to the model and is in no table.
  bench.set("parting-relief", "depth", 0);
  const { build, meshOf, set } = await drawingsOf(bench);
  const drawings = new Map(set.list.map(({ id }) => [id, set.draw(id)]));
  const made = set.list.filter(({ parts }) => parts.length > 0);

  test("has a drawing for every plate and insert", () => {
    const steel = build.parts.filter(({ category }) => category === "plate" || category === "insert");
    expect(made.flatMap(({ parts }) => parts).sort()).toEqual(steel.map(({ id }) => id).sort());
    expect(made.find(({ id }) => id.startsWith("core-insert")).parts).toHaveLength(2);
  });

  test.each(made.map(({ id }) => id))("%s, machined to its printed tables, is its solid", (id) => {
    const side = /^(cavity|core)-insert/.exec(id)?.[1];
    const blank = side && meshOf(build.products[0].split[side]);
    const { spoiled, left } = machineToTables(
      drawings.get(id),
      meshOf(partOf(build, id).mesh),
      blank,
      side === "cavity",
    );
    expect(spoiled).toBeLessThan(0.01);
    expect(left).toBeLessThan(0.5);
  });

  test("a relieved cavity's drawing says so", () => {
    const said = (drawing) =>
      drawing.sheets
        .flat()
        .flatMap(textsOf)
        .map(({ text }) => text)
        .join(" ");
    expect(said(relieved)).toMatch(/relieved 1 deep where it reaches beyond a land \d+ wide/);
    expect(said(drawings.get("cavity-insert/c1"))).not.toContain("relieved");
  });

  test("and that comparison notices one hole moved by 0.1 mm", () => {
    const drawing = structuredClone(drawings.get("b-plate"));
    const texts = textsOf(figureOf(drawing, "holes"));
    const x = texts[texts.findIndex(({ text }) => text === "A1") + 1];
    x.text = String(Number(x.text) + 0.1);
    const { spoiled, left } = machineToTables(drawing, meshOf(partOf(build, "b-plate").mesh));
    expect(Math.min(spoiled, left)).toBeGreaterThan(0.5);
  });

  test("every hole has its tag on its face's view, and each face is seen as it lies in the DXF at full size", async () => {
    for (const { id } of made)
      for (const { tag, face } of holesOf(drawings.get(id))) expect(wordsOf(drawings.get(id), face)).toContain(tag);
    const drawing = drawings.get("b-plate");
    expect(drawing.scale).not.toBe(1);
    const dxf = await writeDrawing(drawing, "dxf", stampOf("Tray"));
    const circles = [
      ...dxf.matchAll(/\nCIRCLE\n(?:.*\n)+?8\nVISIBLE\n(?:.*\n)+?10\n(.*)\n20\n(.*)\n30\n.*\n40\n(.*)\n/g),
    ];
    const { origin, view } = figureOf(drawing, "bottom");
    const [x0, y0] = origin.map((mm, k) => (mm + view.datum[k]) / drawing.scale);
    const below = holesOf(drawing).filter(({ face }) => face === "bottom");
    expect(below.length).toBeGreaterThan(20);
    for (const { tag, at, bores } of below) {
      const wanted = [x0 - at[0], y0 + at[1], bores[0].diameters[0] / 2];
      expect(
        circles.some((found) => wanted.every((mm, k) => Math.abs(found[k + 1] - mm) < 0.002)),
        tag,
      ).toBe(true);
    }
  });

  test("threads and fits are those of the parts that go in", () => {
    const bores = holesOf(drawings.get("b-plate")).flatMap(({ bores }) => bores);
    const pin = /\d+/.exec(build.bom.find(({ category }) => category === "guide-pin").code)[0];
    const fit = { 16: "H7 +0.018/0", 20: "H7 +0.021/0", 25: "H7 +0.021/0" }[pin];
    expect(bores).toContainEqual({ diameters: [Number(pin)], depth: Infinity, thread: undefined, fit });
    const drills = { M8: 6.8, M10: 8.5, M12: 10.2, "G1/8": 8.8, "M8x0.75": 7.25 };
    const threads = bores.filter(({ thread }) => thread);
    expect(threads.length).toBeGreaterThan(4);
    for (const { thread, diameters } of threads) expect(diameters).toEqual([drills[thread.split(",")[0]]]);
  });

  test("no text touches other text or leaves its sheet", () => {
    expect([...drawings.values()].flatMap(clashes)).toEqual([]);
  });

  test("each line of the bill has one balloon", () => {
    const drawing = drawings.get(":assembly");
    expect(readTable(drawing, "bom").map(([row]) => Number(row.Qty))).toEqual(
      build.bom.map(({ quantity }) => quantity),
    );
    const balloons = drawing.sheets[0]
      .filter(({ kind }) => kind === "view")
      .flatMap(({ marks }) => marks.filter(({ layer, text }) => layer === "notes" && /^\d+$/.test(text)));
    expect(balloons.map(({ text }) => Number(text)).sort((a, b) => a - b)).toEqual(build.bom.map((_, i) => i + 1));
  });

  test("the ejector table and the cooling diagram list every pin and drilling", () => {
    const rows = readTable(drawings.get(":ejectors"), "ejectors").map(([row]) => row);
    for (const { name, frame } of build.parts.filter(({ category }) => category === "ejector-pin")) {
      const row = rows.find(({ Name }) => Name === name);
      expect(Number(row.X.replace("−", "-"))).toBeCloseTo(frame.origin[0], 3);
    }
    const lines = build.channels.filter(({ category }) => category === "water-line");
    expect(lines.length).toBeGreaterThan(4);
    expect(readTable(drawings.get(":cooling"), "drillings")).toHaveLength(lines.length);
  });
});

describe("on a bare base", () => {
  const draw = async (bench, id = "a-plate") => (await drawingsOf(bench)).set.draw(id);
  const base = () => mould(undefined, "two-plate:2530");
  const on = { drawing: "a-plate", name: "Test" };

  test("a person's own tapped hole and slot are listed as they were given", async () => {
    const bench = await base();
    const form = { type: "form", parent: "a-plate" };
    addObject(bench.doc, {
      ...form,
      kind: "tapped_hole",
      name: "Probe",
      choices: { thread: "M6" },
      params: { depth: "15", thread_depth: "11" },
    });
    addObject(bench.doc, {
      ...form,
      kind: "slot",
      name: "Key",
      params: { u: "40", width: "10", length: "30", depth: "4" },
    });
    const drawing = await draw(bench);
    expect(readTable(drawing, "holes").flat()).toContainEqual(
      expect.objectContaining({ X: "125", Y: "150", Size: "Ø5", Depth: "14.09", Thread: "M6, 11 deep", For: "Probe" }),
    );
    expect(readTable(drawing, "pockets")[0][0]).toMatchObject({
      X: "160 to 170",
      Depth: "4",
      Shape: "10 × 30, corners R5",
    });
    const ends = figureOf(drawing, "top").marks.filter(
      ({ kind, from, to }) => kind === "arc" && Math.round(to - from) === 180,
    );
    expect(ends.map(({ radius }) => radius / drawing.scale)).toEqual([expect.closeTo(5), expect.closeTo(5)]);
  });

  test("a dimension follows its feature, and says so when that is gone", async () => {
    const bench = await base();
    const hole = addObject(bench.doc, {
      type: "form",
      parent: "a-plate",
      kind: "hole",
      params: { u: "10", diameter: "9" },
    });
    const { snaps } = figureOf(await draw(bench), "top").view;
    const [from, to] = ["outline:001", snaps.find(({ diameter }) => diameter === 9).key];
    const across = annotate(bench.doc, {
      ...on,
      kind: "dimension",
      figure: "top",
      from,
      to,
      way: "across",
      text: "±0.02",
    });
    const round = annotate(bench.doc, { ...on, kind: "dimension", figure: "top", from: to, shift: [9, 9] });
    const section = annotate(bench.doc, { ...on, kind: "section", axis: "x", at: 135, from: to });
    const read = (drawing) => [...wordsOf(drawing, across), ...wordsOf(drawing, round)];
    expect(read(await draw(bench))).toEqual(["135 ±0.02", "Ø9"]);
    bench.set(hole, "u", 22.5);
    bench.set(hole, "diameter", 12);
    const moved = await draw(bench);
    expect(read(moved)).toEqual(["147.5 ±0.02", "Ø12"]);
    expect(figureOf(moved, section).view.snaps.some(({ key }) => key.startsWith(hole))).toBe(true);
    deleteObjects(bench.doc, [hole]);
    const lost = await draw(bench);
    expect(read(lost)).toEqual(Array(2).fill("Dimension: its feature is gone"));
    expect(lost.problems).toEqual([expect.stringMatching(/^A dimension, shown in red/)]);
  });

  test("the angle of projection decides which side a view stands on", async () => {
    const bench = await base();
    addObject(bench.doc, { type: "form", parent: "a-plate", kind: "hole", face: "right", params: { depth: "10" } });
    const offset = async () => {
      const drawing = await draw(bench);
      return figureOf(drawing, "right").origin.map((mm, k) => Math.sign(mm - figureOf(drawing, "top").origin[k]));
    };
    expect(await offset()).toEqual([-1, 0]);
    setDrawingAngle(bench.doc, "third");
    expect(await offset()).toEqual([1, 0]);
  });

  test("a moved view takes its note along, stays on the sheet, and comes back with undo", async () => {
    const bench = await base();
    const note = annotate(bench.doc, { ...on, kind: "note", figure: "top", text: "Stamp here", shift: [5, 5] });
    const undo = createUndo(bench.doc);
    const origins = async () =>
      ((drawing) => ["top", note].map((id) => figureOf(drawing, id).origin))(await draw(bench));
    const [[x, y]] = await origins();
    setPlacing(bench.doc, { ...on, figure: "top" }, { shift: [3, -4] });
    expect(await origins()).toEqual(Array(2).fill([x + 3, y - 4]));
    setPlacing(bench.doc, { ...on, figure: "top" }, { shift: [-5000, 0] });
    const drawing = await draw(bench);
    expect(figureOf(drawing, "top").origin[0] + figureOf(drawing, "top").box.min[0]).toBeCloseTo(20);
    undo.undo();
    undo.undo();
    expect((await origins())[0]).toEqual([x, y]);
  });

  test("many holes run on to further sheets, and a scale that cannot fit is explained", async () => {
    const bench = await base();
    const grid = addObject(bench.doc, {
      type: "feature",
      kind: "grid",
      params: { n_x: "14", n_y: "18", dis_x: "143", dis_y: "187" },
    });
    addObject(bench.doc, { type: "form", parent: "a-plate", kind: "hole", pattern: grid, params: { diameter: "3" } });
    setField(bench.doc, "a-plate", "name", `型板 ${"very long ".repeat(15)}`);
    setPaper(bench.doc, "a-plate", "Test", { paper: "A3" });
    const drawing = await draw(bench);
    expect(drawing.sheets.length).toBeGreaterThan(1);
    expect(holesOf(drawing).filter(({ bores }) => bores[0].diameters[0] === 3)).toHaveLength(252);
    expect(clashes(drawing)).toEqual([]);
    setPaper(bench.doc, "a-plate", "Test", { scale: 1 });
    expect((await draw(bench)).problems).toEqual([
      expect.stringMatching(/^The views do not fit A3 at 1:1, so this is A[01] at 1:1/),
    ]);
  });
});

test("a title block says approved only while nobody has since asked for changes", () => {
  const decided = (decision, day, party = "Buyer") => ({
    decision,
    party,
    name: "Cy",
    at: `2026-03-0${day}T10:00:00Z`,
  });
  const stamp = (...decisions) =>
    stampOf("Tray", [{ name: "B", hash: "0123456789", at: "2026-03-01T09:00:00Z", decisions }]);
  expect(stampOf("Tray")).toEqual({ project: "Tray", version: "Working copy", approval: "Not approved" });
  expect(stamp()).toMatchObject({ version: "01234567 · B", date: "2026-03-01", approval: "Not approved" });
  expect(stamp(decided("approve", 2)).approval).toBe("Approved 2026-03-02 by Cy");
  expect(stamp(decided("approve", 2), decided("changes", 3, "Quality")).approval).toBe(
    "Changes requested 2026-03-03 by Cy",
  );
  expect(stamp(decided("changes", 2, "Quality"), decided("approve", 3)).approval).toMatch(/^Changes requested/);
  expect(stamp(decided("changes", 2), decided("approve", 3)).approval).toBe("Approved 2026-03-03 by Cy");
});
