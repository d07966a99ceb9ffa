import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { loadCatalog } from "../../catalog/src/index.ts";
import { studyFill, studyPack } from "../src/index.ts";
import { probing } from "../src/mesh/surface.ts";
import { pack } from "../src/pack/pack.ts";
import { specificVolume } from "../src/pack/tait.ts";

await loadKernel();

const { plastics } = loadCatalog();
const ABS = plastics.find(({ name }) => name === "ABS");
const UP = [0, 0, 1];

const model = (make) => withKernel(({ Manifold }) => toMesh(make(Manifold)));
const expectWithin = (share, got, wanted) =>
  expect(Math.abs(got / wanted - 1), `${got} for ${wanted}`).toBeLessThan(share);
const rod = (diameter, length, count) =>
  Array(count).fill({ length: length / count, area: (Math.PI * diameter ** 2) / 4, diameter, plan: 0, feeds: 1 });
const through = (runner, gate) => ({ stretches: [...rod(runner, 40, 4), ...rod(gate, 1, 2)], volume: 800 });

function filled(product, more = {}) {
  const usual = { plastic: ABS.flow, gates: [[0, 10, 1]], pull: UP, melt: 230, mould: 60, flow: 8000 };
  return studyFill({ ...usual, product, most: () => 200, triangles: 800, ...more });
}
const packed = (shot, more = {}) => studyPack(shot, ABS, { melt: 230, mould: 60, pressure: 60, ...more });

test.each(plastics)("$name has its density when cold, and never swells as it cools", ({ tait, density, process }) => {
  expectWithin(0.03, 1e-3 / specificVolume(tait, 20, 0), density);
  for (let celsius = 20; celsius < process.melt; celsius += 10)
    expect(specificVolume(tait, celsius + 10, 40)).toBeGreaterThanOrEqual(specificVolume(tait, celsius, 40));
});

test.each([
  [50, 1.763],
  [30, 100 * (1 - (1 - 0.00981) ** 3)],
])("ABS that is sealed at 132 °C and %d MPa shrinks as Tait says", (pressure, percent) => {
  // It runs freely, and cools as one, so slowly at the last that the steps cannot pass over its freezing.
  const viscosity = { n: 0.5, tau: 1e14, D1: 5, D2: 300, A1: 1e-9, A2: 50 };
  const flow = { ...ABS.flow, viscosity, conductivity: 5 };
  const plate = model((solids) => solids.cube([30, 20, 2]));
  // Two of another product share the shot.
  const others = [{ product: model((solids) => solids.cube([20, 20, 2])), gates: [[0, 10, 1]], weight: 2 }];
  const shot = filled(plate, { plastic: flow, melt: 160, mould: undefined, triangles: 200, others });
  const holding = { flow, tait: ABS.tait, melt: 160, mould: 131.5, pressure: () => pressure };
  const { report, curve } = pack(shot, holding);
  expectWithin(0.02, report.shrinkage.mean, percent);
  expectWithin(0.002, report.mass, (1.2e-3 / 9.5612e-4) * (1 - percent / 100));
  expectWithin(0.01, curve[10][2], (pressure * (30 + 2 * 20) * 20) / 1000);
});

test("a polystyrene plaque packs as its sensors read", () => {
  // The measurement published with the openInjMoldSim project: s, and MPa absolute at its three sensors.
  const filling = [0.29, 0.57, 0.85, 1.4, 1.85, 2.78, 3.45, 4.38, 5.61, 6.52, 7.66, 9.11, 10.91, 15.29, 23.32, 31.63];
  const measured = [
    [0.3, 61.29, 60.62, 58.28],
    [0.5, 61.28, 60.76, 58.92],
    [1, 60.68, 57.03, 55.83],
  ];
  const rising = [0.16, 0.18, 0.2, 0.25].map((time, i) => [time, [38.21, 46.79, 52.77, 60.13][i]]);
  const inlet = [...filling.map((pressure, i) => [i / 100, pressure]), ...rising, ...measured, [99, 60]];
  const between = (rows, time, k) => {
    const i = rows.findIndex(([at]) => at > time);
    return rows[i][k] + ((rows[i - 1][k] - rows[i][k]) * (rows[i][0] - time)) / (rows[i][0] - rows[i - 1][0]);
  };
  const flow = {
    viscosity: { n: 0.252, tau: 30_800, D1: 4.76e10, D2: 373.15, A1: 25.7, A2: 61.06 },
    ...{ conductivity: 0.23, heat: 2.2, density: 0.95, noFlow: 100 },
  };
  const [pressure, given] = [(time) => between(inlet, time, 1) - 0.1, { melt: 230, mould: 50, contact: 1250 }];
  const gates = [0, 2, 4, 6, 8, 10, 12].map((y) => [0, y, 0.6]);
  const plaque = model((solids) => solids.cube([65.75, 12, 1.21]));
  const shot = filled(plaque, { ...given, plastic: flow, gates, flow: 1e5, most: pressure });
  const [sensors, trace] = [[27.9, 56.25].map((x) => probing(shot.skins, [x, 6, 0])), []];
  const { tait } = plastics.find(({ name }) => name === "PS");
  pack(shot, { ...given, flow, tait, pressure }, (time, pressureAt) =>
    trace.push([time, ...sensors.map((at) => at(pressureAt) + 0.1)]),
  );
  for (const [time, , ...read] of measured)
    for (const k of [0, 1]) expectWithin(0.1, between(trace, time, k + 1), read[k]);
});

