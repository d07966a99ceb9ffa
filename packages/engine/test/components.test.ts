import { assembleAlone, dimensionsOf, optionsOf, placeOnFace, swapItem } from "@toolroom/assembly";
import { addObject, deleteObjects, pinItem, readDesign, setField, setItem } from "@toolroom/document";
import { formsSolid, withKernel } from "@toolroom/geometry";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { buildFolder, createEngine } from "../src/index.ts";
import { catalog, engine, errors, mould, partOf, solidOf } from "./workbench.ts";

const itemOf = (id) => catalog.items.find((item) => item.id === id);
const standard = catalog.items.filter(({ real, forms }) => real.length > 0 && !forms);

test("there are at least 21 categories to place, and the case study has 15 alterations in three groups", () => {
  expect(
    new Set(standard.filter(({ placing }) => placing).map(({ id }) => id.split("/")[1])).size,
  ).toBeGreaterThanOrEqual(21);
  const groups = Object.values(itemOf("case-study/sprue-bush").alterations).map(({ group }) => group);
  expect([groups.length, new Set(groups).size]).toEqual([15, 3]);
  expect(Object.keys(itemOf("generic/centre-pin").subtypes)).toHaveLength(5);
});

test.each(standard.map((item) => [item.id, item]))(
  "%s: each option, smallest and largest, is one closed solid inside its virtual solid, and unlike the others",
  (_, item) => {
    for (const size of new Set([item.sizes.at(0)?.name, item.sizes.at(-1)?.name])) {
      const looks = optionsOf(item).map((option) => {
        const label = JSON.stringify({ size, ...option });
        const { instances, findings } = assembleAlone(item, { size, ...option });
        expect(findings, label).toEqual([]);
        const [{ shape, code }] = instances;
        return withKernel((kernel) => {
          const real = formsSolid(kernel, shape.real);
          expect([real.status(), real.decompose().length, real.volume() > 0], label).toEqual(["NoError", 1, true]);
          // Their facets may cross by the chord error of 0.02 mm, which leaves only sheets thinner than that.
          const outside = real.subtract(formsSolid(kernel, shape.virtual)).decompose();
          expect(
            Math.max(0, ...outside.map((piece) => (2 * piece.volume()) / piece.surfaceArea())),
            label,
          ).toBeLessThan(0.02);
          return `${code} ${real.volume().toFixed(3)}`;
        });
      });
      expect(new Set(looks).size).toBe(looks.length);
    }
  },
);

test("a runner alteration opens the tip in its own directions only", () => {
  const arms = (name) => {
    const [{ shape }] = assembleAlone(itemOf("case-study/sprue-bush"), {
      size: "25",
      alterations: { tip: name },
    }).instances;
    return withKernel((kernel) => {
      const real = formsSolid(kernel, shape.real);
      return [
        [8, 0],
        [0, 8],
        [-8, 0],
        [0, -8],
      ]
        .map(([x, y]) => Number(real.intersect(kernel.Manifold.cube(0.2, true).translate(x, y, 49.5)).isEmpty()))
        .join("");
    });
  };
  expect(["AIW", "BHR", "CXQ", "ALW"].map(arms)).toEqual(["1010", "1000", "1111", "1100"]);
});

test("dimensions are read off the template", () => {
  const assembly = assembleAlone(itemOf("generic/centre-pin"), { size: "6" }, { L: "80", F: "12", V: "4" });
  expect(dimensionsOf(assembly, assembly.object("part"))).toEqual([
    { key: "head", value: 12, across: 2.5 },
    { key: "head_height", value: 5, from: 0, to: 5 },
    { key: "d", value: 6, across: 36.5 },
    { key: "F", value: 12, from: 80, to: 68 },
    { key: "V", value: 4, across: 74 },
    { key: "L", value: 80, from: 0, to: 80 },
  ]);
});

async function bench() {
  const made = await mould(undefined, "two-plate:3040");
  const place = (id, host, at, normal, more = {}) => {
    const item = typeof id === "string" ? itemOf(id) : id;
    pinItem(made.doc, item);
    return addObject(made.doc, {
      type: "part",
      name: item.name,
      item: item.id,
      ...placeOnFace(made.assembly(), item, host, at, normal),
      ...more,
    });
  };
  return { ...made, place };
}

const UP = [0, 0, 1];

