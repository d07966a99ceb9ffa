import { assembleAsBuilt } from "@toolroom/assembly";
import { addSetting, deleteObjects, readDesign, setField, setPlastic } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { formMesh } from "@toolroom/geometry";
import { distance, placePoint } from "@toolroom/model";
import { expect, test } from "vitest";
import { Superseded, studyMould as study, studyFolder } from "../src/index.ts";
import { hollowsOf } from "../src/simulation/built-hollows.ts";
import { foldFeed } from "../src/simulation/feed-tree.ts";
import { feedOf } from "../src/simulation/filling.ts";
import { catalog, engine, mould, sample } from "./workbench.ts";

const tile = formMesh({ kind: "block", x: 0, y: 0, width: 60, length: 40, from: 0, to: 2 });
const tiles = () => mould({ bytes: writeStl(tile), fileName: "tile.stl" }, undefined, { cavities: 4, gate: "edge" });
const sum = (values) => values.reduce((all, each) => all + each, 0);
/** Coarse, to be quick. */
const COARSE = { triangles: 1500, cells: 60_000 };

/** As the report has it. */
function studyMould(made, options?) {
  const studied = study(made, options);
  const { report, files } = studyFolder(studied);
  return { ...studied, ...report, files };
}

async function built({ doc, build: make }) {
  const build = await make();
  return { assembly: assembleAsBuilt(readDesign(doc), catalog, build), build, meshOf: engine.mesh };
}

test("the melt's way has the sprue, the runners and the gate as they were designed, and the flow halves at each fork", async () => {
  const made = await built(await tiles());
  const { assembly, build } = made;
  const { routes, volume } = feedOf(hollowsOf(made));
  const { stretches } = foldFeed(routes).way;
  const lengthOf = (feeds) => sum(stretches.filter((each) => each.feeds === feeds).map(({ length }) => length));
  expect([...new Set(stretches.map(({ feeds }) => feeds))]).toEqual([4, 2, 1]);
  expect(Math.abs(lengthOf(4) - assembly.value("sprue", "L"))).toBeLessThan(3);
  expect(Math.abs(lengthOf(2) - assembly.value("runner-level-1", "length"))).toBeLessThan(3);
  const [width, depth, land] = assembly.values("gate", "width", "depth", "land");
  const gate = stretches.filter(({ area }) => Math.abs(area - width * depth) < 1e-6);
  expect(Math.abs(sum(gate.map(({ length }) => length)) - land)).toBeLessThan(0.2);
  expect(gate[0].diameter).toBeCloseTo((2 * width * depth) / (width + depth));
  // The build's own figure counts each joint twice.
  expect(volume / build.shot.runner).toBeGreaterThan(0.85);
  expect(volume / build.shot.runner).toBeLessThan(1);
});