const ribbed = model((solids) =>
  solids
    .cube([70, 20, 2])
    .add(solids.cube([2, 20, 10]).translate([30, 0, 0]))
    .add(solids.cube([1, 20, 10]).translate([50, 0, 0])),
);
const fed = filled(ribbed, { feed: through(5, 1.4) });
const usual = packed(fed);

test("the mould gains the mass that the nozzle gives, and more pressure shrinks it less", () => {
  const { filled, packed: all, entered } = usual.masses;
  expect(Math.abs(filled + entered - all)).toBeLessThan(0.001 * all);
  expectWithin(0.01, all - filled, entered);
  const shrinkageAt = (x) => probing(fed.skins, [x, 10, 0])((node) => usual.shrinkage[node]);
  expect(shrinkageAt(65)).toBeGreaterThan(shrinkageAt(10));
  expect(packed(fed, { pressure: 90 }).report.shrinkage.mean).toBeLessThan(usual.report.shrinkage.mean - 1);
  expect(usual.findings).toEqual([]);
});

test("the mass stops growing once the gate has frozen, and melt runs back if it is let", () => {
  const { gateFreeze, mass } = usual.report;
  expectWithin(2e-4, packed(fed, { seconds: 2 * gateFreeze }).report.mass, mass);
  const early = packed(fed, { seconds: 1 });
  expect(early.report.mass).toBeLessThan(0.99 * mass);
  expect(early.findings).toMatchObject([{ code: "packing", rule: "released" }]);
});

test("a face sinks behind its ribs, and more behind the thicker", () => {
  const deepest = (from, to) =>
    Math.max(...fed.skins.points.flatMap(([x, , z], node) => (z === 0 && x > from && x < to ? usual.sinks[node] : [])));
  const [thick, thin, plain] = [deepest(27, 35), deepest(47, 54), deepest(10, 22)];
  expect([thick > 2 * thin, thin > 1.5 * plain, thick]).toEqual([true, true, usual.report.sink]);
});

test("a thick place beyond a thin wall is cut off while it is molten, and sinks", () => {
  const lumpy = model((solids) => solids.cube([30, 20, 1.2]).add(solids.cube([20, 20, 7]).translate([29, 0, 0])));
  const { findings } = packed(filled(lumpy, { feed: through(4, 1) }), { pressure: 30 });
  expect(findings).toMatchObject([{ rule: "frozen" }, { code: "sink" }]);
  expect(findings[1].at[0]).toBeGreaterThan(28);
});

test("steel that cannot freeze the plastic is refused, and so is a short shot", () => {
  expect(() => packed(fed, { mould: 140 })).toThrow("does not freeze in steel at 140 °C");
  expect(() => packed({ ...fed, filling: { ...fed.filling, filled: 0.9 } })).toThrow("The shot is short");
});

test("a thin runner freezes before the wall does, unless it is heated", () => {
  const [cold, hot] = [false, true].map((isHot) => {
    const feed = { stretches: rod(1.5, 40, 4).map((stretch) => ({ ...stretch, isHot })), volume: isHot ? 0 : 70 };
    return packed(filled(ribbed, { feed, triangles: 300 })).report;
  });
  expect(hot.gateFreeze).toBeGreaterThan(1.2 * cold.gateFreeze);
  expect(hot.mass).toBeGreaterThan(cold.mass);
});
