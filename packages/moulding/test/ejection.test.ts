import { Assembly } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import {
  applyProposal,
  deleteObjects,
  initDocument,
  readDesign,
  setField,
  setItem,
  setProduct,
} from "@toolroom/document";
import { loadKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { withOrdinalIds } from "../../engine/test/ordinals.ts";
import { springFor } from "../src/ejection/parts.ts";
import { checkMould, measureImpression, sampleHousing } from "../src/index.ts";
import { propose } from "./propose.ts";
import { cup, model } from "./split/products.ts";

await loadKernel();
const catalog = loadCatalog();

const CODES = [
  "ejection",
  "ejector-perimeter",
  "buckling",
  "stripper",
  "stroke",
  "deflection",
  "lifting",
  "rule",
  "limit",
  "idle-plate",
];

/** Proposes once. Each call of the result gives the mould after some edits of its own, with no solids. */
function proposed(mesh, base?, layout?) {
  const impression = measureImpression(mesh);
  const first = new Y.Doc();
  initDocument(first, "Test");
  setProduct(first, catalog, { asset: "0".repeat(64), fileName: "product.stl" });
  applyProposal(first, withOrdinalIds(propose(first, catalog, impression, base, layout)));
  return (edit = (_) => {}) => {
    const doc = new Y.Doc();
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(first));
    const matching = (pattern) => readDesign(doc).objects.flatMap(({ id }) => (pattern.test(id) ? id : []));
    edit({
      doc,
      set: (pattern, path, value) => matching(pattern).map((id) => setField(doc, id, path, value)),
      remove: (pattern) => deleteObjects(doc, matching(pattern)),
    });
    const assembly = new Assembly(readDesign(doc), catalog, impression);
    return {
      assembly,
      of: (category) => assembly.instances.filter(({ item }) => item.category === category),
      findings: [...assembly.findings, ...checkMould(assembly)].filter(({ code }) => CODES.includes(code)),
    };
  };
}

const sample = proposed(sampleHousing());
const stripped = proposed(cup(), "two-plate-stripper");
const EJECTORS = /^(ejector|blade|sleeve)-\d/;

test("the sample gets sleeves on its bosses, blades on a rib and pins in rows, and breaks no rule", () => {
  const { assembly, of, findings } = sample();
  const places = (item) =>
    assembly.design.objects.flatMap((part) =>
      part.item === `generic/${item}` ? [[Number(part.mates.axis.x), Number(part.mates.axis.y)]] : [],
    );
  expect(places("ejector-sleeve").map(([x, y]) => [Math.abs(x), Math.abs(y)])).toEqual(Array(4).fill([22, 41]));
  // Baffles stand beside the second rib, so pins push next to it.
  expect(places("ejector-blade").map(([, y]) => y)).toEqual([-9, -9]);
  expect(places("ejector-pin").filter(([, y]) => Math.abs(y - 14) <= 5)).toHaveLength(2);
  expect(places("ejector-pin").length).toBeGreaterThanOrEqual(4);
  expect(new Set(places("ejector-pin").map(([x]) => x)).size).toBeLessThanOrEqual(3);
  expect([of("spring").length, of("stroke-stop").length, of("eye-bolt").length]).toEqual([4, 2, 2]);
  expect(findings).toEqual([]);
});

test("a wide rim and a solid boss get pins of their own", () => {
  const tray = model((solids) =>
    solids
      .cube([60, 80, 12], true)
      .subtract(solids.cube([50, 70, 12], true).translate([0, 0, -2]))
      .add(solids.cylinder(8, 2.5, 2.5, 32).translate([8, 15, -3]))
      .translate([0, 0, 6]),
  );
  const tips = proposed(tray)()
    .of("ejector-pin")
    .map(({ frame, shape }) => frame.origin[2] + shape.box.max[2]);
  const at = (z) => tips.filter((tip) => Math.abs(tip - z) < 1e-3).length;
  expect(at(0)).toBeGreaterThanOrEqual(4);
  expect(at(3)).toBe(1);
});

