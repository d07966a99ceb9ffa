import { assembleAsBuilt, handlesOf } from "@toolroom/assembly";
import { addObject, deleteObjects, readDesign, setField, setPlastic } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { formMesh, placeMesh } from "@toolroom/geometry";
import { COPPER_ALLOY, compose, LIMITS_ID, localPoint, PATCH, PROCESS_ID, placePoint, SIDES } from "@toolroom/model";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Conduction } from "../../simulation/src/cool/conduction.ts";
import { coolMould } from "../src/outputs/study/cool-mould.ts";
import { flooder } from "./flood.ts";
import { tray, tub } from "./products.ts";
import { catalog, engine, errors, mould, partOf } from "./workbench.ts";

/** Which nipples the water reaches from one half's inlet, by the finished steel alone. */
function pourIn(build, side, ceiling?) {
  const nipples = build.parts.filter(({ id }) => id.endsWith("-nipple"));
  const exit = (point) =>
    nipples.find(({ frame }) => {
      const [x, y, z] = localPoint(frame, point);
      return z < 0 && Math.hypot(x, y) < 4;
    })?.id;
  return flooder(build)(placePoint(partOf(build, `${side}-inlet-nipple`).frame, [0, 0, 3]), { exit, ceiling });
}

const water = (build) => build.findings.filter(({ code }) => code.startsWith("water-") || code === "cooling");
const estimate = (build, id) => build.calculations.find((each) => each.id === id);

/** The °C of the map's patches that a half forms. */
function steelOf(build, side) {
  const { values } = engine.mesh(build.products[0].analysis.survey);
  const starts = Array.from({ length: values.length / PATCH.stride }, (_, patch) => patch * PATCH.stride);
  return starts.flatMap((at) => (SIDES[values[at + PATCH.side]] === side ? values[at + PATCH.steel] : []));
}
const mean = (values) => values.reduce((sum, each) => sum + each, 0) / values.length;
const own = (build) => water(build).filter(({ about }) => !about);

test("a deep core gets baffles up to its top, the water must climb over each blade, and without them it is a hot spot", async () => {
  const { doc, build: make } = await mould(tub);
  const build = await make();
  expect([errors(build), own(build)]).toEqual([[], []]);
  const baffles = build.parts.filter(({ id }) => id.startsWith("baffle-"));
  const tips = baffles.map(({ frame, box }) => frame.origin[2] + box.max[2]);
  // The core is 48 high. A blade ends 7.5 short of its bore, which must leave 8 of steel.
  expect(Math.max(...tips)).toBeGreaterThan(48 - 8 - 7.5 - 2);
  const low = Math.min(...tips) - 1;
  expect([pourIn(build, "core").exits.size, pourIn(build, "core", low).exits.size]).toEqual([2, 1]);
  const hoses = build.parts.filter(({ id }) => /^cavity.*-nipple$/.test(id));
  expect(hoses.map(({ frame }) => Math.round(frame.z[0]))).toEqual([-1, -1]);

  // The build's few cells, against the study of the finished steel.
  const cooled = mean(steelOf(build, "core"));
  const { survey, toImpression } = build.products[0].analysis;
  const mesh = placeMesh(engine.mesh(survey), compose(build.products[0].frame, toImpression));
  const built = { assembly: assembleAsBuilt(readDesign(doc), catalog, build), build, meshOf: engine.mesh };
  const [cycle, time] = ["cycle-time", "cooling-time"].map((id) => estimate(build, id).value);
  const abs = catalog.plastics.find(({ name }) => name === "ABS");
  const { report, steel } = coolMould(built, abs, { product: { mesh }, otherTime: cycle - time }, 100_000);
  expect(Math.abs(time / report.coolingTime - 1)).toBeLessThan(0.05);
  expect(Math.abs(mean([...steelOf(build, "core"), ...steelOf(build, "cavity")]) - mean(steel))).toBeLessThan(1.5);

  deleteObjects(
    doc,
    baffles.map(({ id }) => id),
  );
  const bare = await make();
  const [hot] = water(bare);
  expect([hot.severity, hot.rule, hot.about, hot.at[2] > 35]).toEqual(["warning", "hot-spot", undefined, true]);
  expect(mean(steelOf(bare, "core"))).toBeGreaterThan(cooled + 8);
  expect(estimate(bare, "cooling-time").value).toBeGreaterThan(1.3 * time);
}, 60_000);

