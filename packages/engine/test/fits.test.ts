import { chaptersOf, machine, postChapter, setupSheet } from "@toolroom/cam";
import { addObject, deleteObjects, setField, setItem } from "@toolroom/document";
import { compose, formFrame, invert, placePoint, whyWithheld } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { readGcode } from "../../cam/test/controls.ts";
import { simulate } from "../../cam/test/oracles.ts";
import { latchedCover } from "../../moulding/test/split/products.ts";
import { proposed } from "./running.ts";
import { catalog, engine, mould, partOf, sample } from "./workbench.ts";

const make = (setup) => machine(setup, engine.mesh(setup.mesh), { milled: setup.milled && engine.mesh(setup.milled) });
const posted = (program) => postChapter(program, chaptersOf(program, "linuxcnc")[0], "linuxcnc");
const inProgram = (build, setup, frame) =>
  compose(setup.toProgram, compose(invert(partOf(build, setup.part).frame), frame));
const unmadeIn = ({ setups }) => setups.flatMap(({ unmade }) => unmade);

/** The corners of each slot that a posted program leaves, from the extremes of its last pass. */
function wired(program) {
  const kerf = program.tools[0].diameter / 2 + 0.02;
  return posted(program)
    .split("(Operation")
    .slice(1)
    .map((text) => {
      const skim = [...text.split("skim cut")[1].matchAll(/G1 X(\S+) Y(\S+)/g)].map(([, x, y]) => [+x, +y]);
      const along = (k) => skim.map((at) => at[k]);
      expect(skim.filter((at) => String(at) === String(skim[0])).length).toBeGreaterThan(1);
      return [0, 1].map((k) => [Math.min(...along(k)) - kerf, Math.max(...along(k)) + kerf]);
    });
}

test("a blade's slot is wire-cut within its fit, and is an error if it is not", async () => {
  const { doc, build: rebuild, assembly } = await mould(sample);
  const build = await rebuild();
  expect(unmadeIn(build)).toEqual([]);
  const setup = build.setups.find(({ role }) => role === "wire");
  const program = make(setup);
  expect([program.name, program.findings, program.verdict.finished]).toEqual(["Core insert, top, wire", [], 1]);
  const blades = build.parts.filter(({ id }) => /^blade-\d+$/.test(id));
  const slots = wired(program);
  expect(slots.length).toBe(blades.length);
  for (const { id, frame } of blades) {
    const [w, t] = ["w", "t"].map((key) => assembly(build).value(id, key));
    const corners = [-1, 1].map((hand) =>
      placePoint(inProgram(build, setup, frame), [(hand * w) / 2, (hand * t) / 2, 0]),
    );
    const slot = slots.find((sides) =>
      sides.every(([low, high], k) => Math.abs(low + high - corners[0][k] - corners[1][k]) < 0.003),
    );
    // H7 is up to 0.010 mm over for sizes to 3 mm.
    for (const [k, [low, high]] of slot.entries())
      expect(Math.abs(high - low - Math.abs(corners[0][k] - corners[1][k]) - 0.005)).toBeLessThan(0.004);
  }
  deleteObjects(doc, ["core-wire"]);
  const core = (await rebuild()).setups.find(({ name }) => name === "Core insert");
  const { findings } = make({ ...core, operations: core.operations.slice(0, 1) });
  expect(findings).toContainEqual(expect.objectContaining({ severity: "error", code: "unfinished", rule: "fit" }));
});

test("a runner insert's pocket is finished into its corners", async () => {
  const build = await (await mould(sample, undefined, { cavities: 2 })).build();
  const { fits, holes } = build.setups.find(({ name }) => name === "B plate, top");
  const reliefs = holes.filter(({ isBroken, bottom }) => isBroken && fits.some((fit) => fit.bottom === bottom));
  // None is narrower than the Ø8 cutter that profiles them.
  expect(reliefs.length).toBeGreaterThanOrEqual(8);
  expect(Math.min(...reliefs.map(({ diameter }) => diameter))).toBeGreaterThanOrEqual(8);
});

