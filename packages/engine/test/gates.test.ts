import { addObject, deleteObjects, readDesign } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { toMesh, withKernel } from "@toolroom/geometry";
import { placePoint, turnsOf } from "@toolroom/model";
import { expect, test } from "vitest";
import { flooder } from "./flood.ts";
import { errors, faults, mould } from "./workbench.ts";

const fileOf = (make) => ({
  fileName: "product.stl",
  bytes: writeStl(withKernel(({ Manifold }) => toMesh(make(Manifold)))),
});

/** A drafted slab on the parting, centred at a Y. */
const slab = (Manifold, width, length, height, y = 0) =>
  Manifold.hull(
    [0, height].flatMap((z) =>
      [-1, 1].flatMap((u) => [-1, 1].map((v) => [u * (width / 2 - z / 30), y + v * (length / 2 - z / 30), z])),
    ),
  );

const strip = fileOf((Manifold) => slab(Manifold, 24, 120, 2));
const rulesOf = (build, code) => build.findings.filter((each) => each.code === code).map(({ rule }) => rule);

test.each([
  ["edge gates", "two-plate", { gates: 2 }],
  ["pin gates", "three-plate", { gates: 3 }],
])("several %s each give their share, and the melt fills nothing but its own", async (_, base, layout) => {
  const build = await (await mould(strip, base, layout)).build();
  const [{ gates }] = build.impressions;
  expect([errors(build), rulesOf(build, "gate"), gates.length]).toEqual([[], [], layout.gates]);
  for (const [i, y] of gates
    .map(({ at }) => at[1])
    .sort((a, b) => a - b)
    .entries())
    expect(Math.abs(y - (120 * (i + 0.5)) / gates.length + 60)).toBeLessThan(6);
  const { volume } = build.products[0].measurements.measures;
  for (const gate of build.products[0].flow.impressions[0].gates)
    expect(Math.abs((gate.volume * gates.length) / volume - 1)).toBeLessThan(0.15);

  const [x, y, z] = build.channels.find(({ id }) => id === "sprue").frame.origin;
  const melt = flooder(build)([x, y, z - 2], { ceiling: z - 1 });
  expect([melt.leaks, melt.reaches(placePoint(build.impressions[0].frame, [0, 0, 1]))]).toEqual([false, true]);
  expect(Math.abs(melt.volume / (volume + build.products[0].flow.feed.volume) - 1)).toBeLessThan(0.03);
});

test("a branch that a person has narrowed starves its gate, and is reported", async () => {
  const { set, build } = await mould(strip, "two-plate", { gates: 2 });
  for (const piece of ["arm", "leg"]) set(`branch-2-${piece}`, "d", 2);
  const [finding] = (await build()).findings.filter(({ rule }) => rule === "unbalanced");
  expect(finding).toMatchObject({ parts: ["gate-2"], values: { nearest: expect.closeTo(0.5, 1) } });
});

test("a stout sprue's foot leaves nothing in the core that a tool cannot reach", async () => {
  const { set, build } = await mould(strip, "two-plate", { gates: 2 });
  set("sprue-bush", "P", 4.5);
  const setups = (await build()).setups.filter(({ part }) => part === "core-insert");
  expect([setups.length > 0, setups.flatMap(({ unmade = [] }) => unmade)]).toEqual([true, []]);
});

test("a cavity that a person feeds better than the other is reported", async () => {
  const { doc, set, build } = await mould(strip, "two-plate", { cavities: 2 });
  const even = await build();
  expect(rulesOf(even, "gate")).toEqual([]);
  const place = { rz: String(turnsOf(even.channels.find(({ id }) => id === "gate/c2").frame)[2]) };
  const { pattern: _, ...gate } = readDesign(doc).objects.find(({ id }) => id === "gate");
  set("gate", "land", 5);
  set("gate", "width", 1);
  set("gate", "depth", 0.8);
  const params = { ...gate.params, land: "5", offset: `${gate.params.offset} + 1.3`, width: "1.4" };
  const mates = Object.fromEntries(Object.entries(gate.mates).map(([key, mate]) => [key, { ...mate, copy: "c2" }]));
  addObject(doc, { ...gate, name: "Second gate", params, mates, place });
  expect(rulesOf(await build(), "gate")).toContain("cavities-unbalanced");
});

test("gates that cannot be had are refused with what would work", async () => {
  const small = fileOf((Manifold) => slab(Manifold, 14, 14, 2));
  await expect(mould(small, "two-plate", { gates: 2 })).rejects.toThrow(/no room for 2 edge gates.*three-plate/);
  await expect(mould(small, "two-plate", { gates: 2, gate: "direct" })).rejects.toThrow(/one gate. Choose edge/);
  await expect(mould(small, "two-plate", { gates: 5 })).rejects.toThrow(/at most 4 edge gates.*pin gates/);
  await expect(mould(small, "two-plate", { gates: 1.5 })).rejects.toThrow(/1 to 8 gates, not 1.5/);
});

test("air that a thick rim shuts in gets an ejector, and is marked without one", async () => {
  const plaque = fileOf((Manifold) =>
    slab(Manifold, 44, 60, 4).subtract(Manifold.cube([30, 46, 4]).translate(-15, -23, 1)),
  );
  const { doc, build } = await mould(plaque, "two-plate", { gate: "edge" });
  const vented = await build();
  const [trap] = vented.products[0].flow.airTraps;
  expect([Math.abs(trap[0]) < 15, Math.abs(trap[1]) < 23, rulesOf(vented, "vent")]).toEqual([true, true, []]);
  const at = placePoint(vented.impressions[0].frame, trap);
  const isNear = ({ category, frame: { origin } }) =>
    category.startsWith("ejector") && Math.hypot(origin[0] - at[0], origin[1] - at[1]) < 10;
  deleteObjects(
    doc,
    vented.parts.filter(isNear).map(({ object }) => object),
  );
  expect(faults(await build())).toContainEqual(expect.objectContaining({ rule: "trapped-air", at }));
});