test.each([
  ["generic/cap-screw", "top-clamp", [20, 30, 25], UP, ["top-clamp", "a-plate"]],
  ["generic/countersunk-screw", "top-clamp", [20, 30, 25], UP, ["top-clamp", "a-plate"]],
  ["generic/dowel", "a-plate", [20, 30, 50], UP, ["top-clamp", "a-plate"]],
  ["case-study/sprue-bush", "top-clamp", [0, 0, 25], UP, ["top-clamp", "a-plate"]],
  ["generic/support-pillar", "bottom-clamp", [40, 0, 25], UP, ["ejector-plate", "ejector-retainer"]],
  ["generic/ejector-sleeve", "ejector-retainer", [20, 30, 20], UP, ["ejector-retainer", "b-plate"]],
  ["generic/spring", "ejector-retainer", [20, 30, 20], UP, ["b-plate"]],
  ["generic/o-ring", "b-plate", [20, 30, 0], [0, 0, -1], ["b-plate"]],
  ["generic/eye-bolt", "a-plate", [0, 200, 25], [0, 1, 0], ["a-plate"]],
  ["generic/nipple", "b-plate", [-150, 30, 20], [-1, 0, 0], ["b-plate"]],
])(
  "%s, placed on %s, mates itself and pockets its plates; deleted, it leaves none",
  async (item, host, at, normal, pocketed) => {
    const { doc, place, build } = await bench();
    const before = await build();
    const id = place(item, host, at, normal);
    const after = await build();
    expect(after.findings).toEqual([]);
    const lighter = before.parts.filter((part) => partOf(after, part.id).volume < part.volume - 1);
    expect(lighter.map((part) => part.id).sort()).toEqual(pocketed.toSorted());
    const across = [0, 1, 2].filter((k) => normal[k] === 0);
    for (const k of across)
      expect(partOf(after, id).frame.origin[k] - partOf(after, host).frame.origin[k]).toBeCloseTo(at[k], 6);
    deleteObjects(doc, [id]);
    expect((await build()).parts).toEqual(before.parts);
  },
);

const DOWN = [0, 0, -1];
const rulesOf = ({ findings }) => findings.map(({ code, rule }) => `${code} ${rule}`);

test("an ejector stands on the ejector plate whichever face is clicked, and anywhere else it is an error", async () => {
  const { doc, place, build, assembly } = await bench();
  const clicks = ["b-plate", "ejector-retainer", "ejector-plate"].flatMap((host) => [
    [host, assembly().value(host, "thickness"), UP],
    [host, 0, DOWN],
  ]);
  const pins = clicks.map(([host, z, normal], i) => place("generic/ejector-pin", host, [20, 15 * i - 40, z], normal));
  const built = await build();
  expect(rulesOf(built)).toEqual([]);
  const seat = assembly().value("ejector-plate", "top_z");
  for (const [i, id] of pins.entries()) {
    const { frame, box } = partOf(built, id);
    expect([frame.origin, frame.z[2], seat + box.max[2], assembly().object(id).parent]).toEqual([
      [20, 15 * i - 40, seat],
      1,
      0,
      "ejection",
    ]);
  }
  expect(() => place("generic/ejector-pin", "b-plate", [150, 0, 20], [1, 0, 0])).toThrow(/top or a bottom face/);
  setField(doc, pins[0], "mates.seat.offset", "-[ejector-plate]::thickness");
  expect(rulesOf(await build())).toEqual(["ejection head-off-plate"]);
  addObject(doc, { type: "part", item: "generic/ejector-pin", place: { x: "-20", z: String(seat), rx: "180" } });
  expect(rulesOf(await build())).toContain("ejection points-away");
});

test.each(["centre-pin", "guide-pin", "guide-bush"])(
  "a %s clicked onto the parting face goes in from behind",
  async (item) => {
    const { doc, place, build, assembly } = await bench();
    const id = place(`generic/${item}`, "b-plate", [20, 30, assembly().value("b-plate", "thickness")], UP);
    const { frame } = partOf(await build(), id);
    expect([frame.origin, frame.z[2]]).toEqual([[20, 30, assembly().value("b-plate", "bottom_z")], 1]);
    for (const mate of ["seat", "axis"]) setField(doc, id, `mates.${mate}.targetMarker`, "top");
    setField(doc, id, "params.L", "30");
    expect(rulesOf(await build())).toContain("seating head-at-front");
  },
);

