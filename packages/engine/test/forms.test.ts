import { addObject, addRelation, deleteObjects, setField } from "@toolroom/document";
import { meshVolume } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { engine, errors, faults, mould, partOf, sample, solidOf } from "./workbench.ts";

const { PI } = Math;
const strings = (values) => Object.fromEntries(Object.entries(values).map(([key, value]) => [key, String(value)]));

/** A bare base, and beside it a person's own 100 × 80 × 30 block. */
async function bench() {
  const made = await mould(undefined, "two-plate:1515");
  const add = (parent, kind, params = {}, more = {}) =>
    addObject(made.doc, { type: "form", name: kind, kind, parent, params: strings(params), ...more });
  const own = (place, more = {}) =>
    addObject(made.doc, { type: "part", name: "Block", item: "generic/own-part", place: strings(place), ...more });
  const pattern = (kind, params, more = {}) =>
    addObject(made.doc, { type: "feature", name: kind, kind, params: strings(params), ...more });
  const part = own({ x: 400 });
  add(part, "block", { width: 100, length: 80, height: 30 });
  return { ...made, add, own, pattern, part };
}

test.each([
  ["block", { width: 10, length: 20, height: 5 }, "top", 1000],
  ["boss", { diameter: 20, height: 10 }, "right", PI * 100 * 10],
  ["hole", { diameter: 20 }, "top", -PI * 100 * 30],
  ["hole", { diameter: 20 }, "left", -PI * 100 * 100],
  ["hole", { diameter: 20 }, "rear", -PI * 100 * 80],
  ["counterbore", { diameter: 10, head: 20, sink: 8 }, "bottom", -PI * (100 * 8 + 25 * 22)],
  ["countersink", { diameter: 10, head: 20, cone: 90 }, "top", -PI * ((5 / 3) * (100 + 50 + 25) + 25 * 25)],
  ["tapped_hole", { depth: 20 }, "front", -PI * 3.4 ** 2 * (20 - (2 / 3) * 3.4 * Math.tan(PI / 9))],
  ["pocket", { width: 30, length: 40, depth: 5, radius: 6, angle: 30 }, "top", -(1200 - (4 - PI) * 36) * 5],
  ["slot", { width: 10, length: 40, depth: 5 }, "top", -(300 + PI * 25) * 5],
  ["groove", { diameter: 20, width: 3, depth: 2 }, "top", -PI * (169 - 100) * 2],
  ["chamfer", { size: 3 }, "top", -(4.5 * 360 - (4 * 27) / 3)],
  ["chamfer", { size: 3 }, "left", -(4.5 * 220 - (4 * 27) / 3)],
])("a %s %j on the %s changes the volume by its formula", async (kind, params, face, change) => {
  const { add, part, build: make } = await bench();
  add(part, kind, params, { face });
  const build = await make();
  expect(build.findings).toEqual([]);
  // Facets lie up to 0.02 mm inside their circle.
  expect(Math.abs((partOf(build, part).volume - 240_000) / change - 1)).toBeLessThan(0.008);
});

test("a turned part takes a round chamfer and a groove round its side", async () => {
  const { add, own, build } = await bench();
  const pin = own({ x: -400 });
  add(pin, "boss", { diameter: 40, height: 50 });
  add(pin, "chamfer", { size: 3 });
  add(pin, "groove", { diameter: 30, width: 6, depth: 4, start: 20 });
  const exact = PI * 400 * 50 - 2 * PI * 19 * 4.5 - PI * (400 - 225) * 4;
  expect(partOf(await build(), pin).volume / exact).toBeCloseTo(1, 2);
});

test("a feature follows its pattern and its condition, and one that fails leaves its part whole", async () => {
  const { add, pattern, part, set, build: make } = await bench();
  const hole = add(part, "hole", { diameter: 6 }, { pattern: pattern("circle", { n: 4, radius: 25, start: 90 }) });
  const open = async () => {
    const { ray } = solidOf(await make(), part);
    return [
      [0, 25],
      [-25, 0],
      [0, -25],
      [25, 0],
      [0, 0],
    ].map(([x, y]) => ray(400 + x, y).length === 0);
  };
  expect(await open()).toEqual([true, true, true, true, false]);
  set(hole, "when", "[base]::width > 200");
  expect(await open()).not.toContain(true);
  set(hole, "when", "1");
  set(hole, "diameter", "1 / 0");
  const build = await make();
  expect([partOf(build, part).volume, errors(build).map(({ parts }) => parts)]).toEqual([240_000, [[hole]]]);
});