test.each([
  ["a 1 mm cube", 1, (solids) => solids.cube([1, 1, 1], true).translate([0, 0, 0.5])],
  ["a Ø1.4 bead", 1, (solids) => solids.sphere(0.7, 32)],
  ["a Ø8 disc", 3, (solids) => solids.cylinder(2, 4, 4, 48)],
])("%s gets %d", (_, count, make) => {
  const { of, findings } = proposed(model(make))();
  expect([of("ejector-pin").length, findings]).toEqual([count, []]);
});

test.each([10, 35, 60, 120])("risers, stops and springs follow a stroke of %d mm", (stroke) => {
  const { assembly, of, findings } = sample(({ set }) => set(/^ejector-stroke$/, "params.value", String(stroke)));
  const ceiling = assembly.value("b-plate", "bottom_z");
  for (const { frame, shape } of of("stroke-stop"))
    expect(ceiling - frame.origin[2] - shape.box.max[2]).toBeCloseTo(stroke, 6);
  const [free, fitted, top] = ["L", "fitted", "top_z"].map((key) => assembly.value("return-spring", key));
  expect(fitted).toBeLessThan(0.95 * free);
  expect(fitted - stroke).toBeGreaterThanOrEqual(free / 2);
  expect(top).toBeGreaterThan(ceiling);
  expect(assembly.value("b-plate", "top_z") - top).toBeGreaterThanOrEqual(15);
  expect([of("stroke-stop").length, findings.filter(({ code }) => ["rule", "stroke"].includes(code))]).toEqual([2, []]);
});

test("every stock base has a spring that goes round its return pins and stays on its retainer", () => {
  const springs = catalog.items.find(({ id }) => id === "generic/spring");
  for (const { name, values } of catalog.bases.flatMap(({ sizes }) => sizes)) {
    const across = values.return_inset_x / 2 - values.riser_width - values.ejector_play / 2;
    const pocket = springFor(springs, values.return).values.D / 2 + 0.5;
    expect(Math.min(across, values.return_inset_y / 2) - pocket, name).toBeGreaterThanOrEqual(1);
  }
});

test("pillars stand clear of the knock-out and of all that passes through the ejector box, in four cavities", () => {
  const { assembly, of, findings } = proposed(sampleHousing(), undefined, { cavities: 4 })();
  const passing = ["ejector-pin", "ejector", "sprue-puller", "return-pin", "stroke-stop"].flatMap(of);
  expect(of("support-pillar").length).toBeGreaterThan(1);
  for (const {
    frame: {
      origin: [x, y],
    },
    shape,
  } of of("support-pillar")) {
    const radius = shape.box.max[0];
    expect(Math.hypot(x, y)).toBeGreaterThan(radius + assembly.value("bottom-clamp", "bore") / 2);
    for (const other of passing)
      expect(Math.hypot(other.frame.origin[0] - x, other.frame.origin[1] - y)).toBeGreaterThan(
        radius + other.shape.box.max[0] + 3,
      );
  }
  expect(findings).toEqual([]);
});

test("a cavity that no ejector serves is named", () => {
  const { findings } = proposed(cup(), undefined, { cavities: 2 })(({ set }) => {
    set(EJECTORS, "pattern", null);
    set(EJECTORS, "mates.axis.copy", "c1");
  });
  expect(findings).toContainEqual(
    expect.objectContaining({
      severity: "error",
      parts: ["core-insert/c2"],
      message: expect.stringMatching(/^No ejector pushes/),
    }),
  );
});

