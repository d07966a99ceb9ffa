import { annotate, setPaper, setPlacing } from "@toolroom/document";
import { axisAlong, FACE_COLOURS, formBox, formFrame, placeBox } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { roundedBlockStep } from "../../brep/test/rounded-block.ts";
import { modelFile, stampOf, withEdges } from "../src/index.ts";
import { DrawingSet, writeDrawing } from "../src/outputs/drawings/index.ts";
import { coverNote } from "../src/outputs/exports/cover-note.ts";
import { builtRecipes } from "../src/steel/recipe.ts";
import { textsOf } from "./drawing-reader.ts";
import { READERS } from "./readers.ts";
import { engine, mould, partOf } from "./workbench.ts";

const bytes = await roundedBlockStep();
const bench = await mould({ fileName: "block.step", bytes }, undefined, { pull: [0, 0, 1] });
const build = await bench.build();
const options = { assets: bench.assets, engine };
const built = { assembly: bench.assembly(build), build, meshOf: engine.mesh };
const [cavity, core] = ["cavity-insert", "core-insert"].map((id) => partOf(build, id));

const { PI } = Math;
const GROWTH = 1 + build.products[0].shrinkage / 100;
const within = (truth, share) => expect.toSatisfy((found) => Math.abs(found / truth - 1) < share, `near ${truth}`);

describe("in STEP", async () => {
  const file = await modelFile(built, [cavity, core], "step", { ...options, withProduct: true });
  const bodies = READERS.step(file.bytes);
  const named = (name) => bodies.find(({ path }) => path.at(-1) === name);

  test("the product and the parting surface are bodies of their own, in AP242", () => {
    expect(new TextDecoder().decode(file.bytes)).toContain("FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING");
    expect(file.findings).toEqual([]);
    const volume = 22 * 34 * 8 + 112 * (15 + 2.25 * PI) + 9 * PI * 5 + 18 * PI;
    expect(named("Product with shrinkage").volume).toEqual(within(volume * GROWTH ** 3, 0.002));
    const [sheet, { min, max }] = [named("Parting surface"), named("Core insert")];
    expect([...sheet.min.slice(0, 2), ...sheet.max.slice(0, 2)]).toEqual(
      [...min.slice(0, 2), ...max.slice(0, 2)].map((mm) => expect.closeTo(mm, 3)),
    );
  });

  test("faces have the colours of what they are for", async () => {
    const [{ areas, min, max }] = READERS.step((await modelFile(built, [cavity], "step", options)).bytes);
    // All of the product but its foot, less what the sprue or the gate takes.
    const moulded = (22 * 34 + 112 * (5 + 1.5 * PI) + 6 * PI * 5 + 18 * PI) * GROWTH ** 2;
    expect(areas[FACE_COLOURS.moulding]).toEqual(within(moulded, 0.03));
    // Only the land bears, round a foot of 28 by 40 with corners of radius 3. Vents of 4 to 5 mm cross it.
    const land = built.assembly.value("parting-relief", "land");
    const vents = 4.5 * build.channels.filter(({ category }) => category === "vent").length;
    expect(areas[FACE_COLOURS.parting]).toEqual(within(((112 + 6 * PI) * GROWTH + PI * land - vents) * land, 0.03));

    // Each bore's wall, as its diameter and the share of its length that is in the insert.
    const walls = (purpose) =>
      builtRecipes(
        built.assembly,
        built.meshOf,
      )(cavity)
        .cuts.flatMap(({ pockets }) => pockets.filter(({ form }) => form.purpose === purpose))
        .reduce((sum, pocket) => {
          const box = placeBox(pocket.frame, formBox(pocket.form));
          const axis = axisAlong(formFrame(pocket).z);
          const length = Math.min(box.max[axis], max[axis]) - Math.max(box.min[axis], min[axis]);
          return sum + PI * pocket.form.profile[0][0] * length;
        }, 0);
    expect(areas[FACE_COLOURS.fit]).toEqual(within(walls("fit"), 0.02));
    expect(areas[FACE_COLOURS.thread]).toEqual(within(walls("thread"), 0.1));
    // Crossings and plugs take some of the lines' walls.
    expect(areas[FACE_COLOURS.water]).toEqual(within(0.8 * walls("water"), 0.25));
  });

  test("a part that cannot be exact is a finding that says which and why", async () => {
    const lost = await modelFile(built, [core], "step", { assets: async () => undefined });
    expect(lost.stem).toBe("core-insert-faceted");
    expect(lost.findings).toMatchObject([
      {
        severity: "warning",
        code: "faceted",
        parts: ["core-insert"],
        message: expect.stringMatching(/^Core insert is faceted in STEP: the product cannot be read/),
      },
    ]);
    const note = coverNote({
      version: { at: "" },
      approval: "",
      post: "fanuc",
      checks: lost.findings,
      lacking: [],
      unplanned: [],
    });
    expect(note).toContain(`Not exact in STEP\r\n  ${lost.findings[0].message}`);
  });
});

