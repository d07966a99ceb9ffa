import { parseSurfaceLogic, showSurfaces, storeSurfaces } from "@toolroom/assembly";
import { machine } from "@toolroom/cam";
import { addObject, applyProposal, deleteObjects, readDesign, setField } from "@toolroom/document";
import { meshVolume } from "@toolroom/geometry";
import { objectsOf, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { engine, mould, partOf, sample } from "./workbench.ts";

const make = (setup) => machine(setup, engine.mesh(setup.mesh), { milled: setup.milled && engine.mesh(setup.milled) });
const setupOf = ({ setups }, part, side) => setups.find((setup) => setup.part === part && setup.side === side);

const { doc, build, set } = await mould(sample);
const first = await build();

describe("the proposed mould", () => {
  test("has a set-up for both impressions and for every plate", () => {
    expect(first.setups.slice(0, 2).map(({ name, role }) => [name, role])).toEqual([
      ["Cavity insert", "impression"],
      ["Core insert", "impression"],
    ]);
    const made = first.setups.flatMap(({ part, copies = [] }) => [part, ...copies]);
    expect(first.parts.filter(({ id, category }) => /plate|insert/.test(category) && !made.includes(id))).toEqual([]);
  });

  test("has its cooling lines drilled from the side faces, and their plugs' threads tapped", () => {
    const sides = first.setups.filter(({ side }) => side !== "top" && side !== "bottom");
    expect(sides.length).toBeGreaterThan(1);
    for (const setup of sides) {
      const { verdict, tools, findings } = make(setup);
      expect([verdict.passed, findings, tools.some(({ kind }) => kind === "tap")]).toEqual([true, [], true]);
      expect(verdict.removed).toBeGreaterThan(0.98);
    }
  });

  test.each(["a-plate", "ejector-retainer"])("%s's set-ups together take all the steel that it lacks", (part) => {
    const setups = first.setups.filter((setup) => setup.part === part);
    const { volume, box } = partOf(first, part);
    const block = box.max.reduce((product, max, k) => product * (max - box.min[k]), 1);
    const milled = setups.reduce((sum, setup) => sum + block - meshVolume(engine.mesh(setup.milled ?? setup.mesh)), 0);
    const drilled = setups
      .flatMap(({ holes = [] }) => holes)
      .reduce((sum, hole) => sum + (Math.PI / 4) * hole.diameter ** 2 * (hole.top - hole.bottom), 0);
    expect((milled + drilled) / (block - volume)).toBeCloseTo(1, 1.5);
  });
});

test("a hole added later is made from its own face with no new plan, and an inclined one on a sine plate", async () => {
  const hole = addObject(doc, {
    type: "form",
    kind: "tapped_hole",
    parent: "bottom-clamp",
    face: "front",
    params: { u: "20" },
    choices: { thread: "M6" },
  });
  const setup = setupOf(await build(), "bottom-clamp", "front");
  expect(setup.holes).toMatchObject([
    { x: 20, y: 0, top: 0, bottom: expect.closeTo(-22 + 2.5 * Math.tan(Math.PI / 9), 3), diameter: 5, note: "M6" },
  ]);
  expect(make(setup).tools).toMatchObject([
    { kind: "drill", diameter: 5 },
    { kind: "tap", diameter: 6, pitch: 1 },
  ]);
  deleteObjects(doc, [hole]);

  const z = String(partOf(first, "top-clamp").frame.origin[2] - 4);
  const dowel = addObject(doc, { type: "part", item: "generic/dowel", place: { x: "60", z, rx: "20" } });
  const tilted = (await build()).setups.find(({ part, tilt }) => part === "top-clamp" && tilt);
  expect([tilted.tilt.angle, make(tilted).verdict.passed]).toEqual([20, true]);
  deleteObjects(doc, [dowel]);
});

test("an edit makes stale the operation and those after it, and a cutter those that use it", async () => {
  const stale = async () => {
    const [before, after] = [first, await build()].map(({ setups }) => setups.flatMap(({ operations }) => operations));
    return after.filter(({ key }) => !before.some((each) => each.key === key)).map(({ id }) => id);
  };
  set("core-pencil", "angle", 30);
  expect((await stale()).slice(0, 2)).toEqual(["core-pencil", "core-flats-2"]);
  expect((await stale()).filter((id) => !id.startsWith("core-"))).toEqual([]);
  set("core-pencil", "angle", 25);
  const cutter = addObject(doc, { type: "cutter", kind: "flat", params: { diameter: "16", reach: "90" } });
  expect(await stale()).toContain("a-plate-pocket");
  expect(await stale()).not.toContain("cavity-rough");
  deleteObjects(doc, [cutter]);
  const drill = addObject(doc, { type: "cutter", kind: "drill", params: { diameter: "1.1" } });
  expect(await stale()).toEqual([]);
  deleteObjects(doc, [drill]);
});

test("a scallop height gives the stepover", async () => {
  set("cavity-finish-2", "diameter", 6);
  expect((await build()).setups[0].operations.find(({ id }) => id === "cavity-finish-2").stepover).toBeCloseTo(
    0.346,
    3,
  );
});

test("operations as the first release stored them still give a program, which a product's face and a plane can limit", async () => {
  const old = { type: "operation", parent: "cavity-insert" };
  deleteObjects(
    doc,
    objectsOf(readDesign(doc), "operation").map(({ id }) => id),
  );
  const objects = [
    { ...old, id: "a", kind: "rough", params: { diameter: "10", stepdown: "diameter / 2" } },
    { ...old, id: "b", kind: "finish", params: { diameter: "10", stepover: "3", tolerance: "0.02" } },
  ];
  applyProposal(doc, { replaces: [], objects });
  const [whole] = (await build()).setups;
  const lowest = (path, k) => Math.min(...path.filter((_, i) => i % 4 === k && path[i - k + 2] < 0));
  const before = machine(whole, engine.mesh(whole.mesh));
  expect([before.verdict.passed, before.tools.map(({ kind }) => kind)]).toEqual([true, ["bull", "ball"]]);
  expect(lowest(before.paths[1], 0)).toBeLessThan(-10);

  const plane = addObject(doc, {
    type: "surface",
    parent: "cavity-insert",
    kind: "plane",
    normal: [1, 0, 0],
    params: { x: "-2" },
  });
  setField(doc, "b", "within", `not [${plane}]`);
  const [half] = (await build()).setups;
  // The cavity is turned over, so behind the part's X = -2 is beyond the program's X = 2.
  expect(lowest(machine(half, engine.mesh(half.mesh)).paths[1], 0)).toBeCloseTo(2 + 5, 1);

  setField(doc, "b", "faces", "face1, face9999");
  const {
    setups,
    products: [product],
  } = await build();
  const [face, missing] = setups[0].operations[1].region.faces;
  const { positions } = engine.mesh(product.mesh);
  const corners = Array.from({ length: positions.length / 3 }, (_, i) =>
    placePoint(whole.toProgram, [...positions.subarray(3 * i, 3 * i + 3)]),
  );
  expect(corners.some((corner) => corner.every((mm, k) => Math.abs(mm - face.corners[k]) < 1e-4))).toBe(true);
  expect(missing.kind).toBe("missing");
});

describe("check surfaces as people type them", () => {
  const surfaces = [
    { id: "a1", name: "S1" },
    { id: "b2", name: "Rib wall" },
  ];
  const store = (text) => storeSurfaces(text, surfaces, (name) => name === "lid");

  test("not binds tightest, and or loosest", () => {
    const [a, b, c] = ["a", "b", "c"].map((of) => ({ op: "is", of }));
    expect(parseSurfaceLogic("NOT a or b And not(c)")).toEqual({
      op: "or",
      of: [
        { op: "not", of: a },
        { op: "and", of: [b, { op: "not", of: c }] },
      ],
    });
  });

  test("are stored by id, and shown under whatever name they have now", () => {
    const stored = store(" s1  AND ( “rib wall” or not lid )");
    expect(stored).toBe("[a1] and ([b2] or not lid)");
    expect(showSurfaces(stored, [{ id: "a1", name: "or" }, surfaces[1]])).toBe('"or" and ("Rib wall" or not lid)');
    expect(() => store("S2")).toThrow('no surface or product face called "S2"');
  });

  test.each([
    ["a and", /ends before the name of a surface/],
    ["a b", /Put "and" or "or" before "b"/],
    ["(a or b", /closing bracket/],
    ["(".repeat(2000), /nested more than 100 deep/],
  ])("a slip is named: %#", (text, cause) => {
    expect(() => parseSurfaceLogic(text)).toThrow(cause);
  });
});