test("four tiles fill from their own gates, and the clamp holds them all", async () => {
  const bench = await tiles();
  const made = await built(bench);
  const { simulation, findings, files } = studyMould(made, COARSE);
  const { build, assembly } = made;
  expect([findings, simulation.filled, simulation.airTraps, simulation.impressions.length]).toEqual([[], 1, [], 4]);
  const products = build.shot.volume - build.shot.runner;
  expect(simulation.fillTime).toBeCloseTo(
    assembly.value("fill-time", "value") * (1 + simulation.feed.volume / products),
    2,
  );
  // The pressure falls from the gate's to nothing across each tile, and the runners have more.
  const atGate = simulation.pressure - simulation.feed.pressure;
  const runners = build.shot.area - 4 * 60 * 40;
  expect(1000 * simulation.clampForce).toBeGreaterThan(atGate * (0.25 * 4 * 60 * 40 + runners / 2));
  expect(1000 * simulation.clampForce).toBeLessThan(atGate * 0.7 * 4 * 60 * 40 + simulation.pressure * runners);

  // Held, all four have the nozzle's 41 MPa less what the feed takes, and they weigh what their shrunk volume does.
  const { packing, warp, warpBy } = simulation;
  expect(1000 * packing.clampForce).toBeGreaterThan(0.4 * 41 * build.shot.area);
  expect(1000 * packing.clampForce).toBeLessThan(1.02 * 41 * build.shot.area);
  expect(packing.mass / ((products / 4) * 1.046e-3 * (1 - packing.shrinkage.mean / 100))).toBeCloseTo(1, 2);
  expect(packing.gateFreeze).toBeLessThan(simulation.coolingTime);
  expect([warp > 0, warp <= warpBy.shrinkage + warpBy.cooling, warpBy.orientation]).toEqual([true, true, undefined]);

  const fields = files.get(simulation.fields)();
  const numbers = (mark) => new RegExp(`${mark}[^>]*>([^<]*)`).exec(fields)[1].split(" ").map(Number);
  const [points, arrivals] = [numbers('NumberOfComponents="3"'), numbers('Name="arrival"')];
  const first = arrivals.indexOf(Math.min(...arrivals));
  const gates = build.channels.filter(({ object }) => object === "gate");
  const [{ frame, gates: own }] = build.impressions;
  expect(gates.map(({ id }) => id)).toContain(own[0].channel);
  expect(distance(points.slice(3 * first, 3 * first + 3), placePoint(frame, own[0].at))).toBeLessThan(3);

  bench.set("press", "pressure", 0.9 * simulation.pressure);
  const slowed = studyMould(await built(bench), COARSE);
  expect(slowed.findings.map(({ severity, code }) => [severity, code])).toEqual([["error", "press-pressure"]]);
  expect(slowed.simulation.fillTime).toBeGreaterThan(simulation.fillTime);
});

test("a holding pressure that the clamp cannot bear is an error, and the curves go on until the mould is at rest", async () => {
  const bench = await tiles();
  addSetting(bench.doc, "process");
  bench.set("process", "hold", 140);
  bench.set("press", "clamp", 80);
  const { findings, result } = studyMould(await built(bench), COARSE);
  expect(findings).toMatchObject([{ severity: "error", code: "press-clamp", rule: "packing" }]);
  const { curve, figures } = result;
  const held = curve.filter(({ pressure }) => pressure === 140);
  expect(held.at(-1).time).toBeCloseTo(figures.fillTime + figures.packing.holdTime);
  expect(curve.at(-1).pressure).toBe(0);
});

test("the mould's own circuits take the heat of the whole shot, and without the core's it runs hotter and slower", async () => {
  const bench = await tiles();
  const made = await built(bench);
  const { simulation } = studyMould(made, COARSE);
  const { coolingTime, cycle, heat, circuits, steelTemperature } = simulation;
  expect(cycle).toBeCloseTo(simulation.fillTime + coolingTime + 4);
  // A slab of ABS between walls at the water's 60 °C, and at the hottest steel's. Its contact adds to the time.
  const slab = (wall) => (4 / (Math.PI ** 2 * 0.079)) * Math.log(((4 / Math.PI) * (230 - wall)) / (90 - wall));
  expect(coolingTime).toBeGreaterThan(slab(60));
  expect(coolingTime).toBeLessThan(1.25 * slab(steelTemperature[1]));
  // Tiles leave at between 60 and 90 °C. The feed leaves hotter.
  const watts = (volume, kelvin) => (volume * 1.05e-3 * 2.1 * kelvin) / cycle;
  const { volume, runner } = made.build.shot;
  expect(heat.plastic).toBeGreaterThan(watts(volume - runner, 140));
  expect(heat.plastic).toBeLessThan(watts(volume, 170));
  expect(Math.abs(sum(circuits.map((each) => each.heat)) / heat.plastic - 1)).toBeLessThan(0.01);
  expect(circuits.map(({ heat, rise }) => heat > 0 && rise > 0 && rise < 2)).toEqual(
    made.build.circuits.map(() => true),
  );

  const unplug = (side) => {
    const ids = made.build.circuits.flatMap((circuit) => (circuit.side === side ? circuit.parts : []));
    for (const { id, object, name } of made.build.parts)
      if (ids.includes(id) && /nipple/i.test(name + id)) bench.set(object, "when", 0);
  };
  unplug("core");
  const half = studyMould(await built(bench), COARSE).simulation;
  expect(half.steelTemperature[1]).toBeGreaterThan(steelTemperature[1] + 3);
  expect(half.coolingTime).toBeGreaterThan(coolingTime);
  unplug("cavity");
  const dry = studyMould(await built(bench), COARSE);
  expect([dry.simulation.filled, dry.simulation.cycle]).toEqual([1, undefined]);
  expect(dry.findings[0].message).toContain("No circuit has water");
});