describe("the cavity's drawing", async () => {
  const { edges } = await withEdges(built, options);
  const stamp = stampOf("Block");
  const draw = (known) =>
    new DrawingSet({ ...built, assembly: bench.assembly(build), edges: known }, stamp).draw(cavity.id);
  const figureOf = (drawing, id) => drawing.sheets.flat().find((figure) => figure.id === id);
  const dimension = (more) => annotate(bench.doc, { drawing: cavity.id, kind: "dimension", shift: [9, 9], ...more });
  const read = (drawing, id) => textsOf(figureOf(drawing, id)).map(({ text }) => text)[0];
  const radius = Number((3 * GROWTH).toFixed(3));
  const filletsIn = (drawing, id) =>
    figureOf(drawing, id).view.snaps.filter(({ diameter }) => Math.abs(diameter - 6 * GROWTH) < 1e-6);

  test("has the impression's radii as arcs, in plan and in section, which read their true value", async () => {
    const [corners, floors] = ["bottom", "section-1"].map((id) => filletsIn(draw(edges), id));
    const sweeps = (snaps) => snaps.map(({ arcs }) => arcs.map(([from, to]) => Math.round(to - from)));
    expect([sweeps(corners), sweeps(floors)]).toEqual([Array(4).fill([90]), Array(2).fill([90])]);
    const ids = [
      dimension({ figure: "bottom", from: corners[0].key }),
      dimension({ figure: "section-1", from: floors[0].key }),
    ];
    const drawing = draw(edges);
    expect(ids.map((id) => read(drawing, id))).toEqual([`R${radius}`, `R${radius}`]);
    const dxf = await writeDrawing(drawing, "dxf", stamp);
    const radii = [...dxf.matchAll(/\nARC\n(?:.*\n)*?\s*40\n(.*)\n/g)].map(([, mm]) => Number(mm));
    expect(radii.filter((mm) => Math.abs(mm - radius) < 1e-3).length).toBeGreaterThanOrEqual(6);
  });

  test("keeps every dimension that was put on its facets", () => {
    // At this scale a facet is long enough to pick.
    setPaper(bench.doc, cavity.id, "Cavity", { paper: "A0", scale: 5 });
    for (const figure of ["section-1", "section-2"])
      setPlacing(bench.doc, { drawing: cavity.id, figure, name: "Section" }, { removed: true });
    const keys = figureOf(draw(undefined), "bottom").view.snaps.flatMap(({ key, arcs }) => (arcs ? [] : key));
    const kept = new Set(figureOf(draw(edges), "bottom").view.snaps.map(({ key }) => key));
    const ids = keys.filter((key) => !kept.has(key)).map((to) => dimension({ figure: "bottom", from: keys[0], to }));
    expect(ids.length).toBeGreaterThan(0);
    const [before, after] = [draw(undefined), draw(edges)].map((drawing) => ids.map((id) => Number(read(drawing, id))));
    // A key holds its place to a hundredth.
    expect(after).toEqual(before.map((mm) => within(mm, 0.01 / mm)));
  });
});
