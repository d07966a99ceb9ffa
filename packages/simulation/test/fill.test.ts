import { loadKernel, placeMesh, toMesh, withKernel } from "@toolroom/geometry";
import { distance, frameOf, IDENTITY, placeDirection, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { Feed } from "../src/fill/feed.ts";
import { fill } from "../src/fill/fill.ts";
import { findingsOf, quickFill, studyFill } from "../src/index.ts";
import { Melt } from "../src/melt.ts";
import { skinsOf } from "../src/mesh/skins.ts";
import { probing } from "../src/mesh/surface.ts";

await loadKernel();

const ABS = {
  viscosity: { n: 0.247, tau: 99_700, D1: 1.93e13, D2: 373.15, A1: 31.4, A2: 51.6 },
  ...{ conductivity: 0.19, heat: 2.34, density: 0.93, noFlow: 132, melt: [218, 260] },
};
/** With no knee in reach, 500 Pa·s at any rate and temperature. */
const NEWTONIAN = { ...ABS, viscosity: { n: 0.5, tau: 1e14, D1: 500, D2: 300, A1: 1e-9, A2: 50 } };
const TURNED = frameOf([7, -3, 11], [23, 41, 67]);

const model = (make) => withKernel(({ Manifold }) => toMesh(make(Manifold)));
const strip = (length, width, wall) => model((solids) => solids.cube([length, width, wall]));
const acrossEnd = (width, wall, x = 0) =>
  Array.from({ length: Math.floor(width / 2) + 1 }, (_, i) => [x, 2 * i, wall / 2]);

function filled(product, gates, more, frame = IDENTITY) {
  const placed = (points = []) => points.map((at) => placePoint(frame, at));
  return studyFill({
    ...{ plastic: ABS, melt: 239, flow: 20_000, most: () => 500, triangles: 6000, ...more },
    product: placeMesh(product, frame),
    gates: placed(gates),
    probes: placed(more.probes),
    pull: placeDirection(frame, [0, 0, 1]),
  });
}

const expectWithin = (share, got, wanted) =>
  expect(Math.abs(got / wanted - 1), `${got} for ${wanted}`).toBeLessThan(share);

/** MPa for each mm, by bisection on the flow: ∫ z^power · γ̇ dz across a wall (1) or a rod (2), by Cross's law itself. */
function gradientFor(flow, half, power, celsius = 239) {
  const { n, tau, D1, D2, A1, A2 } = ABS.viscosity;
  const rest = D1 * Math.exp((-A1 * (celsius + 273.15 - D2)) / (A2 + celsius + 273.15 - D2));
  const bisect = (rising, wanted, low, high) => {
    for (let i = 0; i < 50; i++)
      [low, high] =
        rising(Math.sqrt(low * high)) < wanted ? [Math.sqrt(low * high), high] : [low, Math.sqrt(low * high)];
    return low;
  };
  const rateAt = (stress) =>
    bisect((rate) => (rest * rate) / (1 + ((rest * rate) / tau) ** (1 - n)), stress, 1e-6, 1e8);
  const depths = Array.from({ length: 200 }, (_, i) => ((i + 0.5) * half) / 200);
  const flowAt = (gradient) =>
    depths.reduce((sum, z) => sum + (z ** power * rateAt((1e6 * gradient * z) / power) * half) / 200, 0);
  return bisect(flowAt, flow, 1e-4, 100);
}

describe("at one temperature, and turned off every axis", () => {
  test("a strip fed across its end", () => {
    const { report, filling } = filled(
      strip(200, 50, 2),
      acrossEnd(50, 2),
      { probes: [[100, 25, 2]], triangles: undefined },
      TURNED,
    );
    const pressure = 200 * gradientFor(20_000 / 50 / 2, 1, 1);
    expectWithin(0.03, report.pressure, pressure);
    expectWithin(0.03, report.clampForce, (pressure * 200 * 50) / 2000);
    expectWithin(0.03, report.probes[0].arrival, 0.5);
    expectWithin(0.001, report.fillTime, 1);
    expectWithin(0.001, filling.held, filling.entered);
    expect([report.filled, report.weldLines, report.airTraps]).toEqual([1, [], []]);
  });

  test("a disc fed at its middle", () => {
    const disc = model((solids) => solids.cylinder(2, 100, 100, 120));
    const probes = [
      [10, 0, 2],
      [0, 50, 0],
    ];
    const { report } = filled(
      disc,
      [[0, 0, 2]],
      { plastic: NEWTONIAN, flow: 60_000, probes, triangles: undefined },
      TURNED,
    );
    for (const [i, radius] of [10, 50].entries())
      expectWithin(0.03, report.probes[i].pressure, ((6 * 500e-6 * 60_000) / (Math.PI * 8)) * Math.log(100 / radius));
    expectWithin(0.03, report.probes[1].arrival, (Math.PI * 50 ** 2 * 2) / 60_000);
    expect([report.weldLines, report.airTraps]).toEqual([[], []]);
  });

  test("a round runner fed at its end", () => {
    const rod = model((solids) => solids.cylinder(100, 3, 3, 48));
    const { report } = filled(rod, [[0, 0, 0]], { triangles: 1500 }, TURNED);
    expectWithin(0.03, report.pressure, 100 * gradientFor(20_000 / Math.PI, 3, 2));
    expect(report.chunky).toBeGreaterThan(0.9);
  });
});

describe("through a feed", () => {
  /** A round runner in ten stretches, which carries the melt of `feeds` impressions. */
  const runner = (diameter, length, feeds) => {
    const area = (Math.PI * diameter ** 2) / 4;
    const stretch = { length: length / 10, area, diameter, plan: (diameter * length) / 10, feeds };
    return { stretches: Array(10).fill(stretch), volume: (area * length) / feeds };
  };
  const fed = (more) => filled(strip(200, 50, 2), acrossEnd(50, 2), { triangles: 2000, ...more });
  const inStrip = (flow) => 200 * gradientFor(flow / 50 / 2, 1, 1);
  const inRunner = (flow) => 100 * gradientFor(flow / Math.PI, 3, 2);

  test("a shared runner adds its loss at the whole flow, and its share of the volume and of the force", () => {
    const { report, filling } = fed({ feed: runner(6, 100, 2) });
    expectWithin(0.02, filling.feed.loss, inRunner(40_000));
    expectWithin(0.03, report.pressure, inStrip(20_000) + inRunner(40_000));
    expectWithin(0.001, report.fillTime, 1 + (Math.PI * 9 * 50) / 20_000);
    expectWithin(0.03, filling.feed.force, (0.6 * (inStrip(20_000) + inRunner(40_000) / 2)) / 2);
    expect(filling.isSlowed).toBe(false);
  });

  test("at the press's limit, the runner and the strip share it as their laws say", () => {
    const most = inStrip(5000) + inRunner(5000);
    const { report, filling } = fed({ feed: runner(6, 100, 1), most: () => most });
    expect([report.filled, filling.isSlowed]).toEqual([1, true]);
    expectWithin(1e-6, report.pressure, most);
    expectWithin(0.04, filling.feed.loss, inRunner(5000));
  });

  test("in steel that takes no heat, a steady flow leaves warmer by the pressure that it has lost", () => {
    const feed = new Feed(runner(3, 60, 1), new Melt(ABS), { melt: 239, mould: 60, contact: 1e-6 });
    feed.prime(() => 20_000);
    for (let step = 0; step < 50; step++) feed.advance(20_000, 1);
    expectWithin(0.01, feed.outlet - 239, feed.loss(20_000) / (0.93 * 2.34));
  });

  const forked = (...branches) => ({
    stretches: runner(6, 20, 1).stretches,
    branches: branches.map(({ stretches }, inlet) => ({ stretches, inlet })),
    volume: [runner(6, 20, 1), ...branches].reduce((sum, { volume }) => sum + volume, 0),
  });
  /** MPa·s / mm³ of a Newtonian melt in a round runner, by Hagen and Poiseuille, and along a strip 10 × 2. */
  const [poiseuille, eachMm] = [(d, length) => (128 * 500e-6 * length) / (Math.PI * d ** 4), (12 * 500e-6) / 80];

  test("two gates share the melt as their runners and the strip between them resist, and weld where those meet", () => {
    const ends = [0, 200].map((x) => [x, 5, 1]);
    const more = { plastic: NEWTONIAN, flow: 2000, triangles: 2000, feed: forked(runner(3, 20, 1), runner(3, 60, 1)) };
    const { report } = filled(strip(200, 10, 2), ends, more);
    // Both ways lose the same at every moment, so R·x + r·x² / 2 is the same for both fronts.
    const [near, far] = [poiseuille(3, 20), poiseuille(3, 60)];
    const meeting = (200 * (far + 100 * eachMm)) / (near + far + 200 * eachMm);
    const [first, second] = report.impressions[0].gates;
    expectWithin(0.03, first.volume, 20 * meeting);
    expectWithin(0.02, first.volume + second.volume, 4000);
    expect(report.weldLines.flat().map(([x]) => Math.abs(x - meeting) < 6)).not.toContain(false);
    expect(report.weldLines).toHaveLength(1);
  });

  test("in cold steel, four like branches to four like places share the melt alike", () => {
    const gates = [20, 60, 100, 140].map((x) => [x, 10, 2]);
    const branch = {
      stretches: [...runner(4, 60, 1).stretches, ...runner(1, 2, 1).stretches.slice(0, 4)],
      volume: 755,
    };
    const more = { mould: 60, flow: 12_000, triangles: 2000, feed: forked(branch, branch, branch, branch) };
    for (const { volume } of filled(strip(160, 20, 2), gates, more).report.impressions[0].gates)
      expectWithin(0.03, volume, 1600);
  });

  test("of impressions on unequal runners the nearer fills first, and those that are alike count by their weight", () => {
    const gates = [[0, 5, 1]];
    const feed = forked(runner(3, 20, 1), runner(3, 60, 1 / 3));
    const more = { plastic: NEWTONIAN, flow: 4000, triangles: 1000, feed, others: [{ gates, weight: 3 }] };
    const { report } = filled(strip(100, 10, 2), gates, more);
    const [near, far] = [poiseuille(3, 20), poiseuille(3, 60)];
    const lagging = (Math.sqrt(far ** 2 + 2 * eachMm * (100 * near + 5000 * eachMm)) - far) / eachMm;
    const times = report.impressions.map(({ fillTime }) => fillTime);
    expectWithin(0.03, times[0], (feed.volume + 20 * (100 + 3 * lagging)) / 4000);
    expectWithin(0.001, times[1], (feed.volume + 8000) / 4000);
    // At the end the three take all the melt, and the full one stands at the fork's pressure.
    const atFork = (4000 / 3) * (far + 100 * eachMm);
    expectWithin(0.04, report.pressure, atFork + 4000 * poiseuille(6, 20));
    expectWithin(0.05, report.clampForce, atFork + (3 * (4000 / 3) * 100 * eachMm) / 2);
  });

  test("a gate that freezes is a short shot", () => {
    const { report } = fed({ feed: runner(0.5, 60, 1), mould: 60, most: () => 30 });
    expect(report.filled).toBeLessThan(0.1);
  });
});

const COOLED = { mould: 60 };

test("a quick fill is within a tenth of the study's pressure", () => {
  const product = model((solids) =>
    solids
      .cube([90, 60, 20])
      .subtract(solids.cube([87, 57, 20]).translate([1.5, 1.5, 1.5]))
      .add(solids.cube([1, 60, 12]).translate([50, 0, 0])),
  );
  const study = {
    product,
    plastic: ABS,
    gates: [[0, 30, 20]],
    pull: [0, 0, 1],
    melt: 239,
    flow: 15_000,
    most: () => 500,
    ...COOLED,
  };
  const [quick, fine] = [quickFill(study).report, studyFill({ ...study, triangles: 8000 }).report];
  expectWithin(0.1, quick.pressure, fine.pressure);
  expectWithin(0.15, quick.clampForce, fine.clampForce);
});

test("halving the elements changes the pressure by under 3 %", () => {
  const tray = model((solids) => solids.cube([80, 50, 20]).subtract(solids.cube([76, 46, 20]).translate([2, 2, 2])));
  const [coarse, fine] = [3000, 12_000].map(
    (triangles) => filled(tray, [[30, 25, 0]], { ...COOLED, triangles }).report,
  );
  expectWithin(0.03, coarse.pressure, fine.pressure);
  expect(fine.filled).toBe(1);
});

test("two gates on a strip weld in the middle", () => {
  const { weldLines } = filled(
    strip(120, 30, 2),
    [
      [0, 15, 1],
      [120, 15, 1],
    ],
    COOLED,
  ).report;
  expect(weldLines).toHaveLength(1);
  for (const [x] of weldLines[0]) expect(Math.abs(x - 60)).toBeLessThan(3);
  expect(Math.abs(weldLines[0][0][1] - weldLines[0].at(-1)[1])).toBeGreaterThan(15);
});

test("a hole has a weld line behind it", () => {
  const plate = model((solids) =>
    solids.cube([100, 50, 2]).subtract(solids.cylinder(2, 10, 10, 32).translate([40, 25, 0])),
  );
  const { weldLines } = filled(plate, [[0, 25, 1]], COOLED).report;
  expect(weldLines).toHaveLength(1);
  for (const [x, y] of weldLines[0]) expect([x > 49, Math.abs(y - 25) < 3]).toEqual([true, true]);
});

test.each([2000, 8000])(
  "on %i triangles, a small hole welds as a large one does, and ribs along the flow do not",
  (triangles) => {
    const hole = (solids, radius, x, y) => solids.cylinder(2, radius, radius, 24).translate([x, y, 0]);
    const plate = model((solids) =>
      solids
        .cube([100, 60, 2])
        .add(solids.cube([80, 1.2, 8]).translate([10, 28, 0]))
        .subtract(hole(solids, 1.5, 50, 12))
        .subtract(hole(solids, 7, 60, 45)),
    );
    const { weldLines } = filled(plate, acrossEnd(60, 2), { ...COOLED, triangles }, TURNED).report;
    const behind = [
      [52, 12, 1],
      [70, 45, 1],
    ].map((at) => placePoint(TURNED, at));
    expect(weldLines.map(([start]) => behind.findIndex((at) => distance(at, start) < 6)).sort()).toEqual([0, 1]);
  },
);

test("a thick rim round a thin centre traps air", () => {
  const framed = model((solids) => solids.cube([80, 60, 4]).subtract(solids.cube([60, 40, 4]).translate([10, 10, 1])));
  const { airTraps } = filled(framed, [[0, 30, 2]], COOLED).report;
  expect(airTraps).toHaveLength(1);
  expect([Math.abs(airTraps[0][0] - 45) < 20, Math.abs(airTraps[0][1] - 30) < 8]).toEqual([true, true]);
});

test("air is trapped at the end of a strip that the parting line does not reach", () => {
  const trapsWith = (x) => {
    const line = [0, 1, 2, 3].map((k) => [k === 1 || k === 2 ? x : 0, k < 2 ? 0 : 20, 1]);
    return filled(strip(80, 20, 2), [[0, 10, 1]], { triangles: 1500, partingLines: [line] }).report.airTraps;
  };
  expect(trapsWith(80)).toEqual([]);
  expect(trapsWith(40).map(([x]) => x > 75)).toEqual([true]);
});

test("the pressure peaks as the melt is forced through a hinge in which it has waited, and a thin tab that it passes by freezes", () => {
  const hinged = model((solids) => solids.cube([80, 20, 2]).subtract(solids.cube([3, 20, 2]).translate([40, 0, 0.2])));
  const { peak, pressure } = filled(hinged, [[34, 10, 2]], { ...COOLED, flow: 4000, triangles: 1500 }).report;
  expect(peak.pressure).toBeGreaterThan(pressure);
  // The second leaf alone would take this, with no cooling.
  expect(pressure).toBeGreaterThan(37 * gradientFor(4000 / 20 / 2, 1, 1));
  // At the peak the first leaf is full, and at nearly one pressure.
  expectWithin(0.2, peak.clampForce, (peak.pressure * 40 * 20) / 1000);

  const tabbed = model((solids) => solids.cube([80, 20, 3]).add(solids.cube([10, 15, 0.2]).translate([5, 20, 0])));
  const { report } = filled(tabbed, [[0, 10, 1]], { ...COOLED, flow: 2000, most: () => 100, triangles: 1500 });
  expect(findingsOf(report)).toMatchObject([{ code: "short-shot", rule: "frozen" }]);
  const burred = model((solids) => solids.cube([80, 20, 3]).add(solids.cube([2, 2, 0.005]).translate([5, 20, 0])));
  expect(filled(burred, [[0, 10, 1]], { ...COOLED, flow: 2000, most: () => 100, triangles: 1500 }).report.filled).toBe(
    1,
  );
});

test("a long thin strip comes out short, and a spiral runs further when hotter", () => {
  const lengths = [238, 249, 260].map((melt) => {
    const { report } = filled(strip(1200, 12.7, 3.175), acrossEnd(12.7, 3.175), {
      melt,
      mould: 50,
      flow: 20_400,
      most: () => 69,
      triangles: 3000,
    });
    expect(report.pressure).toBe(69);
    return report.filled;
  });
  // Measured on an ABS: 552, 635 and 730 mm.
  expect(lengths[2]).toBeLessThan(1);
  expectWithin(0.1, lengths[1] / lengths[0], 635 / 552);
  expectWithin(0.1, lengths[2] / lengths[0], 730 / 552);
});

test("a polystyrene plaque fills as its sensors read", () => {
  // The measurement published with the openInjMoldSim project: MPa at the first sensor, every 0.01 s.
  const inlet = [
    0.29, 0.57, 0.85, 1.4, 1.85, 2.78, 3.45, 4.38, 5.61, 6.52, 7.66, 9.11, 10.91, 15.29, 23.32, 31.63, 38.21,
  ];
  const between = (values, at) => values[Math.floor(at)] + (at % 1) * (values[Math.ceil(at)] - values[Math.floor(at)]);
  const plastic = {
    viscosity: { n: 0.252, tau: 30_800, D1: 4.76e10, D2: 373.15, A1: 25.7, A2: 61.06 },
    ...{ conductivity: 0.23, heat: 2.2, density: 0.95, noFlow: 100 },
  };
  // From the first sensor on. The gates' own reach is the 1.5 mm that was already full.
  const skins = skinsOf(strip(65.75, 24, 1.21), acrossEnd(24, 1.21), 3000);
  const sensors = [27.9, 56.25].map((x) => probing(skins, [x, 12, 0]));
  const trace = [];
  const most = (time) => between(inlet, Math.min(100 * time, 16)) - 0.1;
  fill(skins, plastic, { melt: 230, mould: 50, contact: 1250, flow: 1e5, most }, (time, pressureAt) =>
    trace.push([time, ...sensors.map((at) => at(pressureAt))]),
  );
  const [second, third] = [1, 2].map((k) => trace.find((row) => row[k] > 0.5)[0]);
  expect(Math.abs(second - 0.084)).toBeLessThan(0.01);
  expect(Math.abs(third - 0.13)).toBeLessThan(0.01);
  expectWithin(0.15, trace.find(([time]) => time >= 0.12)[1] + 0.1, 4.71);
});

test("a gate off the product is refused", () => {
  expect(() => filled(strip(50, 20, 2), [[25, 10, 40]], {})).toThrow("The gate at 25,10,40 is off the product");
});
