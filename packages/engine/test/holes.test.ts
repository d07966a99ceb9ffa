// Each test cuts a posted program, and compares the steel with the part that must go into it.
import { planPart } from "@toolroom/assembly";
import { machine } from "@toolroom/cam";
import { addObject, addRelation, setField, setItem } from "@toolroom/document";
import { meshBox, placeMesh, verticalRays } from "@toolroom/geometry";
import { compose, invert, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { readGcode } from "../../cam/test/controls.ts";
import { gcodeOf } from "../../cam/test/run.ts";
import { cutBy } from "../../cam/test/steel.ts";
import { stampOf } from "../src/index.ts";
import { DrawingSet } from "../src/outputs/drawings/index.ts";
import { readTable } from "./drawing-reader.ts";
import { tray, vase } from "./products.ts";
import { catalog, engine, errors, mould, partOf } from "./workbench.ts";

/** `placed` gives a part's axis and box in the program's coordinates. Call it before the engine builds anything else. */
function cut(build, part, side) {
  const setup = build.setups.find((each) => each.part === part && each.side === side);
  const program = machine(setup, engine.mesh(setup.mesh), { milled: engine.mesh(setup.milled) });
  const fromMould = compose(setup.toProgram, invert(partOf(build, part).frame));
  const placed = ({ mesh, frame }) => {
    const [x, y] = placePoint(fromMould, frame.origin);
    return { x, y, ...meshBox(placeMesh(engine.mesh(mesh), compose(fromMould, frame))) };
  };
  const all = (pattern) => build.parts.filter(({ id }) => pattern.test(id)).map(placed);
  return { program, all, ...cutBy(readGcode(gcodeOf(program)), program.tools) };
}

/** mm from a screw's tip down to the tap's, and from there to where the hole is narrower than the thread's core. */
function behind({ onAxis, around }, { x, y, min }) {
  const [{ to, pitch, spindle, with: tap }] = onAxis("tap", x, y);
  const shoulder = Math.max(...around(x, y, tap.diameter / 2 - 0.6 * pitch));
  return { pitch, spindle, tapped: min[2] - to[2], drilled: to[2] - shoulder };
}

describe("a proposed mould", async () => {
  const bench = await mould(tray);
  const build = await bench.build();
  const drawings = new DrawingSet({ assembly: bench.assembly(build), build, meshOf: engine.mesh }, stampOf("Tray"));
  const drawn = readTable(drawings.draw("a-plate"), "holes").flat();
  const [front, back] = [cut(build, "a-plate", "bottom"), cut(build, "b-plate", "bottom")];
  const eyeSide = build.setups.find(
    ({ part, holes, side }) => part === "a-plate" && side !== "top" && holes[0].note === "M10",
  );
  const plugSide = build.setups.find(
    ({ part, side }) => part === "cavity-insert" && side !== "top" && side !== "bottom",
  );
  const threads = [
    ["cap screws in a plate", back, /^bottom-screw/],
    ["cap screws in an insert", cut(build, "cavity-insert", "top"), /^cavity-screw/],
    ["eye bolts", cut(build, "a-plate", eyeSide.side), /eye-bolt$/],
    ["cooling plugs", cut(build, "cavity-insert", plugSide.side), /^cavity-.*-plug$/],
  ].map(([name, steel, pattern]) => [
    name,
    steel
      .all(pattern)
      .filter(({ x, y }) => steel.onAxis("tap", x, y).length > 0)
      .map((screw) => behind(steel, screw)),
  ]);
  const [springs, rings, [insert], bushes] = [
    back.all(/spring/),
    front.all(/^cavity-.*-ring$/),
    front.all(/^cavity-insert$/),
    cut(build, "a-plate", "top"),
  ];
  const bushPlaces = bushes.all(/^guide-bush/);

  test.each(threads)("taps three pitches past its %s, and drills two more", (_, screws) => {
    expect(screws.length).toBeGreaterThan(0);
    for (const { pitch, spindle, tapped, drilled } of screws) {
      expect(tapped / pitch).toBeCloseTo(3, 2);
      expect(drilled).toBeGreaterThanOrEqual(2 * pitch - 0.002);
      // G33.1 goes on while the spindle brakes, here by 500 rpm a second.
      expect(((spindle / 60) * (spindle / 500) * pitch) / 2).toBeLessThan(drilled);
    }
  });

  test("draws the 17 mm of thread that an M10 eye bolt needs", () => {
    expect(drawn).toContainEqual(
      expect.objectContaining({ For: expect.stringMatching(/^Eye bolt/), Thread: "M10, 17 deep" }),
    );
  });

  test("gives each spring a flat floor where it ends", () => {
    expect(springs).toHaveLength(4);
    for (const { x, y, min, max } of springs)
      for (const height of back.around(x, y, (max[0] - min[0]) / 2)) expect(height).toBeCloseTo(min[2], 2);
  });

  test("cuts each O-ring's groove all round, beside the pocket's wall", () => {
    expect(rings).toHaveLength(2);
    for (const { x, y, min, max } of rings)
      for (const inset of [0, 1.8])
        for (const height of front.around(x, y, (max[0] - min[0]) / 2 - inset)) expect(height).toBeCloseTo(min[2], 2);
    expect([front.program.verdict.finished, errors(front.program)]).toEqual([1, []]);
  });

  test("mills its H7 bores and pockets to the middle of their tolerance", () => {
    const across = (steel, at, angle, most) => steel.toWall(at, angle, most) + steel.toWall(at, angle + Math.PI, most);
    // ISO 286: H7 is +0.021 from 18 to 30 mm, and +0.030 from 50 to 80 mm.
    const [{ x, y }] = bushPlaces;
    expect(Math.abs(across(bushes, [x, y, -20], 0, 14) - 25.0105)).toBeLessThan(0.003);
    const width = insert.max[0] - insert.min[0];
    expect(width).toBe(80);
    expect(Math.abs(across(front, [insert.x, insert.y, -20], 0, 41) - 80.015)).toBeLessThan(0.008);
  });
});

test("the pocket of a very tall product is finished: its walls, its corners and its grooves", async () => {
  const { program, all, around, heightAt } = cut(await (await mould(vase)).build(), "a-plate", "bottom");
  const [[{ min, max }], rings] = [all(/^cavity-insert$/), all(/^cavity-.*-ring$/)];
  expect([errors(program), min[2] < -200, rings.length]).toEqual([[], true, 2]);
  for (const x of [min[0] + 0.01, min[0] + 6, 0, max[0] - 0.01])
    expect(heightAt(x, min[1] + 0.01)).toBeCloseTo(min[2], 2);
  for (const ring of rings) expect(Math.max(...around(ring.x, ring.y, 7))).toBeCloseTo(ring.min[2], 2);
}, 60_000);

describe("a clamp plate with a person's own holes", async () => {
  const { doc, build } = await mould(undefined, "two-plate:1515");
  for (const operation of planPart("top-clamp")) addObject(doc, operation);
  const feature = (kind, u, params, more = {}) =>
    addObject(doc, {
      type: "form",
      name: kind,
      kind,
      parent: "top-clamp",
      face: "top",
      params: { ...params, u: String(u) },
      ...more,
    });
  const screw = (item, size, x, marker, params) =>
    addObject(doc, {
      type: "part",
      name: item,
      item: `generic/${item}`,
      parent: "fixed-half",
      size,
      params,
      mates: {
        seat: { kind: "plane_align", marker, target: "top-clamp", targetMarker: "top" },
        axis: {
          kind: "axis_align",
          marker: "axis",
          target: "top-clamp",
          targetMarker: "axis",
          flip: true,
          x: String(x),
          y: "20",
        },
      },
    });
  // As the first release pinned it: a head of twice the thread.
  const item = catalog.items.find(({ id }) => id === "generic/countersunk-screw");
  const sizes = item.sizes.map(({ name, values }) => ({ name, values: { ...values, head: 2 * values.d } }));
  setItem(doc, { ...item, version: 1, recalls: undefined, sizes });
  screw("countersunk-screw", "M8", 0, "back", { grip: "[top-clamp]::thickness" });
  screw("grub-screw", "M10", 30, "back", { sink: "0" });
  const tapped = feature("tapped_hole", -30, { thread_depth: "9" }, { choices: { thread: "M6" } });
  feature("countersink", 0, { diameter: "6.6", v: "-25" });
  addRelation(doc, feature("hole", 30, { diameter: "6" }), "fits", { hole: "diameter", shaft: "6", classes: "H7/g6" });
  const blind = feature("hole", -30, { diameter: "10", depth: "8", v: "-25" });
  const built = await build();
  const model = verticalRays(placeMesh(engine.mesh(partOf(built, "top-clamp").mesh), built.setups[0].toProgram));
  const steel = cut(built, "top-clamp", "top");
  const [grub] = steel.all(new RegExp(built.parts.find(({ name }) => name === "grub-screw").id));

  test("has the thread depth that was typed", () => {
    const { tapped, drilled } = behind(steel, { x: -30, y: 0, min: [0, 0, -9] });
    expect([errors(built), errors(steel.program), tapped, drilled >= 2]).toEqual([[], [], 3, true]);
  });

  test.each([
    ["an old project's screw", 20, 17.92],
    ["a countersink", -25, 13.44],
  ])("sinks the head of ISO 10642 below the face, for %s", (_, y, head) => {
    for (const depth of [0.05, 1, 2, 3])
      expect(Math.max(...steel.around(0, y, head / 2 - depth))).toBeLessThanOrEqual(-depth);
  });

  test("taps a grub screw's hole with a bottoming tap that stops short of a flat floor", () => {
    const { pitch, spindle, tapped, drilled } = behind(steel, grub);
    expect(steel.onAxis("tap", grub.x, grub.y)[0].with.isBottoming).toBe(true);
    // Its point is chamfered by a pitch, and the tap by one and a half.
    expect([tapped >= pitch / 2, drilled >= pitch / 2 - 0.002]).toEqual([true, true]);
    expect(((spindle / 60) * (spindle / 500) * pitch) / 2).toBeLessThan(drilled);
  });

  test("reams a hole that was given a fit, until the bevel is through", () => {
    expect(Math.max(...steel.around(30, 0, 2.99))).toBeLessThan(-20);
  });

  test("has the drill's point in the model of a blind hole, as it is cut", () => {
    for (const [y, radius] of [
      [-25, 5],
      [0, 2.5],
    ])
      for (const out of [0.1, radius / 2, radius - 0.1])
        expect(Math.abs(steel.heightAt(-30 + out, y) - model(-30 + out, y).at(-1)[1])).toBeLessThan(0.02);
    expect([steel.heightAt(-25.001, -25), steel.program.verdict.finished]).toEqual([expect.closeTo(-8, 2), 1]);
  });

  test("counts that point where the steel under it is thin", async () => {
    const thickness = partOf(built, "top-clamp").box.max[2];
    setField(doc, blind, "params.depth", String(thickness - 2.5));
    const thin = (await build()).findings.find(({ code, parts }) => code === "thin-steel" && parts[0] === blind);
    expect(thin.values.thickness).toBeCloseTo(2.5 - 5 * Math.tan(Math.PI / 9), 2);
  });

  test("refuses a thread that its hole is too short for", async () => {
    setField(doc, tapped, "params.depth", "10");
    const shallow = await build();
    expect(errors(shallow)).toMatchObject([{ rule: "thread-run-out", parts: [tapped] }]);
    expect(errors(cut(shallow, "top-clamp", "top").program)).toMatchObject([{ code: "unfinished", rule: "thread" }]);
  });
});