test.each([
  ["ejection", "error", /^No ejector pushes the product off the core/, sample, ({ remove }) => remove(EJECTORS)],
  [
    "ejection",
    "error",
    /sleeve 1 is not under the product/,
    sample,
    ({ set }) => set(/^sleeve-1$/, "mates.axis.x", "45"),
  ],
  ["ejection", "warning", /blade 1 straddles a step/, sample, ({ set }) => set(/^blade-1$/, "place.rz", "90")],
  [
    "ejection",
    "error",
    /pillar 1 stands .* over the knock-out/,
    sample,
    ({ set }) => ["x", "y"].map((key) => set(/^pillar-1$/, `mates.axis.${key}`, "10")),
  ],
  ["ejection", "note", /No spring returns/, sample, ({ remove }) => remove(/^return-spring$/)],
  ["ejector-perimeter", "warning", /may mark the wall/, sample, ({ remove }) => remove(/^ejector-\d/)],
  ["ejector-perimeter", "error", /will punch through/, sample, ({ remove }) => remove(/^(ejector|sleeve)-\d/)],
  ["buckling", "error", /pin 1 buckles at \d+ N and must push/, sample, ({ set }) => set(/^ejector-1$/, "size", "1.5")],
  [
    "deflection",
    "warning",
    /B plate sags by 0\.\d+ mm/,
    sample,
    ({ set }) => set(/^check-limits$/, "params.plate_sag", "0.012"),
  ],
  [
    "deflection",
    "error",
    /Add support pillars/,
    sample,
    ({ set, remove }) => [remove(/^pillar-/), set(/^plate-stack$/, "params.b", "40")],
  ],
  [
    "lifting",
    "error",
    /weighs about \d+ kg, and Eye bolt is rated for 140 kg/,
    sample,
    ({ set }) => [set(/^eye-bolt$/, "size", "M8"), set(/^base$/, "params.length", "400")],
  ],
  ["lifting", "warning", /has no eye bolt/, sample, ({ remove }) => remove(/eye-bolt$/)],
  [
    "lifting",
    "warning",
    /half weighs about \d+ kg and has no eye bolt of its own/,
    sample,
    ({ remove }) => remove(/^half-eye-bolt$/),
  ],
  ["lifting", "warning", /hangs \d+° askew/, sample, ({ remove }) => remove(/^eye-bolt$/)],
  ["limit", "error", /centre pin/, sample, ({ set }) => set(/^sleeve-1$/, "size", "2.5")],
  [
    "stripper",
    "warning",
    /cuts into the core's wall/,
    stripped,
    ({ set }) => set(/^stripper-ring$/, "params.bearing", "3"),
  ],
  ["stripper", "warning", /pushes on only 0 %/, stripped, ({ set }) => set(/^stripper-ring$/, "params.bearing", "0.2")],
  ["stripper", "error", /not centred on a core/, stripped, ({ set }) => set(/^stripper-ring$/, "mates.axis.x", "2")],
  ["idle-plate", "warning", /has no stripper ring/, stripped, ({ remove }) => remove(/^stripper-ring/)],
])("%s %s: %s", (code, severity, message, mould, edit) => {
  expect(mould(edit).findings).toContainEqual(
    expect.objectContaining({ code, severity, message: expect.stringMatching(message) }),
  );
});

test("a contoured pin is keyed, and is reported once its key or its pocket's flat is gone", () => {
  const dome = proposed(model((solids) => solids.sphere(60, 64).translate([0, 0, 57]).trimByPlane([0, 0, -1], 0)));
  const messages = (edit?) => dome(edit).findings.map(({ message }) => message);
  expect(messages()).toEqual([]);
  expect(messages(({ set }) => set(/^ejector-1$/, "alterations.head", null))).toEqual([
    expect.stringMatching(/nothing stops it turning\. Key it/),
  ]);
  const item = dome().of("ejector-pin")[0].item;
  const round = item.virtual.filter(({ kind }) => kind === "round").map(({ when: _, ...form }) => form);
  expect(messages(({ doc }) => setItem(doc, { ...item, version: 1, virtual: round }))[0]).toMatch(/Upgrade its item/);
});
