import { cutPockets, loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { boxSize, IDENTITY } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { machine, POSTS, setupSheet } from "../src/index.ts";
import { readGcode, readKlartext } from "./controls.ts";
import { operation, setupFor } from "./parts.ts";
import { gcodeOf } from "./run.ts";
import { cutBy } from "./steel.ts";

await loadKernel();

const hole = (x, diameter, top, bottom, more = {}) => ({ x, y: 0, diameter, top, bottom, ...more });
const round = ({ x, diameter, top, bottom }) => ({
  kind: "round",
  x,
  y: 0,
  profile: [
    [diameter, bottom],
    [diameter, top],
  ],
});
const DRILL = operation("drill", { deep: 4, peck: 1.5, withinReach: true });

/** A block of 60 × 40 mm and this height, with holes. `forms` are cut from it too, and the end mills follow those that are rings. */
function make(height, holes, operations, { forms = [], ...changes } = {}) {
  const box = { min: [-30, -20, -height], max: [30, 20, 0] };
  const [block, part] = [forms.filter(({ kind }) => kind === "ring"), [...holes.map(round), ...forms]].map((cuts) =>
    withKernel((kernel) => {
      const pockets = cuts.map((form) => ({ form, frame: IDENTITY }));
      return toMesh(cutPockets(kernel, kernel.Manifold.cube(boxSize(box)).translate(box.min), box, pockets));
    }),
  );
  const setup = setupFor(block, operations, { holes, ...changes });
  return { setup, program: machine(setup, part, { milled: block }) };
}

describe.each([
  [2.5, 75, 75],
  [8, 240, 260],
])("a Ø%d × %d drill", (diameter, depth, height) => {
  const { program } = make(
    height,
    [-15, 15].map((x) => hole(x, diameter, 0, -depth)),
    [DRILL],
  );
  const [pilot, long] = program.tools;

  test.each(POSTS)("is led into a pilot hole, and turns fast only inside it, on %s", (post) => {
    const text = gcodeOf(program, post);
    const blocks = (post === "heidenhain" ? readKlartext : readGcode)(text);
    const before = cutBy(
      blocks.filter(({ tool }) => tool === pilot.number),
      program.tools,
    );
    const own = blocks.filter(({ tool }) => tool === long.number);
    expect(pilot.reach).toBeLessThanOrEqual(5.2 * diameter);
    for (const x of [-15, 15]) {
      const floor = before.heightAt(x, 0);
      expect(Math.max(...before.around(x, 0, 0.49 * diameter))).toBeLessThan(-2 * diameter);
      const here = own.filter(({ to }) => to[0] === x);
      const cutting = here.filter(({ from, to, rapid }) => !rapid && to[2] < Math.min(floor, from[2]));
      const outside = here.filter(({ from, to }) => Math.max(from[2], to[2]) > -2 * diameter);
      expect(Math.max(...outside.map(({ spindle }) => spindle))).toBeLessThanOrEqual(500);
      expect(outside.filter(({ rapid, from, to }) => rapid && Math.min(from[2], to[2]) < 0)).toEqual([]);
      expect(Math.min(...cutting.map(({ spindle }) => spindle))).toBeGreaterThan(1000);
      expect(new Set(cutting.map(({ coolant }) => coolant))).toEqual(new Set([{ haas: 88, grbl: 8 }[post] ?? 7]));
      expect(cutting.at(-1).to[2]).toBeLessThanOrEqual(-depth);
      expect(cutting.at(-1).feed / cutting[0].feed).toBeCloseTo(depth === height ? 0.5 : 1, 1);
    }
    expect(text).toMatch(/coolant through the drill/i);
  });
});

test("a reamer's bevel clears a hole that opens into a pocket, and the drill has been there first", () => {
  const fit = hole(0, 6, 0, -12, { purpose: "fit" });
  const { program } = make(30, [fit], [DRILL, operation("ream")], { forms: [round(hole(0, 20, -12, -30))] });
  const { onAxis, around } = cutBy(readGcode(gcodeOf(program)), program.tools);
  expect(Math.max(...around(0, 0, 2.99))).toBeLessThan(-12);
  expect(onAxis("reamer", 0, 0)[0].to[2]).toBe(-14);
  expect(onAxis("drill", 0, 0).at(-1).to[2] + 2.9 * Math.tan(Math.PI / 9)).toBeLessThan(-14);
});

describe("what is left unfinished fails the program, and lowers its figure", () => {
  const bore = operation("bore", { withinReach: true });
  const groove = { x: 0, y: 0, top: 0, bottom: -1.3, inner: 12, outer: 16.8 };
  const ring = {
    kind: "ring",
    x: 0,
    y: 0,
    section: [
      [12, -1.3],
      [16.8, -1.3],
      [16.8, 0],
      [12, 0],
    ],
  };

  test.each([
    ["seat", [hole(0, 1.8, 0, -18, { purpose: "clearance", isSeat: true })], [bore, DRILL], {}],
    ["fit", [hole(0, 6, 0, -20, { purpose: "fit" })], [DRILL], {}],
    [
      "fit",
      [hole(0, 6, 0, -20)],
      [DRILL],
      { fits: [{ x: 0, y: 0, top: 0, bottom: -5, width: 20, length: 20, angle: 0, isFit: true }] },
    ],
    ["groove", [hole(0, 6, 0, -20)], [DRILL], { grooves: [groove], forms: [ring] }],
  ])("a %s (%#)", (rule, holes, operations, changes) => {
    const { program, setup } = make(20, holes, operations, changes);
    expect(program.findings.find(({ severity }) => severity === "error")).toMatchObject({ code: "unfinished", rule });
    expect(readGcode(gcodeOf(program)).filter(({ rapid }) => !rapid)).toEqual([]);
    expect(setupSheet(program, setup)).toMatch(/FAILED/);
    expect(program.verdict.finished).toBeLessThan(1);
  });
});