test("the temperatures are solved again for the water, a metal or the process, and not for an ejector", async () => {
  const { doc, set, build: make } = await mould(tray);
  const time = async () => estimate(await make(), "cooling-time").value;
  const usual = await time();
  const solves = vi.spyOn(Conduction.prototype, "solve");
  onTestFinished(() => solves.mockRestore());
  set("ejector-1", "when", 0);
  expect([await time(), solves.mock.calls.length]).toEqual([usual, 0]);
  setField(doc, "core-insert", "material", COPPER_ALLOY);
  const inCopper = await time();
  expect(solves).toHaveBeenCalled();
  set(PROCESS_ID, "mould", 50);
  const colder = await time();
  set("cavity-water", "depth", 15);
  expect([inCopper < usual, colder < inCopper, (await time()) > colder]).toEqual([true, true, true]);
});

test("a broad panel gets more than four lanes, and stoppers that send the water through each in turn", async () => {
  const panel = formMesh({ kind: "block", x: 0, y: 0, width: 220, length: 220, from: 0, to: 2 });
  const { doc, set, build: make } = await mould({ bytes: writeStl(panel), fileName: "panel.stl" });
  const build = await make();
  expect([errors(build), water(build), build.circuits.map(({ branches }) => branches)]).toEqual([[], [], [1, 1]]);
  const { id, object } = build.parts.find((part) => part.id.includes("-stopper-"));
  const rules = async () => own(await make()).map(({ rule }) => rule);
  set(object, "d", 6);
  expect(await rules()).toEqual(["loose-stopper"]);
  deleteObjects(doc, [id]);
  expect(await rules()).toEqual(["bypass"]);
}, 60_000);

test("the estimates agree with the textbook's figures", async () => {
  const build = await (await mould(tray)).build();
  // A wall of 2 mm at α 0.079, between faces at the coolest steel and at the hottest. Its contact adds to the time.
  const [melt, , eject, , coolest, hottest] = estimate(build, "cooling-time").inputs.map(({ value }) => value);
  const slab = (wall) => (4 / (Math.PI ** 2 * 0.079)) * Math.log(((4 / Math.PI) * (melt - wall)) / (eject - wall));
  expect(estimate(build, "cooling-time").value).toBeGreaterThan(slab(coolest));
  expect(estimate(build, "cooling-time").value).toBeLessThan(1.25 * slab(hottest));
  // Water at 60 °C has a kinematic viscosity of 0.474 mm²/s.
  const [speed, length, d, turns] = estimate(build, "core-pressure-drop").inputs.map(({ value }) => value);
  expect([turns, speed]).toEqual([6, expect.closeTo((10 * 0.474) / d, 1)]);
  expect(estimate(build, "core-turbulent-flow").value).toBeCloseTo(speed * Math.PI * (d / 2) ** 2 * 0.06, 3);
  // Moody's chart gives f = 0.031 for a smooth pipe at Re 10,000.
  expect(estimate(build, "core-pressure-drop").value).toBeCloseTo(
    (((0.031 * length) / d + 6 * 1.3) * 492 * speed ** 2) / 1e5,
    3,
  );
});

describe("a circuit that is built to fail", () => {
  test.each([
    [
      "water-leak",
      ({ doc }) => deleteObjects(doc, ["core-lane-1-plug"]),
      /Core lane 1 is open at its mouth in Core insert/,
    ],
    ["water-leak", ({ doc }) => deleteObjects(doc, ["cavity-inlet-ring"]), /with no O-ring, and will leak between/],
    [
      "water-leak",
      ({ set }) => set("core-lane-2", "L", "[core-insert]::length + [core-insert]::width"),
      /Core lane 2 breaks into the outside of Core insert/,
    ],
    ["water-leak", ({ set }) => set("cavity-water", "depth", 1), /Cavity .* breaks into the impression/],
    [
      "water-steel",
      ({ set }) => set("cavity-water", "depth", 7),
      /leaves [45](\.\d+)? mm of steel to the impression, and 8 mm is the least/,
    ],
    [
      "water-steel",
      ({ set }) => set(LIMITS_ID, "water_hole", 9),
      /of steel to the pocket for .*, and 9 mm is the least/,
    ],
    ["water-blocked", ({ set }) => set("core-water", "cross", 7), /where its plug reaches 8 mm and stops the water/],
    ["cooling", ({ doc }) => deleteObjects(doc, ["core-cooling"]), /Core insert has no water line/],
  ])("is reported as %s (%#)", async (code, spoil, message) => {
    const made = await mould(tray);
    spoil(made);
    expect(water(await made.build())).toContainEqual(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });

  test("a cross line that stops short blocks it, and the solids agree", async () => {
    const { set, build: make } = await mould(tray);
    set("core-cross-1", "L", "[core-insert]::width / 2 + [core-water]::lane_1 + 1");
    const build = await make();
    expect(water(build).map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/Core cross line 1 is a dead end/),
    );
    expect([pourIn(build, "core").exits.size, pourIn(build, "cavity").exits.size]).toEqual([1, 2]);
  });

  test("a pin through a lane is a leak that names both, and designing again routes round it", async () => {
    const { doc, assembly, propose, build: make } = await mould(tray);
    const { frame } = assembly(await make()).instances.find(({ id }) => id === "core-lane-1");
    const [x, y] = localPoint(assembly(await make()).placement("core-insert").frame, placePoint(frame, [0, 0, 35]));
    const pin = addObject(doc, {
      type: "part",
      name: "Own pin",
      parent: "ejection",
      item: "generic/ejector-pin",
      size: "2",
      params: { L: "core_z(at_x, at_y, d) - at_z" },
      mates: {
        seat: { kind: "mate", marker: "back", target: "ejector-plate", targetMarker: "top" },
        axis: {
          kind: "axis_align",
          marker: "axis",
          target: "core-insert",
          targetMarker: "axis",
          x: String(x),
          y: String(y),
        },
      },
    });
    expect(water(await make())).toMatchObject([{ code: "water-leak", parts: ["core-lane-1", pin] }]);
    await propose();
    expect(water(await make())).toEqual([]);
  });
});

