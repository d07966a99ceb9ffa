import { Assembly, checkEdit, drag, mateBetween, pickAt, recognisePattern } from "@toolroom/assembly";
import { addObject, addRelation, createUndo, deleteObjects, readDesign, setField } from "@toolroom/document";
import fc from "fast-check";
import { expect, test } from "vitest";
import { catalog, mould } from "./workbench.ts";

async function bench() {
  const made = await mould(undefined, "two-plate:2530");
  const { doc } = made;
  const add = (object) => addObject(doc, object);
  const block = (place = {}, more = {}) => {
    const id = add({ type: "part", name: "Key", item: "generic/own-part", place, ...more });
    add({ type: "form", kind: "block", parent: id, params: { width: "20", length: "30", height: "10" } });
    return id;
  };
  const type = (id, path, text) => setField(doc, id, path, checkEdit(made.assembly(), id, path, text).expression);
  const origins = (id) =>
    made
      .assembly()
      .instances.filter(({ object }) => object.id === id)
      .map(({ frame }) => frame.origin.map((mm) => Math.round(mm * 1000) / 1000 + 0));
  const join = (first, second) => {
    const assembly = made.assembly();
    const { part, mate } = mateBetween(assembly, pickAt(assembly, ...first), pickAt(assembly, ...second));
    return addRelation(doc, part, "mates", mate);
  };
  return { ...made, add, block, type, origins, join };
}

const [UP, DOWN] = [
  [0, 0, 1],
  [0, 0, -1],
];

test("picked faces and axes become mates, which follow their targets", async () => {
  const { add, block, join, set, origins, assembly } = await bench();
  const key = block({ x: "300" });
  add({ type: "form", kind: "hole", parent: key, params: { diameter: "8", v: "5" } });
  join([key, [1, 1, 0], DOWN], ["top-clamp", [50, 50, 25], UP]);
  const top = assembly().value("top-clamp", "top_z");
  expect(origins(key)).toEqual([[300, 0, top]]);
  expect(assembly().placement(key).freedoms.slide).toHaveLength(2);

  // The wall of the key's own hole, then that of the counterbore which a screw has cut in the plate.
  const [x, y] = origins("top-screw")[3];
  join([key, [4, 5, 5], [-0.995, 0.1, 0]], ["top-clamp", [x + 12, y, 20], [-0.999, 0.04, 0]]);
  set("a-plate", "thickness", assembly().value("a-plate", "thickness") + 15);
  expect(origins(key)).toEqual([[x, y - 5, top + 15]]);
});

test("a mate that conflicts, repeats or goes round in a circle is refused, naming the others", async () => {
  const { block, join } = await bench();
  const [a, b] = [block({ z: "200" }), block({ z: "300" })];
  join([a, [0, 0, 0], DOWN], ["top-clamp", [50, 50, 25], UP]);
  expect(() => join([a, [0, 0, 10], UP], ["a-plate", [50, 50, 50], UP])).toThrow(
    'conflicts with "bottom against the top of Top clamp plate", and misses by 35 mm',
  );
  expect(() => join([a, [0, 0, 0], DOWN], ["top-clamp", [9, 9, 25], UP])).toThrow("already hold");
  join([b, [0, 0, 0], DOWN], [a, [0, 0, 10], UP]);
  expect(() => join([a, [10, 0, 5], [1, 0, 0]], [b, [-10, 0, 5], [-1, 0, 0]])).toThrow(
    "the place of Key → the place of Key",
  );
});

test("a stored mate that adds nothing is named", async () => {
  const { doc, assembly } = await bench();
  addRelation(doc, "top-clamp", "mates", {
    kind: "plane_align",
    marker: "mid_x",
    target: "b-plate",
    targetMarker: "mid_x",
  });
  expect(assembly().findings).toMatchObject([
    { code: "redundant", message: expect.stringContaining("X centre level with the X centre of B plate") },
  ]);
});

test("a drag uses only the freedoms that are left, and stops at a limit", async () => {
  const { doc, block, join, origins, assembly } = await bench();
  const key = block();
  join([key, [0, 0, 0], DOWN], ["top-clamp", [50, 50, 25], UP]);
  addRelation(doc, key, "limits", { value: "at_x", min: "-10", max: "[top-clamp]::width / 2 - 10" });
  const pull = (shift, turn = 0) => {
    const now = assembly();
    for (const [field, value] of Object.entries(drag(now, key, now.placement(key).frame, { shift, turn })))
      setField(doc, key, `place.${field}`, value);
  };
  const [[, , z]] = origins(key);
  pull([30, 20, 50]);
  expect(origins(key)).toEqual([[30, 20, z]]);
  pull([500, 0, 0], 0);
  expect([origins(key), assembly().findings]).toEqual([[[140, 20, z]], []]);
  pull([0, 0, 0], 90);
  expect(assembly().placement(key).frame.x).toEqual([0, 1, 0]);
  setField(doc, "base", "params.width", "240");
  expect(assembly().findings.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("at_x is 140, outside its limits of -10 to 135"),
  );
});

test("a sub-assembly carries its parts, and suppresses them with itself", async () => {
  const { add, block, set, origins } = await bench();
  const outer = add({ type: "group", place: { x: "500", rz: "90" } });
  const key = block({ x: "10" }, { parent: add({ type: "group", parent: outer, place: { z: "7" } }) });
  expect(origins(key)).toEqual([[500, 10, 7]]);
  set(outer, "when", "0");
  expect(origins(key)).toEqual([]);
});