test("a hole that breaks out of its face, or misses it, is reported with the distance", async () => {
  const { add, part, set, build } = await bench();
  const hole = add(part, "hole", { diameter: 10, u: 47, angle: 45 });
  expect(faults(await build())).toMatchObject([
    { severity: "warning", message: expect.stringContaining("breaks 2 mm out of the edge of the top of Block") },
  ]);
  set(hole, "u", 70);
  expect(faults(await build())).toMatchObject([
    { severity: "error", message: expect.stringContaining("misses the top of Block by") },
  ]);
});

test("a mirrored part is its other hand", async () => {
  const { doc, add, pattern, part, build: make } = await bench();
  add(part, "slot", { width: 6, length: 40, depth: 30, u: 20, v: 10, angle: 45 });
  setField(doc, part, "pattern", pattern("mirror", {}, { choices: { planes: "X and Y" } }));
  const build = await make();
  for (const [copy, sx, sy] of [
    ["own", 1, 1],
    ["x", -1, 1],
    ["y", 1, -1],
    ["xy", -1, -1],
  ]) {
    const { ray } = solidOf(build, `${part}/${copy}`);
    // The slot runs from (408, 22) to (432, -2).
    expect(
      [
        [410, 20],
        [430, 0],
        [430, 20],
        [410, 0],
      ].map(([x, y]) => ray(sx * x, sy * y).length),
    ).toEqual([0, 0, 1, 1]);
    expect(partOf(build, `${part}/${copy}`).volume).toBeGreaterThan(0);
  }
});

test("rank decides who cuts whom; equals, and a part that does not pocket, collide and show the overlap", async () => {
  const { doc, add, own, build: make } = await bench();
  const whole = partOf(await make(), "top-clamp").volume;
  const key = own({ z: 50.5 });
  add(key, "block", { width: 20, length: 20, height: 20 });
  const state = async () => {
    const build = await make();
    const overlaps = build.overlaps.map(({ mesh }) => Math.round(meshVolume(engine.mesh(mesh))));
    return [
      Math.round(whole - partOf(build, "top-clamp").volume),
      Math.round(partOf(build, key).volume),
      overlaps,
      errors(build).map(({ code }) => code),
    ];
  };
  expect(await state()).toEqual([4000, 8000, [], []]);
  setField(doc, key, "rank", -1);
  expect(await state()).toEqual([0, 4000, [], []]);
  setField(doc, key, "rank", 0);
  expect(await state()).toEqual([0, 8000, [4000], ["interference"]]);
  setField(doc, key, "rank", null);
  setField(doc, key, "pockets", false);
  expect(await state()).toEqual([0, 8000, [4000], ["interference"]]);
  deleteObjects(doc, [key]);
  expect(partOf(await make(), "top-clamp").volume).toBe(whole);
});

test("a pin mated into a hole follows the hole, and their fit is checked", async () => {
  const { doc, add, own, part, set, build, assembly } = await bench();
  const hole = add(part, "hole", { diameter: 10, depth: 12, u: 20 }, { face: "right" });
  const pin = own({});
  const body = add(pin, "boss", { diameter: 10, height: 30 });
  addRelation(doc, pin, "mates", { kind: "axis_align", marker: "axis", target: hole, targetMarker: "axis" });
  addRelation(doc, pin, "mates", { kind: "mate", marker: "bottom", target: hole, targetMarker: "end" });
  addRelation(doc, pin, "fits", { hole: `[${hole}]::diameter`, shaft: `[${body}]::diameter`, classes: "H7/m6" });
  set(hole, "u", -15);
  expect(assembly().placement(pin).frame.origin.map(Math.round)).toEqual([438, -15, 15]);
  expect((await build()).findings).toEqual([]);
  set(body, "diameter", 12);
  expect(
    errors(await build())
      .map(({ code }) => code)
      .sort(),
  ).toEqual(["fit", "interference"]);
});

test("a feature on an insert is machined with it, and one that opens into the impression is an error", async () => {
  const { doc, set, build } = await mould(sample);
  const before = await build();
  const hole = addObject(doc, {
    type: "form",
    kind: "hole",
    parent: "cavity-insert",
    face: "bottom",
    params: { u: "45", depth: "8" },
  });
  const after = await build();
  expect([faults(after), after.setups[0].key === before.setups[0].key]).toEqual([[], false]);
  set(hole, "u", 32);
  expect(errors(await build()).map(({ code }) => code)).toEqual(["breach"]);
});
