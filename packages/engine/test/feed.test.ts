import { addObject, deleteObjects, readDesign, setField } from "@toolroom/document";
import { localPoint, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { flooder } from "./flood.ts";
import { tray } from "./products.ts";
import { engine, errors, mould, partOf } from "./workbench.ts";

const channelOf = (build, id) => build.channels.find((channel) => channel.id === id);

/** From just inside the sprue bush's orifice. */
function inject(build, pour = flooder(build)) {
  const [x, y, z] = channelOf(build, "sprue").frame.origin;
  return pour([x, y, z - 2], { ceiling: z - 1 });
}

/** A point within the tray's roof, in each cavity. */
const roofs = (build) =>
  build.impressions.map(({ frame }) => placePoint(frame, [3, -3, build.products[0].measurements.box.max[2] - 1]));

test.each([
  ["a direct sprue", "two-plate", { cavities: 1 }],
  ["edge gates and round runners", "two-plate", { cavities: 8 }],
  [
    "tunnel gates and trapezoid runners",
    "two-plate",
    { cavities: 4, arrangement: "circle", gate: "tunnel", runner: "trapezoid" },
  ],
  ["pin gates", "three-plate", { cavities: 2 }],
])(
  "with %s, the melt fills every impression and nothing else, and the water keeps to its circuits",
  async (_, base, layout) => {
    const build = await (await mould(tray, base, layout)).build();
    expect(errors(build)).toEqual([]);
    expect(build.findings.map(({ code }) => code)).not.toContain("idle-plate");
    expect(build.impressions.map(({ gates }) => gates.length)).toEqual(Array(layout.cavities).fill(1));
    const pour = flooder(build);
    const melt = inject(build, pour);
    expect([melt.leaks, roofs(build).map(melt.reaches)]).toEqual([false, build.impressions.map(() => true)]);
    expect(melt.volume / build.shot.volume).toBeGreaterThan(0.95);
    expect(melt.volume / build.shot.volume).toBeLessThan(1.02);

    const nipples = build.parts.filter(({ id }) => id.endsWith("-nipple"));
    const exit = (point) =>
      nipples.find(({ frame }) => {
        const [x, y, z] = localPoint(frame, point);
        return z < 0 && Math.hypot(x, y) < 4;
      })?.id;
    const wet = new Set(melt.wet);
    let cells = wet.size;
    for (const { parts, side } of build.circuits) {
      const own = nipples.filter(({ id }) => parts.includes(id));
      const water = pour(placePoint(own[0].frame, [0, 0, 3]), { exit });
      expect([side, water.leaks, [...water.exits].sort()]).toEqual([side, false, own.map(({ id }) => id).sort()]);
      const lines = build.channels.filter(({ id }) => parts.includes(id));
      expect(lines.filter(({ frame, box }) => !water.reaches(placePoint(frame, [0, 0, box.max[2] - 3])))).toEqual([]);
      for (const cell of water.wet) wet.add(cell);
      cells += water.wet.size;
    }
    // No place is in two of them.
    expect(wet.size).toBe(cells);
    const cooled = (side) =>
      build.circuits.filter((circuit) => circuit.side === side).reduce((sum, { branches }) => sum + branches, 0);
    expect([cooled("cavity"), cooled("core")]).toEqual([layout.cavities, layout.cavities]);
  },
  120_000,
);

describe("two cavities", async () => {
  const start = () => mould(tray, "two-plate", { cavities: 2 });
  const messages = (build, code) =>
    build.findings.filter((finding) => finding.code === code).map(({ message }) => message);
  const build = await (await start()).build();

  test("share one split and one mesh of each insert", async () => {
    const splits = engine.runs().split;
    const more = await (await mould(tray, "two-plate", { cavities: 4 })).build();
    expect(engine.runs().split).toBe(splits);
    for (const insert of ["cavity-insert", "core-insert"]) {
      const meshes = more.parts.filter(({ object }) => object === insert).map(({ mesh }) => mesh);
      expect([meshes.length, new Set(meshes).size]).toEqual([4, 1]);
    }
  });

  test("the gate and the runner are sized from the wall and the plastic", () => {
    const { min, max } = channelOf(build, "gate/c1").box;
    // 0.7 of a wall of 2, for ABS, over the root that reaches 0.4 into the runner.
    expect(max[2] - min[2] - 0.4).toBeCloseTo(1.4, 6);
    expect(channelOf(build, "runner/c1").box.max[2]).toBeCloseTo((2 + 1.5) / 2, 6);
    const shear = build.calculations.find(({ id }) => id === "gate-shear");
    const [rate, width, depth] = shear.inputs.map(({ value }) => value);
    expect([shear.value, shear.value < 50_000]).toEqual([(6 * rate) / (width * depth ** 2), true]);
  });

  test("the feed follows wider inserts, a wider lane and more shrinkage", async () => {
    const { set, build: make } = await start();
    set("insert-margin", "value", 22);
    set("layout", "lane", 40);
    set("product", "shrinkage", 4);
    const changed = await make();
    expect(changed.impressions[0].frame.origin).not.toEqual(build.impressions[0].frame.origin);
    expect([...messages(changed, "melt-path"), ...messages(changed, "melt-leak")]).toEqual([]);
    expect(roofs(changed).map(inject(changed).reaches)).toEqual([true, true]);
  });

  test("a runner that stops short is reported, and the solids agree", async () => {
    const { set, build: make } = await start();
    set("runner", "start", "[gate]::root + 8");
    const broken = await make();
    expect(messages(broken, "melt-path")).toEqual([
      expect.stringMatching(/does not reach 2 of the 2 impressions.*no further than Runner to the gate/),
    ]);
    expect(roofs(broken).map(inject(broken).reaches)).toEqual([false, false]);
  });

  test("a pin that stands in a runner blocks it", async () => {
    const { set, build: make } = await start();
    set("runner-pin", "L", "1 - at_z");
    expect(messages(await make(), "melt-path")).toContainEqual(
      expect.stringMatching(/Runner pin, cavity 1 stands in Runner to the gate/),
    );
  });

  test("a runner between the plates leaks, and the solids agree", async () => {
    const { set, build: make } = await start();
    for (const half of ["fixed", "moving"]) set(`${half}-runner-insert`, "width", 20);
    const broken = await make();
    expect(messages(broken, "melt-leak")).toEqual([
      expect.stringMatching(/leaves the inserts, and will flash into the 1 mm/),
    ]);
    expect(inject(broken).leaks).toBe(true);
  });

  test("a gate too fine for the plastic, and an impression with no vent, are warnings", async () => {
    const { doc, set, build: make } = await start();
    set("gate", "depth", 0.3);
    set("gate", "width", 0.5);
    deleteObjects(doc, [
      ...new Set(build.channels.filter(({ category }) => category === "vent").map(({ object }) => object)),
    ]);
    const broken = await make();
    expect([messages(broken, "gate"), messages(broken, "vent")]).toEqual([
      [expect.stringMatching(/shears/)],
      [expect.stringMatching(/No vent/)],
    ]);
  });

  test("a second gate is checked for shear too, with the share of the flow that it takes", async () => {
    const { doc, set, build: make } = await start();
    set("fill-time", "value", 0.1);
    const gate = readDesign(doc).objects.find(({ id }) => id === "gate");
    const fine = { width: "0.8", depth: "0.7" };
    for (const [key, mm] of Object.entries(fine)) set("gate", key, mm);
    const beside = { ...fine, offset: `${gate.params.offset} + 1.2` };
    const id = addObject(doc, { ...gate, name: "Second gate", params: { ...gate.params, ...beside } });
    const built = await make();
    const whole = (6 * (built.products[0].measurements.measures.volume / 0.1)) / (0.8 * 0.7 ** 2);
    const shears = built.findings.filter(({ rule }) => rule === "shear");
    expect(shears.map(({ parts }) => parts[0]).sort()).toEqual([`${id}/c1`, "gate/c1"].sort());
    expect((shears[0].values.shear + shears[1].values.shear) / whole).toBeCloseTo(1, 3);
    expect(built.calculations.find(({ id }) => id === "gate-shear").value).toBeCloseTo(shears[0].values.shear, 3);
  });

  test("a gate that a person has placed stays there, and the layout turns to face it", async () => {
    const { doc, set, propose, build: make } = await start();
    set("gate-x", "value", 3);
    set("gate-y", "value", -20);
    setField(doc, "layout", "params.side", "270");
    await propose();
    const moved = await make();
    expect(errors(moved)).toEqual([]);
    const { frame, box } = channelOf(moved, "gate/c1");
    const [x, y] = localPoint(
      partOf(moved, "core-insert/c1").frame,
      placePoint(frame, [box.min[0], (box.min[1] + box.max[1]) / 2, 0]),
    );
    expect([x, Math.round(y)]).toEqual([expect.closeTo(3, 3), expect.closeTo(-19.5, -0.1)]);
    expect(moved.products[0].fill.at[1]).toBeGreaterThan(17);
  });
});

test("a direct sprue's orifice widens for a fast shot, and is checked for shear", async () => {
  const { set, build, assembly } = await mould(tray, "two-plate", { cavities: 1 });
  const shears = ({ findings }) => findings.filter(({ rule }) => rule === "shear").map(({ values }) => values.shear);
  set("fill-time", "value", 0.02);
  const fast = await build();
  const [orifice, limit] = [assembly(fast).value("sprue-bush", "P"), assembly(fast).value("product", "shear_limit")];
  const shearAt = (d) => (32 * fast.products[0].measurements.measures.volume) / 0.02 / Math.PI / d ** 3;
  expect([orifice > 3, shearAt(orifice) <= limit, shearAt(orifice - 0.5) > limit, shears(fast)]).toEqual([
    true,
    true,
    true,
    [],
  ]);
  set("sprue-bush", "P", 2);
  expect(shears(await build())).toEqual([expect.closeTo(shearAt(2), 3)]);
});

test("in too narrow a lane, the runners of eight cavities run together", async () => {
  const { set, build } = await mould(tray, "two-plate", { cavities: 8 });
  set("layout", "lane", 28);
  expect(errors(await build()).map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/run together, which unbalances/),
  );
}, 60_000);

test("a gate that does not suit is refused by name", async () => {
  await expect(mould(tray, "two-plate", { cavities: 4, gate: "direct" })).rejects.toThrow(
    /direct gate does not suit 4 cavities.*edge or tunnel/,
  );
  await expect(mould(tray, "two-plate", { gate: "pin" })).rejects.toThrow(/or a three-plate base/);
  await expect(mould(tray, "two-plate", { cavities: 65 })).rejects.toThrow(/1 to 64 cavities, not 65/);
});
