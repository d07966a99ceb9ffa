import { finished, formsShaping, meshedShape } from "@toolroom/brep/pieces";
import { addObject, deleteObjects, readDesign, setField } from "@toolroom/document";
import { writeModel } from "@toolroom/formats";
import { meshVolume, placeMesh, verticalRays } from "@toolroom/geometry";
import { frameOf, IDENTITY, localPoint, objectsOf, placePoint, translation } from "@toolroom/model";
import { ventAt } from "@toolroom/moulding/editing";
import { describe, expect, test } from "vitest";
import { exactSteel } from "../src/outputs/exact/index.ts";
import { MOULDED_PIECES, POCKETED } from "../src/outputs/exact/moulded.ts";
import { EXACT_HALVES } from "../src/outputs/exact/split.ts";
import { inThread, onThreads, TooLong } from "../src/outputs/exact/threads.ts";
import { engine, mould, partOf } from "./workbench.ts";

async function stepOf(...forms) {
  const { exact } = await finished(formsShaping(forms.map((form) => ({ x: 0, y: 0, ...form }))), {
    volume: 0,
    slack: Infinity,
  });
  const shape = { name: "Product", colour: "#808080", exact };
  return { fileName: "product.step", bytes: await writeModel("step", { name: "Product", frame: IDENTITY, shape }) };
}

/** Ø40 with walls of 2 mm, under a conical roof: no ejector's tip is flat. */
const cup = [
  {
    kind: "round",
    profile: [
      [40, 0],
      [39, 12],
      [0, 14],
    ],
  },
  {
    kind: "round",
    cut: true,
    profile: [
      [36.1, -1],
      [35.2, 10.2],
      [0, 12],
    ],
  },
];
/** Through both walls, 4 high with a radius of 20. */
const arch = {
  kind: "round",
  cut: true,
  frame: frameOf([0, 0, -16], [0, 90, 0]),
  profile: [
    [40, -30],
    [40, 30],
  ],
};

/** The first part or channel that an object gives. */
const madeOf = ({ parts, channels }, id) => [...parts, ...channels].find((part) => [part.id, part.object].includes(id));

async function built(bench) {
  const build = await bench.build();
  const meshes = new Map(build.parts.concat(build.channels).map(({ mesh }) => [mesh, engine.mesh(mesh)]));
  const made = { assembly: bench.assembly(build), build, meshOf: (hash) => meshes.get(hash) };
  const steel = exactSteel(made, { assets: bench.assets, engine });
  const solidOf = async (id) => {
    const result = await steel.of(madeOf(build, id));
    expect(result.faceted, id).toBeUndefined();
    return result.exact;
  };
  return { ...made, steel, solidOf };
}

const count = ({ entities }, kind) => entities.filter((entity) => entity.startsWith(kind)).length;
const raysThrough = async ({ shape }) => verticalRays(await meshedShape(shape, 0.002));

describe("a cup whose rim has two arches", async () => {
  const bench = await mould(await stepOf(...cup, arch), "two-plate", { pull: [0, 0, 1] });
  setField(bench.doc, "layout", "choices.gate", "edge");
  setField(bench.doc, "layout", "params.side", "0");
  bench.set("gate-y", "value", 0);
  await bench.propose();
  const vents = objectsOf(readDesign(bench.doc), "part").filter(({ item }) => item === "generic/vent");
  deleteObjects(
    bench.doc,
    vents.map(({ id }) => id),
  );
  const vent = addObject(bench.doc, ventAt("Vent", 180, 3));
  const { assembly, build, meshOf, steel, solidOf } = await built(bench);
  const scale = 1 + build.products[0].shrinkage / 100;
  const core = madeOf(build, "core-insert");
  const level = build.products[0].measurements.box.min[2];

  test("has exact inserts, whose runner, gate and vents follow the parting surface", async () => {
    expect(core.grooves).toEqual(expect.arrayContaining([vent, "runner", "gate"].map((id) => madeOf(build, id).id)));
    const solids = await Promise.all(["cavity-insert", "core-insert", "runner"].map(solidOf));
    for (const solid of solids) expect(count(solid, "ADVANCED_FACE")).toBeLessThan(250);
    // The vent's land is 0.03 mm over the true arch, which its facets miss by half of that.
    const rays = await raysThrough(await solidOf("cavity-insert"));
    const { frame } = madeOf(build, vent);
    const edge = assembly.value(vent, "edge");
    for (let across = 1.3; across < 5; across += 0.3) {
      const [x, y] = localPoint(core.frame, placePoint(frame, [edge + 0.6 * assembly.value(vent, "land"), across, 0]));
      const height = level + Math.sqrt((20 * scale) ** 2 - y * y) - 16 * scale;
      expect(Math.abs(rays(x, y)[0][0] - height - 0.03)).toBeLessThan(0.005);
    }
  }, 120_000);

  test("has its product with shrinkage, and its parting surface", async () => {
    const { exact } = await steel.product();
    expect(exact.volume / scale ** 3 / build.products[0].volume).toBeCloseTo(1, 2);
    expect(count((await steel.parting()).exact, "SHELL_BASED")).toBeGreaterThan(0);
  });

  test("is faceted where an earlier release built other steel, or where its file is gone", async () => {
    const products = build.products.map((product) => ({ ...product, split: { ...product.split, core: "earlier" } }));
    const stored = (lift) =>
      exactSteel(
        {
          assembly,
          build: { ...build, products },
          meshOf: (hash) => placeMesh(meshOf(hash), translation([0, 0, lift])),
        },
        { assets: bench.assets, engine },
      );
    expect((await stored(0.2).of(core)).faceted).toMatch(/earlier release/);
    expect(await stored(0).of(core)).toHaveProperty("exact");
    const unread = exactSteel({ assembly, build, meshOf }, { assets: async () => undefined });
    expect((await unread.of(core)).faceted).toMatch(/product.step is not stored/);
    expect(await unread.of(partOf(build, "locating-ring"))).toHaveProperty("exact");
  });

  test("has only its ejectors' holes cut again when a pin is moved, and the pin ends on the roof's cone", async () => {
    await Promise.all(["cavity-insert", "core-insert"].map(solidOf));
    const runs = () => [EXACT_HALVES, POCKETED, MOULDED_PIECES].map((kind) => engine.cache.runs(kind));
    const pin = build.parts.find(({ category }) => category === "ejector-pin");
    const before = runs();
    setField(bench.doc, pin.object, "mates.axis.x", "3");
    setField(bench.doc, pin.object, "mates.axis.y", "4");
    const moved = await built(bench);
    for (const id of ["cavity-insert", "core-insert"]) await moved.solidOf(id);
    expect(runs().map((n, i) => n - before[i])).toEqual([0, 0, 1]);
    await expectOnCone(moved, pin.id);
  }, 120_000);

  test("grinds a pin whose tip only grazes the cone's apex", async () => {
    const pin = build.parts.find(({ category }) => category === "ejector-pin");
    for (const key of ["x", "y"]) setField(bench.doc, pin.object, `mates.axis.${key}`, "0");
    await expectOnCone(await built(bench), pin.id);
  }, 120_000);

  async function expectOnCone(moved, id) {
    const tip = await moved.solidOf(id);
    expect(count(tip, "CONICAL_SURFACE")).toBe(1);
    const { frame, box } = partOf(moved.build, id);
    const { positions } = await meshedShape(tip.shape, 0.01);
    const points = Array.from({ length: positions.length / 3 }, (_, i) => [...positions.slice(3 * i, 3 * i + 3)])
      .filter(([, , z]) => z > box.max[2] - 2)
      .map((point) => localPoint(core.frame, placePoint(frame, point)));
    const offs = points.map(([x, y, z]) => z - level - 12 * scale + (Math.hypot(x, y) * 1.8) / 17.6);
    expect(points.length).toBeGreaterThan(10);
    expect(Math.max(...offs.map(Math.abs))).toBeLessThan(0.002);
  }
});