test("an interlock needs both halves, alike and seated", async () => {
  const { doc, place, build, assembly } = await bench();
  place("generic/interlock", "b-plate", [60, 30, assembly().value("b-plate", "thickness")], UP);
  expect(rulesOf(await build())).toEqual(["interlock lone"]);
  const socket = place("generic/interlock", "a-plate", [60, 30, 0], DOWN, { variant: "female" });
  expect(rulesOf(await build())).toEqual([]);
  setField(doc, socket, "mates.seat.offset", "0");
  expect(rulesOf(await build())).toEqual(["interlock apart"]);
  setField(doc, socket, "params.angle", "12");
  expect(rulesOf(await build())).toContain("interlock unlike");
  setField(doc, socket, "mates.axis.x", "80");
  expect(rulesOf(await build()).filter((rule) => rule === "interlock lone")).toHaveLength(2);
});

test("a placed screw takes the next standard length, also when its plate changes, and keeps its place when swapped", async () => {
  const { doc, place, set, assembly, build: make } = await bench();
  const id = place("generic/cap-screw", "top-clamp", [20, 30, 25], UP, { size: "M8" });
  // 25 less a counterbore of 9, and 12 of thread.
  expect(assembly().value(id, "L")).toBe(30);
  set("top-clamp", "thickness", 36);
  expect(assembly().value(id, "L")).toBe(40);

  const other = swapItem(assembly().object(id), itemOf("generic/cap-screw"), itemOf("generic/countersunk-screw"));
  expect([other.size, Object.keys(other.params)]).toEqual(["M8", ["room"]]);
  deleteObjects(doc, [id]);
  const swapped = addObject(doc, { ...other, params: { grip: "36" } });
  const build = await make();
  const top = solidOf(build, "top-clamp").box.max[2];
  expect([errors(build), partOf(build, swapped).frame.origin, solidOf(build, swapped).box.min[2]]).toEqual([
    [],
    [20, 30, top],
    top - 50,
  ]);
});

test("a project keeps its own version of an item until it is upgraded", async () => {
  const { doc, assets, build } = await bench();
  const old = itemOf("generic/stop-pin");
  const newer = {
    ...old,
    version: 2,
    sizes: old.sizes.map((size) => ({ ...size, values: { ...size.values, head: 18 } })),
  };
  const later = await createEngine({ ...catalog, items: catalog.items.map((item) => (item === old ? newer : item)) });
  const width = async () => 2 * partOf(await later.build(readDesign(doc), assets), "stop-pin/r1c1").box.max[0];
  expect([await width(), await later.build(readDesign(doc), assets)]).toEqual([25, await build()]);
  setItem(doc, newer);
  expect(await width()).toBe(18);
});

test("the BOM has steel sizes, prices where known, and a file for each supplier, with names as text", async () => {
  const { doc, place, build: make } = await bench();
  const plain = itemOf("generic/ejector-pin");
  const priced = {
    ...plain,
    id: "acme/pin",
    price: "2 + d",
    leadDays: "3",
    alterations: { KC: { ...plain.alterations.KC, price: "1.5", leadDays: "2" } },
  };
  for (const x of [-20, 20])
    place(priced, "ejector-retainer", [x, 0, 20], UP, { size: "4", alterations: { head: "KC" } });
  setField(doc, "a-plate", "name", '=1+1 <b>"x"</b>');
  const build = await make();
  expect(build.bom.find(({ supplier }) => supplier === "acme")).toMatchObject({
    quantity: 2,
    price: 7.5,
    leadDays: 5,
    code: "Ø4 × 125-KC2",
    tolerances: ["d 4 g6 (−0.004/−0.012)"],
  });
  expect(build.bom.find(({ parts }) => parts[0] === "a-plate")).toMatchObject({
    code: "300 × 400 × 50",
    steel: "305 × 405 × 55",
    price: undefined,
  });

  const { files } = buildFolder(build, engine.mesh, []);
  expect(files.get("bom/acme.csv")().trim().split("\n")).toHaveLength(2);
  expect(files.get("bom/steel.csv")()).not.toMatch(/(^|,)"?=1\+1/m);
  const sheet = strFromU8(unzipSync(files.get("bom.xlsx")())["xl/worksheets/sheet1.xml"]);
  expect(sheet.match(/<row /g)).toHaveLength(build.bom.length + 1);
  expect(sheet).toContain('<t xml:space="preserve">=1+1 &#60;b&#62;&#34;x&#34;&#60;/b&#62;</t>');
});
