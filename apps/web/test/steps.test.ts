import { expect, test } from "vitest";
import { tray } from "../../../packages/engine/test/products.ts";
import { mould } from "../../../packages/engine/test/workbench.ts";
import { gradesOf, verdictOf } from "../src/editor/step-grades.ts";
import { uncheckedOf } from "../src/editor/unchecked.ts";

const STEPS = "product parting layout base feed cooling ejection press simulation machining estimate review".split(" ");
const bench = await mould(tray, undefined, { cavities: 2 });
const build = await bench.build();
const assembly = bench.assembly(build);

function known({ findings = [], report = [], programs = [], state = "ready", ...more } = {}) {
  const product = { ...build.products[0], analysis: { ...build.products[0].analysis, report }, ...more };
  const built = { key: "k", build: { ...build, products: [product], findings } };
  return { assembly, built, link: "online", unsaved: false, status: { state, build: "k", programs } };
}
const unticked = (given) => STEPS.filter((step) => gradesOf(known(given))(step, true) !== "done");
const finding = (code, ...parts) => ({ severity: "warning", code, rule: "any", values: {}, message: "", parts });

test("with all checked and nothing open, every step has its tick", () => {
  expect([unticked({}), verdictOf(known())]).toEqual([[], "No faults found"]);
});

test("a finding of any code, about any object or none, takes the tick from Review and from a step", () => {
  for (const parts of [[], ...assembly.design.objects.map(({ id }) => [id])]) {
    const steps = unticked({ findings: [finding("of-a-later-check", ...parts)] });
    expect([steps.length, steps.at(-1)], String(parts)).toEqual([2, "review"]);
  }
});

test.each([
  [finding("cooling", "product"), ["cooling"]],
  [finding("water-leak", "core-insert"), ["cooling"]],
  [finding("gate", "core-insert/c1"), ["feed"]],
  [finding("interference", "a-plate", "cavity-lane-1/c2", "return-pin"), ["base", "cooling", "ejection"]],
  [finding("screw-engagement", "ring-screw"), ["feed"]],
  [finding("range", "gate-x"), ["feed"]],
])("$code is open in the steps that it is about", (open, steps) => {
  expect(unticked({ findings: [open] })).toEqual([...steps, "review"]);
});

test("a red or an amber line of the mouldability report is open in Product", () => {
  for (const grade of ["red", "amber"]) expect(unticked({ report: [{ grade }] })).toEqual(["product", "review"]);
  expect(verdictOf(known({ report: [{ grade: "red" }, { grade: "red" }] }))).toBe("2 product faults");
});

test("a program's finding, its failure and its absence are all Machining's", () => {
  const program = { key: "p", part: "core-insert", findings: [finding("gouge", "core-insert")], electrodes: [] };
  for (const state of ["ready", "failed", "computing"])
    expect(unticked({ programs: [{ ...program, state, program }] }), state).toEqual(["machining", "review"]);
});

test("what has not been checked has no tick, and the verdict lists it", () => {
  const due = known({ programs: [{ key: "p", part: "core-insert", state: "computing" }] });
  expect([verdictOf(due), uncheckedOf(due)[0].text]).toEqual([
    "No faults found so far",
    expect.stringContaining("1 of 1 set-up"),
  ]);
  for (const state of ["building", "failed"]) expect(unticked({ state })).toEqual(STEPS);
  expect(unticked({ split: undefined })).toEqual(expect.arrayContaining(["parting", "feed", "cooling", "ejection"]));
});