describe("a mould with a slide and a lifter", () => {
  const fresh = proposed(latchedCover);

  test("has its angle pin's fit reamed on a sine plate, and the pin's head held by the A plate", async () => {
    const { build: rebuild, assembly } = await fresh();
    const build = await rebuild();
    expect(unmadeIn(build)).toEqual([]);
    const tilted = build.setups.filter(({ tilt }) => tilt).map((setup) => ({ setup, program: make(setup) }));
    expect(tilted.flatMap(({ program }) => program.findings.filter(({ severity }) => severity !== "note"))).toEqual([]);
    expect(tilted.map(({ setup }) => setup.part)).not.toContain("a-plate");

    const { setup, program } = tilted.find(({ program }) => program.tools.some(({ kind }) => kind === "reamer"));
    const pin = assembly(build).instances.find(({ id }) => id === "slide-1-pin");
    const [d, angle, seat] = ["d", "angle", "seat"].map((key) => assembly(build).value(pin.id, key));
    const axis = inProgram(build, setup, formFrame({ form: pin.shape.real[0], frame: pin.frame }));
    const [x, y, z] = placePoint(axis, [0, 0, seat]);
    const blocks = readGcode(posted(program));
    const reamer = program.tools.find(({ kind }) => kind === "reamer");
    const end = blocks.filter(({ tool }) => tool === reamer.number).sort((a, b) => a.to[2] - b.to[2])[0].to;
    expect([setup.part, axis.z[2], reamer.diameter]).toEqual(["slide-1-wedge", expect.closeTo(-1, 9), d]);
    expect([end[0], end[1], end[2] < z]).toEqual([expect.closeTo(x, 2), expect.closeTo(y, 2), true]);
    expect(setupSheet(program, setup)).toContain(`Raise the plate's +X end by ${angle}°`);
  });

  test("has its lifter's guide wire-cut along the bar", async () => {
    const { build: rebuild, assembly } = await fresh();
    const build = await rebuild();
    const setup = build.setups.find(({ part, role }) => part === "core-insert" && role === "wire");
    const value = (key) => assembly(build).value("lifter-1", key);
    const frame = inProgram(build, setup, partOf(build, "lifter-1").frame);
    const [slot] = wired(make(setup));
    for (const z of [0, -20]) {
      const corners = [0, 1].map((far) =>
        placePoint(frame, [
          value("shoulder") + far * value("thickness") + z * value("lean"),
          value("across") + (far - 0.5) * value("blade"),
          value("sill") + z,
        ]),
      );
      for (const [k, [low, high]] of slot.entries())
        for (const play of [
          Math.min(corners[0][k], corners[1][k]) - low,
          high - Math.max(corners[0][k], corners[1][k]),
        ])
          expect([play > 0, play < 0.009]).toEqual([true, true]);
    }
  });

  test("has reliefs wide enough for the cutter that profiles their pockets to finish the walls", async () => {
    const { doc, build: rebuild } = await fresh();
    const seat = { kind: "mate", marker: "bottom", target: "ejector-plate", targetMarker: "top" };
    const shoe = { name: "Shoe", item: "generic/lifter-shoe", mates: { seat }, place: { x: "0", y: "60" } };
    addObject(doc, { type: "part", parent: "ejection", ...shoe });
    const build = await rebuild();
    const { fits, holes, operations } = build.setups.find(({ name }) => name === "Ejector retainer, bottom");
    const cutter = operations.find(({ kind }) => kind === "profile").diameter / 2;
    const reliefs = holes.filter(({ isBroken, bottom }) => isBroken && fits.some((fit) => fit.bottom === bottom));
    expect(reliefs).toHaveLength(4);
    // What the cutter's radius leaves on the wall, where the relief ends.
    for (const { diameter } of reliefs)
      expect(cutter - Math.sqrt(cutter ** 2 - Math.max(0, cutter - diameter / 2) ** 2)).toBeLessThan(0.05);
  });

  test("leaves the slot for a tall slide core's key open at the top", async () => {
    const { doc, build } = await fresh();
    setField(doc, "slide-1-head", "params.top", "14.5");
    const after = await build();
    expect(partOf(after, "slide-1-body").box.max[2]).toBe(15);
    expect(unmadeIn(after)).toEqual([]);
  });

  test("has room for the square corners of its wedge, and an error where an old item leaves none", async () => {
    const { doc, build: rebuild } = await fresh();
    const build = await rebuild();
    const isUnder = ({ name }) => name === "A plate, bottom";
    const setup = build.setups.find(isUnder);
    const program = make(setup);
    expect(program.verdict.passed).toBe(true);
    const { frame, box } = partOf(build, "slide-1-wedge");
    const [x, y, z] = placePoint(inProgram(build, setup, frame), [box.max[0] - 0.1, box.max[1] - 0.1, box.max[2]]);
    const near = { min: [x - 1.05, y - 1.05, z - 9], max: [x + 1, y + 1, 0] };
    const blocks = readGcode(posted(program)).filter(({ from, to }) =>
      [x, y].every((mm, k) => Math.min(from[k], to[k]) < mm + 10 && Math.max(from[k], to[k]) > mm - 10),
    );
    expect(simulate(blocks, program.tools, near, 0.1).heightAt(x, y)).toBeCloseTo(z, 2);

    const wedge = catalog.items.find(({ id }) => id === "generic/slide-wedge");
    setItem(doc, { ...wedge, virtual: wedge.virtual.slice(0, 1) });
    const errors = make((await rebuild()).setups.find(isUnder)).findings.filter(({ severity }) => severity === "error");
    expect(errors).toMatchObject([{ code: "unfinished", rule: "corner" }]);
  }, 60_000);

  test("withholds a part whose inclined fit no operation makes, and the inserts while an undercut is trapped", async () => {
    const { doc, build: rebuild } = await fresh();
    deleteObjects(doc, ["core-wire"]);
    const core = (await rebuild()).setups.find(({ part }) => part === "core-insert");
    const { verdict, findings } = make({ ...core, operations: core.operations.slice(0, 1) });
    expect([verdict.passed, findings.find(({ rule }) => rule === "inclined").severity]).toEqual([false, "error"]);

    deleteObjects(doc, ["lifter-1", "lifter-1-rod"]);
    const build = await rebuild();
    const reasons = ["cavity-insert", "core-insert", "top-clamp"].map((part) => whyWithheld(build, { part }));
    expect(reasons).toEqual([expect.stringMatching(/undercut/i), expect.stringMatching(/undercut/i), undefined]);
  });
});