test("a lane is dragged by its circuit's figure, all that it joins comes along, and designing again keeps it", async () => {
  const { set, assembly, propose, build: make } = await mould(tray);
  const before = await make();
  const handles = handlesOf(assembly(before), "cavity-lane-2", "cavity-water");
  expect(handles.map(({ key }) => key)).toEqual(["depth", "lane_2"]);
  const { value, way } = handles[1];
  set("cavity-water", "lane_2", value - 1);
  const after = await make();
  expect(water(after)).toEqual([]);
  for (const id of ["cavity-lane-2-plug", "cavity-outlet-ring"])
    expect(partOf(after, id).frame.origin).toEqual(
      partOf(before, id).frame.origin.map((mm, k) => expect.closeTo(mm - way[k], 6)),
    );
  expect(pourIn(after, "cavity").exits.size).toBe(2);
  await propose();
  expect(partOf(await make(), "cavity-lane-2-plug").frame).toEqual(partOf(after, "cavity-lane-2-plug").frame);
});

test("a bubbler that a person puts between two lines carries the water, if its collar parts them", async () => {
  const { doc, set, build: make } = await mould();
  const from = (face, marker, kind, offset, shift) => ({
    seat: { kind, marker, target: "a-plate", targetMarker: face, offset },
    axis: { kind: "axis_align", marker: "axis", target: "a-plate", targetMarker: face, flip: true, ...shift },
  });
  const add = (item, size, params, mates) =>
    addObject(doc, { type: "part", name: item, parent: "fixed-half", item: `generic/${item}`, size, params, mates });
  set("a-plate", "thickness", 86);
  for (const [face, depth] of [
    ["left", 18],
    ["right", 36],
  ])
    add(
      "nipple",
      "M8x0.75",
      { drilling: "[a-plate]::width / 2 + 1" },
      from(face, "seat", "mate", "-recess", { z: `${43 - depth}` }),
    );
  const bubbler = add("bubbler", "G1/8", { L: "62", collar: "27" }, from("top", "back", "plane_align", "0"));
  const build = await make();
  expect([errors(build), water(build)]).toEqual([[], []]);
  // In to the middle and out again, and from the lower line to the bore's end and back.
  const width = 2 * partOf(build, "a-plate").box.max[0];
  expect(build.circuits).toMatchObject([{ branches: 1, length: expect.closeTo(width + 2 * (68 - 18), 3) }]);
  expect(build.bom.map(({ code }) => code)).toContain("Bubbler G1/8 × 100");
  set(bubbler, "collar", 45);
  expect(water(await make()).map(({ rule }) => rule)).toEqual(["one-sided-bubbler"]);
});

test("a core that water cannot cool is of copper alloy, unless a filler would wear it", async () => {
  const { doc, propose, build: make } = await mould(tub);
  const core = () => readDesign(doc).objects.find(({ id }) => id === "core-insert").material;
  expect(core()).toBeUndefined();
  setPlastic(doc, catalog, "PP");
  await propose();
  expect([core(), water(await make())]).toEqual([COPPER_ALLOY, []]);
  setPlastic(doc, catalog, "PA66-GF30");
  await propose();
  expect(core()).not.toBe(COPPER_ALLOY);
}, 60_000);