test("a weak press gives a short shot, and a small one is forced open", async () => {
  const bench = await tiles();
  bench.set("press", "clamp", 1);
  bench.set("press", "pressure", 18);
  const { simulation, findings } = studyMould(await built(bench), COARSE);
  expect(findings.map(({ severity, code }) => [severity, code])).toEqual([
    ["error", "short-shot"],
    ["error", "press-clamp"],
    ["warning", "simulation"],
  ]);
  expect(simulation.filled).toBeLessThan(1);
  expect(simulation.coolingTime).toBeUndefined();
});

test.each([["does not reach a gate", ({ set }) => set("gate", "when", 0)]])(
  "there are no figures, and a finding says %s",
  async (why, change) => {
    const bench = await tiles();
    change(bench);
    const { simulation, findings, files } = studyMould(await built(bench));
    expect([simulation, files.size]).toEqual([undefined, 0]);
    expect(findings).toMatchObject([{ code: "simulation", message: expect.stringContaining(why) }]);
  },
);

test("the fill is handed over before the cooling starts, and a study that is superseded goes no further", async () => {
  const [made, partials, stages] = [await built(await tiles()), [], []];
  const options = {
    ...COARSE,
    onStage: (name) => stages.push(name),
    onPartial: (partial) => partials.push(partial),
    superseded: () => partials.length > 0,
  };
  expect(() => study(made, options)).toThrow(Superseded);
  expect(stages).toEqual(["Filling"]);
  const [{ mesh, fields, figures, curve }] = partials.map(({ result }) => result);
  expect([figures.filled, figures.cycle, fields.steelTemperature]).toEqual([1, undefined, undefined]);
  expect(fields.arrival).toHaveLength(mesh.positions.length / 3);
  expect(curve.at(-1)).toMatchObject({ time: figures.fillTime, pressure: figures.pressure });
});

test("a study's key outlives ejectors and names, and changes with the feed, the water, the steel and the process", async () => {
  const { doc, set, build: make } = await tiles();
  const first = await make();
  const pins = first.parts.filter(({ category }) => category === "ejector-pin");
  set(pins[0].object, "place.x", 3);
  deleteObjects(doc, [pins.at(-1).object]);
  for (const id of ["a-plate", "gate", "product"]) setField(doc, id, "name", `Renamed ${id}`);
  const second = await make();
  expect(second.parts).not.toEqual(first.parts);
  expect(second.studyKey).toBe(first.studyKey);

  const keys = new Set([first.studyKey]);
  const changes = [
    () => set("gate", "width", 2.3),
    () => set(first.channels.find(({ category }) => category === "water-line").object, "when", 0),
    () => setField(doc, "core-insert", "material", "1.1730"),
    () => set("press", "pressure", 120),
    () => {
      addSetting(doc, "process");
      set("process", "hold_time", 3);
    },
    () => setPlastic(doc, catalog, "PP"),
  ];
  for (const [i, change] of changes.entries()) {
    change();
    expect(keys.add((await make()).studyKey).size, String(change)).toBe(i + 2);
  }
});

test("nylon, which freezes soon, is filled in half the time, and a melt outside its range is not simulated", async () => {
  const { doc, set, build, assembly } = await mould(sample);
  const before = await build();
  const { volume } = before.products[0].measurements.measures;
  setPlastic(doc, catalog, "PA66");
  const { density } = catalog.plastics.find(({ name }) => name === "PA66");
  expect(assembly(before).value("fill-time", "value")).toBeCloseTo(Math.sqrt((volume * density) / 1000) / 8, 1);
  set("process", "melt", 200);
  const cold = await build();
  expect([cold.findings.filter(({ code }) => code === "process"), cold.products[0].flow]).toMatchObject([
    [{ severity: "error", rule: "melt-range" }],
    undefined,
  ]);
});
