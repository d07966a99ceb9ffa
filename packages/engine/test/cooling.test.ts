import { handlesOf } from "@toolroom/assembly";
import { addObject, deleteObjects } from "@toolroom/document";
import { LIMITS_ID, localPoint, PATCH, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { flooder } from "./flood.ts";
import { tray, tub } from "./products.ts";
import { engine, errors, mould, partOf } from "./workbench.ts";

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

test("a deep core gets baffles, and the water must climb over each blade", async () => {
  const { doc, build: rebuild } = await mould(tub);
  const proposed = await rebuild();
  expect([errors(proposed), water(proposed), pourIn(proposed, "cavity").exits.size]).toEqual([[], [], 2]);
  deleteObjects(
    doc,
    proposed.parts.flatMap(({ id }) => (id.startsWith("cavity-baffle") ? id : [])),
  );
  const build = await rebuild();
  const baffles = build.parts.filter(({ id }) => id.startsWith("baffle-"));
  expect(baffles.length).toBeGreaterThan(0);
  const tip = Math.min(...baffles.map(({ frame, box }) => frame.origin[2] + box.max[2]));
  expect(tip).toBeGreaterThan(20);
  expect([pourIn(build, "core").exits.size, pourIn(build, "core", tip - 1).exits.size]).toEqual([2, 1]);

  // Its walls stand 50 mm tall under lines at one level, so without their own baffles their foot is far from water.
  const [hot] = water(build);
  expect([hot.severity, hot.rule, hot.at[2] < 20]).toEqual(["warning", "hot-spot", true]);

  // The map, against the nearest drilling found the long way.
  const { values, positions, indices } = engine.mesh(build.products[0].analysis.survey);
  const lines = build.channels.filter(({ id }) => /^cavity-(lane|cross|link|inlet$|outlet$)/.test(id));
  const outer = Array.from({ length: indices.length / 3 }, (_, patch) => patch).filter(
    (patch) => values[patch * PATCH.stride + PATCH.side] === 0 && patch % 97 === 0,
  );
  expect(outer.length).toBeGreaterThan(20);
  for (const patch of outer) {
    const centre = [0, 1, 2].map((k) =>
      [0, 1, 2].reduce((sum, c) => sum + positions[3 * indices[3 * patch + c] + k] / 3, 0),
    );
    const point = placePoint(build.products[0].frame, placePoint(build.products[0].analysis.toImpression, centre));
    const steel = lines.map(({ frame, box }) => {
      const [x, y, z] = localPoint(frame, point);
      return Math.hypot(x, y, Math.max(0, z - (box.max[2] - 0.57 * box.max[0]))) - box.max[0];
    });
    expect(values[patch * PATCH.stride + PATCH.water]).toBeCloseTo(Math.min(...steel), 2);
  }
}, 60_000);

test("the estimates agree with the textbook's figures", async () => {
  const build = await (await mould(tray)).build();
  const [wall, diffusivity, melt, steel, eject] = estimate(build, "cooling-time").inputs.map(({ value }) => value);
  expect(wall).toBeCloseTo(2, 0);
  // The worked example: 8.4 s for a wall of 2 at α 0.0869 and 239, 60 and 97.6 °C.
  const scale =
    ((wall / 2) ** 2 * (0.0869 / diffusivity) * Math.log((1.2732 * (melt - steel)) / (eject - steel))) /
    Math.log((1.2732 * 179) / 37.6);
  expect(estimate(build, "cooling-time").value / scale).toBeCloseTo(8.4, 1);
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