test("a stripper ring, a wider insert and a sub-insert are exact, and share the steel as their meshes do", async () => {
  const bench = await mould(await stepOf(...cup), "two-plate-stripper", { pull: [0, 0, 1] });
  deleteObjects(bench.doc, ["cavity-cooling"]);
  const width = bench.assembly(await bench.build()).value("cavity-insert", "width");
  setField(bench.doc, "cavity-insert", "params.width", String(width + 6));
  const sub = addObject(bench.doc, {
    type: "part",
    name: "Sub-insert",
    item: "generic/cavity-sub-insert",
    params: { depth: "[cavity-insert]::height", width: "9", length: "9" },
    place: { x: "10", y: "3" },
  });
  const { build, meshOf, solidOf } = await built(bench);
  const ring = "stripper-ring";
  for (const id of ["cavity-insert", sub, "core-insert", ring]) {
    const solid = await solidOf(id);
    expect(solid.volume / meshVolume(meshOf(partOf(build, id).mesh))).toBeCloseTo(1, 2);
    expect(count(solid, "ADVANCED_FACE")).toBeLessThan(id === ring || id === sub ? 30 : 120);
  }
}, 120_000);

test("a core is cut upright past a film of undercut and a groove that nothing forms, as its mesh is", async () => {
  const ring = (...section) => ({ kind: "ring", cut: true, section });
  const [bore, depth] = [35.9, 0.08];
  const film = ring([30, 1], [bore, 1], [bore + 2 * depth, 4], [30, 4]);
  const groove = ring([30, 6], [37, 6], [37, 7], [30, 7]);
  const bench = await mould(await stepOf(...cup, film, groove), "two-plate", { pull: [0, 0, 1] });
  expect((await bench.build()).findings.filter(({ severity }) => severity === "error")).toEqual([]);
  // Without the collapsing core that is proposed for it.
  setField(bench.doc, "wedge-1", "when", "0");
  const { build, solidOf } = await built(bench);
  const [{ shrinkage, measurements }] = build.products;
  const rays = await raysThrough(await solidOf("core-insert"));
  const scale = 1 + shrinkage / 100;
  const topAt = (diameter) => (rays((diameter / 2) * scale, 0.01).at(-1)[1] - measurements.box.min[2]) / scale;
  // The wall is narrowest at the film's foot, and again under the groove.
  expect(topAt(bore + depth)).toBeLessThan(1);
  expect(topAt(35.8)).toBeCloseTo(4, 1);
}, 120_000);

test("a step that runs past its time is ended, and the next one runs", async () => {
  const spring = { kind: "coil", x: 0, y: 0, diameter: 20, wire: 4, thickness: 2, turns: 5000, from: 0, to: 20_000 };
  await expect(onThreads(50)("shaped", formsShaping([spring]))).rejects.toThrow(TooLong);
  expect(await inThread("shaped", formsShaping([{ ...spring, turns: 1 }]))).toBeInstanceOf(Uint8Array);
});
