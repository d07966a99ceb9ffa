import { finished, formsShaping } from "@toolroom/brep/pieces";
import { setField } from "@toolroom/document";
import { writeModel } from "@toolroom/formats";
import { formsSolid, meshBox, placeMesh, toMesh, withKernel } from "@toolroom/geometry";
import { colourFor, frameOf, IDENTITY } from "@toolroom/model";
import { validateBytes } from "gltf-validator";
import { describe, expect, test } from "vitest";
import { machineStored, modelFile } from "../src/index.ts";
import { plainPiece } from "../src/outputs/exact/plain.ts";
import { tipCuts } from "../src/outputs/exact/tip.ts";
import { tray } from "./products.ts";
import { READERS } from "./readers.ts";
import { engine, mould, partOf } from "./workbench.ts";

const NAME = `<b>"O'Neil" & 型板 \\ #1); 😀`;
const bench = await mould(tray);
setField(bench.doc, "a-plate", "name", NAME);
const build = await bench.build();
const meshes = new Map([...build.parts, ...build.products].map(({ mesh }) => [mesh, engine.mesh(mesh)]));
const built = { assembly: bench.assembly(build), build, meshOf: (hash) => meshes.get(hash) };

const sum = (solids) => solids.reduce((total, { volume }) => total + volume, 0);
const near = (found, truth, share = 0.005) => expect(Math.abs(found / truth - 1)).toBeLessThan(share);
const textOf = ({ bytes }) => new TextDecoder().decode(bytes);

describe("a whole mould reads back", () => {
  test.each(["step", "3mf", "glb"])("from %s, each part in its place and group, named and coloured", async (format) => {
    const file = await modelFile(built, build.parts, format);
    const solids = await READERS[format](file.bytes);
    expect(solids.length).toBe(build.parts.length);
    near(sum(solids), sum(build.parts));
    near(sum(solids), file.volume);
    const found = new Map(
      build.parts.map((part) => {
        const box = meshBox(placeMesh(built.meshOf(part.mesh), part.frame));
        // A spring's mesh has few facets, and its true solid stands further out.
        const slack = format !== "step" ? 0.001 : part.category === "spring" ? 0.3 : 0.06;
        const isThere = (solid) =>
          ["min", "max"].every((end) => solid[end].every((mm, k) => Math.abs(mm - box[end][k]) < slack));
        const solid = solids.find(isThere);
        expect(solid, part.name).toBeDefined();
        // The true volume of a thin round part is above its facets'. The forms are held to their formulas below.
        if (format !== "step" || ["plate", "insert"].includes(part.category)) near(solid.volume, part.volume);
        if (format === "glb") expect(solid.path.at(-1)).toBe(part.name);
        return [part.id, solid];
      }),
    );
    const plate = found.get("a-plate");
    expect([...new Set(plate.path)]).toEqual(["Test", "Fixed half", NAME]);
    expect(plate.colour).toBe(colourFor("plate", "fixed"));
    expect(found.get("core-insert").colour).toBe(colourFor("insert", "core"));
    expect(found.get("core-insert").path.at(-1)).toBe(format === "step" ? "Core insert (faceted)" : "Core insert");
    expect(file.faceted.map(({ name }) => name)).toEqual(format === "step" ? ["Cavity insert", "Core insert"] : []);
    if (format === "glb")
      expect((await validateBytes(file.bytes)).issues).toMatchObject({ numErrors: 0, numWarnings: 0 });
  });

  test("from STL", async () => {
    near(sum(READERS.stl((await modelFile(built, build.parts, "stl")).bytes)), sum(build.parts), 1e-5);
  });
});