test("a pattern is declared on a part with no geometry, drives it under the part's own name, and repeats with another", async () => {
  const { doc, add, type, origins, assembly } = await bench();
  const row = add({ type: "feature", kind: "grid", prefix: "row", params: { n_y: "1" } });
  const part = add({ type: "part", name: "Pillar", item: "generic/own-part", pattern: row, place: { y: "40" } });
  const local = add({ type: "parameter", name: "pa_dis_x", parent: part });
  type(local, "params.value", "base::gp_dis_x");
  type(row, "params.dis_x", "pillar::pa_dis_x / 2");
  type(row, "params.n_x", "dis_x > 100 ? 3 : 2");
  expect(origins(part)).toEqual([
    [-48.5, 40, 0],
    [48.5, 40, 0],
  ]);
  expect(assembly().findings).toMatchObject([{ code: "no-geometry" }]);
  expect(assembly().names.show(`[${local}]::value`, part)).toBe("pa_dis_x");
  expect(
    assembly()
      .usersOf({ id: "guide-pattern", key: "dis_x" })
      .map(({ object }) => object.name),
  ).toEqual(["pa_dis_x"]);

  type("guide-pattern", "params.dis_x", "204");
  setField(doc, row, "pattern", add({ type: "feature", kind: "mirror", choices: { planes: "Y" } }));
  expect(origins(part)).toEqual([40, -40].flatMap((y) => [-51, 0, 51].map((x) => [x, y, 0])));
});

test.each([
  [
    "grid",
    [
      [310, 5],
      [370, 5],
      [310, 45],
      [340, 45],
      [340, 5],
      [370, 45],
    ],
  ],
  [
    "circle",
    [
      [350, 0],
      [275, 43.301],
      [275, -43.301],
    ],
  ],
])("parts that lie in a %s are recognised, and the pattern puts each where it was", async (kind, points) => {
  const { doc, add, block, origins, assembly } = await bench();
  const ids = points.map(([x, y]) => block({ x: String(x), y: String(y) }));
  const found = recognisePattern(assembly(), ids);
  const stray = block({ x: "999", y: "3" });
  expect(() => recognisePattern(assembly(), [...ids, stray])).toThrow("neither in evenly spaced rows");
  expect(() => recognisePattern(assembly(), [ids[0], "a-plate"])).toThrow("not the same part");
  setField(doc, ids[0], "pattern", add({ type: "feature", ...found }));
  expect([
    found.kind,
    origins(ids[0])
      .map(([x, y]) => [x, y])
      .sort(),
  ]).toEqual([kind, points.toSorted()]);
});

test("features validate themselves", async () => {
  const { doc, set, assembly } = await bench();
  set("guide-pattern", "offset", 0);
  set("return-pattern", "dis_x", 0);
  setField(doc, "a-plate", "params.thickness", "70");
  expect(assembly().findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("Plate stack no longer drives A plate"),
    expect.stringContaining("the wrong way round"),
    expect.stringContaining("has 2 columns in one place"),
  ]);
});

test("an edit evaluates again only what depends on it", async () => {
  const { doc, set } = await bench();
  let last = new Assembly(readDesign(doc), catalog);
  const cold = last.evaluation.graph.computed;
  const cost = () => {
    last = new Assembly(readDesign(doc), catalog, undefined, last);
    return last.evaluation.graph.computed;
  };
  expect(cost()).toBe(0);
  setField(doc, "a-plate", "name", "Cavity plate");
  expect(cost()).toBe(1);
  // The value, the pattern's copies, and the results of the pattern, the pin and the bush.
  set("guide-pattern", "offset", 3);
  expect(cost()).toBe(5);
  set("top-clamp", "thickness", 30);
  expect(cost()).toBeLessThan(cold / 8);
});

test("after any edits, carrying results over gives what a fresh evaluation gives (seed 6)", async () => {
  const summary = (assembly) => ({
    findings: assembly.findings.map(({ code, parts }) => (code === "cycle" ? code : [code, parts])),
    faults: [...assembly.faults.keys()],
    instances: assembly.instances.map(({ item, ...instance }) => instance),
  });
  const step = fc.tuple(fc.nat(9), fc.nat(999), fc.nat(999), fc.nat(999));
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
      const { doc, add, block } = await bench();
      const undo = createUndo(doc);
      let last = new Assembly(readDesign(doc), catalog);
      for (const [action, a, b, c] of steps) {
        const { objects } = last.design;
        // Half the picks are among the newest objects, which are the person's own.
        const pick = (n, type?) => {
          const some = objects.filter((object) => !type || object.type === type);
          return (n % 2 ? some.slice(-3) : some)[(n >> 1) % Math.min(n % 2 ? 3 : Infinity, some.length)].id;
        };
        const set = (value) => {
          const fields = last.fields(pick(a));
          if (fields.length > 0) setField(doc, pick(a), fields[b % fields.length].path, value);
        };
        [
          () => set(String(c % 60)),
          () => set(`[${pick(c)}]::${last.keys(pick(c))[a % 5] ?? "none"}`),
          () => block({ x: String(a) }, { parent: pick(b, "group") }),
          () => add({ type: "form", kind: ["hole", "boss", "chamfer"][a % 3], parent: pick(b, "part") }),
          () => setField(doc, pick(a), "parent", pick(b)),
          () => setField(doc, pick(a), "pattern", pick(b, "feature")),
          () =>
            addRelation(doc, pick(a, "part"), "mates", {
              kind: "axis_align",
              marker: "axis",
              target: pick(b),
              targetMarker: "axis",
            }),
          () => (a % 4 === 0 ? deleteObjects(doc, [pick(b, "part")]) : setField(doc, pick(b), "name", `Named ${c}`)),
          () => undo.undo(),
          () => undo.undo(),
        ][action]();
        last = new Assembly(readDesign(doc), catalog, undefined, last);
        expect(summary(last)).toEqual(summary(new Assembly(readDesign(doc), catalog)));
      }
    }),
    { seed: 6, numRuns: 25 },
  );
});