test("a plate alone is in its own coordinates, with a true cylinder for each bore, and an insert says that it is faceted", async () => {
  const [plate, core] = [partOf(build, "b-plate"), partOf(build, "core-insert")];
  const file = await modelFile(built, [plate], "step");
  const [solid] = READERS.step(file.bytes);
  expect([solid.min, solid.max]).toEqual(
    [plate.box.min, plate.box.max].map((at) => at.map((mm) => expect.closeTo(mm, 3))),
  );
  const pin = built.assembly.instances.find(({ item }) => item.category === "guide-pin");
  const radii = [...textOf(file).matchAll(/CYLINDRICAL_SURFACE\('',#\d+,([\d.]+)\)/g)].map(([, radius]) =>
    Number(radius),
  );
  const [shank] = pin.shape.real[0].profile.at(-3);
  expect(radii.filter((radius) => radius === shank / 2).length).toBeGreaterThanOrEqual(4);
  expect(textOf(file)).not.toMatch(/FACETED|POLY_LOOP/);

  const insert = await modelFile(built, [core], "step");
  expect([file.stem, insert.stem]).toEqual(["b-plate", "core-insert-faceted"]);
  expect(textOf(insert)).toContain("FACETED_BREP(");
});

describe("a solid from forms", () => {
  const at = { x: 3, y: -2 };
  const block = { kind: "block", x: 0, y: 0, width: 20, length: 10, from: 0, to: 5 };
  const bore = (from, to) => ({
    kind: "round",
    x: 0,
    y: 0,
    profile: [
      [4, from],
      [4, to],
    ],
  });
  const meshOf = (forms) => withKernel((kernel) => toMesh(formsSolid(kernel, forms)));
  const readBack = async (shape) =>
    READERS.step(
      await writeModel("step", { name: "Part", frame: IDENTITY, shape: { name: "Part", colour: "#102030", ...shape } }),
      0.1,
    );
  const { PI } = Math;

  test.each([
    ["hexagon", [{ kind: "hexagon", ...at, flats: 10, from: 1, to: 4 }], 150 * Math.sqrt(3), 8],
    [
      "prism",
      [
        {
          kind: "prism",
          ...at,
          outline: [
            [0, 0],
            [2, 0],
            [4, 0],
            [0, 3],
          ],
          from: 0,
          to: 2,
        },
      ],
      12,
      5,
    ],
    [
      "turned pin",
      [
        {
          kind: "round",
          ...at,
          frame: frameOf([1, 2, 3], [20, 30, 40]),
          profile: [
            [4, 0],
            [4, 2],
            [2, 2],
            [2, 9],
            [0, 12],
          ],
        },
      ],
      16 * PI,
      5,
    ],
    [
      "ring",
      [
        {
          kind: "ring",
          ...at,
          section: [
            [10, 0],
            [14, 0],
            [14, 3],
            [10, 3],
          ],
        },
      ],
      72 * PI,
      4,
    ],
    ["ball", [{ kind: "ball", ...at, radius: 3, z: 1 }], 36 * PI, 1],
    ["coil", [{ kind: "coil", ...at, diameter: 20, wire: 4, thickness: 2, turns: 2.5, from: 0, to: 15 }], 320 * PI, 14],
    [
      "bore of two forms that stops a skin short",
      [block, { ...bore(0, 2), cut: true }, { ...bore(2, 4.9995), cut: true }],
      1000 - 20 * PI,
      7,
    ],
  ])("has the volume of its formula: a %s", async (_, forms, volume, faces) => {
    const { exact } = await finished(formsShaping(forms), { volume, slack: Infinity });
    near(exact.volume, volume, 1e-4);
    const solids = await readBack({ exact });
    near(sum(solids), volume);
    expect(solids).toMatchObject([{ faces }]);
  });

  test("is refused where it is not the mesh that was approved", async () => {
    const cuts = [{ tools: [{ form: bore(0, 5), frame: IDENTITY }] }];
    const body = { forms: [block], cuts };
    expect(await plainPiece(engine.cache, body, meshOf([block, { ...bore(0, 5), cut: true }]))).toHaveProperty("exact");
    expect(await plainPiece(engine.cache, body, meshOf([block, { ...bore(0.5, 5), cut: true }]))).toHaveProperty(
      "faceted",
    );
  });

  test("is true for an ejector with a slanted tip even with no exact core, unlike one with a contour", async () => {
    const body = { forms: [bore(0, 30)], cuts: [] };
    const slant = (degrees) => ({ ...block, cut: true, to: 20, frame: frameOf([0, 0, 25], [0, degrees, 0]) });
    const slanted = meshOf([bore(0, 30), slant(20)]);
    near((await plainPiece(engine.cache, body, slanted, tipCuts(body.forms, slanted))).exact.volume, 100 * PI, 1e-5);
    expect(tipCuts(body.forms, meshOf([bore(0, 30), slant(1), slant(-1)]))).toBeUndefined();
  });

  test("when faceted, has one face for each flat, keeps its pieces apart and its hollows empty", async () => {
    const hollow = { ...block, cut: true, width: 2, length: 2, from: 1, to: 3, x: 6 };
    const window = { ...block, cut: true, width: 2, length: 2 };
    const solids = await readBack({ mesh: meshOf([block, hollow, window, { ...block, x: 30, width: 2 }]) });
    expect(solids.map(({ volume, faces }) => [Math.round(volume), faces]).sort()).toEqual([
      [100, 6],
      [972, 16],
    ]);
  });
});

test("a stored part that the design no longer builds gets no program, and says so", async () => {
  const setups = build.setups.filter(({ part }) => part === "b-plate");
  // As if an earlier release had given every part another shape.
  const parts = build.parts.map((part) => ({ ...part, mesh: "earlier" }));
  const stored = {
    ...built,
    build: { ...build, parts, setups },
    meshOf: () => built.meshOf(partOf(build, "guide-pin/r1c1").mesh),
  };
  const { programs, findings } = await machineStored(stored, [], { engine, assets: bench.assets });
  expect(programs).toEqual([]);
  expect(findings.map(({ message }) => message)).toEqual(
    setups.map(() => expect.stringMatching(/^B plate, .* has no program/)),
  );
  expect(setups.length).toBeGreaterThan(0);
});
