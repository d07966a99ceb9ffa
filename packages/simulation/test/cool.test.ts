import { loadKernel, meshBox, placeMesh, TriangleTree, toMesh, withKernel } from "@toolroom/geometry";
import { frameOf, IDENTITY, placePoint } from "@toolroom/model";
import { expect, test } from "vitest";
import { contactAt } from "../src/cool/contacts.ts";
import { blockOf, cool, filmOf, Grid, lossOf, mouldingOf, pieceOf, steelOn } from "../src/cool/index.ts";
import { valueAt, wallOf } from "../src/cool/transient.ts";

await loadKernel();

const PLASTIC = { density: 0.93, heat: 2.34, diffusivity: 0.0873 };
const CAPACITY = (0.93 * 2.34) / 1000;
const PERFECT = 1e9;

const RUNNING = { plastic: PLASTIC, melt: 239, eject: 96.7, water: 60, otherTime: 5, contact: PERFECT };

const mean = (values) => values.reduce((sum, each) => sum + each, 0) / values.length;
const spotted = (mesh, count) => mouldingOf(mesh, new TriangleTree(mesh), count);
const expectWithin = (share, got, wanted) =>
  expect(Math.abs(got / wanted - 1), `${got} for ${wanted}`).toBeLessThan(share);
const cube = (size, z) =>
  withKernel(({ Manifold }) => toMesh(Manifold.cube(size).translate([-size[0] / 2, -size[1] / 2, z])));

/** A plate of 2 mm between two blocks as wide as itself, each with a row of pipes along Y at its own depth. */
function sandwich({ diameter = 8, depths = [20, 20], pitch = 40, pipes = 2, frame = IDENTITY, ...more } = {}) {
  const { conductivity = 32, film = PERFECT, flow = 1e12, cells = 20_000, ...rest } = more;
  const [width, height] = [pipes * pitch, Math.max(...depths) + 2 * pitch];
  const blocks = [1, -1 - height].map((z) => placeMesh(cube([width, width, height], z), frame));
  const plate = placeMesh(cube([width, width, 2], -1), frame);
  const circuits = [1 + depths[0], -1 - depths[1]].map((z) => ({
    flow,
    lines: Array.from({ length: pipes }, (_, i) => {
      const [from, to] = [-1, 1].map((end) => placePoint(frame, [(i + 0.5) * pitch - width / 2, (end * width) / 2, z]));
      return { from, to, radius: diameter / 2, film };
    }),
  }));
  const product = spotted(plate, 3000);
  const box = { min: meshBox(blocks[1]).min, max: meshBox(blocks[0]).max };
  const pieces = blocks.map((mesh) => pieceOf(mesh, conductivity));
  const block = blockOf(new Grid(box, [meshBox(plate)], cells), pieces, product);
  const { report, spots } = cool(block, circuits, { ...RUNNING, ...rest });
  /** The mean K over the water of the upper face, and of the lower. */
  const rises = [1, -1].map((side) => mean(spots.filter((_, i) => side * product.spots[i].out[2] > 0.5)) - 60);
  return { report, rises, width };
}

test("a slab between walls at 60 °C cools as Fourier's series says, and gives up the heat that it has lost", () => {
  const { report, width } = sandwich({ conductivity: 1e5 });
  expectWithin(0.02, report.coolingTime, 8.478);
  expectWithin(1e-9, report.cycle, report.coolingTime + 5);
  // By then the profile is half a sine wave, whose mean is 2 / π of its peak.
  // Its rims have cooled too, as the faces of a deep solid do.
  const rims = (1 - (4 * Math.sqrt((0.0873 * 8.478) / Math.PI)) / width) ** 2;
  const left = 60 + (2 / Math.PI) * (96.7 - 60) * rims;
  expectWithin(0.01, report.heat.removed, (width * width * 2 * CAPACITY * (239 - left)) / report.cycle);
});

test("a wall's transient has the series' temperatures, and a rod's and a loose wall's their first roots", () => {
  const slab = wallOf(1, 0, Infinity, 1);
  const celsius = (values, seconds) => 60 + 179 * valueAt(values, Math.log(0.0873 * seconds));
  for (const [seconds, middle, average] of [
    [1, 233.02, 179.32],
    [2, 206.57, 154.64],
    [5, 137.62, 109.42],
  ]) {
    expect(Math.abs(celsius(slab.middle, seconds) - middle)).toBeLessThan(0.5);
    expect(Math.abs(celsius(slab.mean, seconds) - average)).toBeLessThan(0.5);
  }
  const decay = ({ middle }) => 2 * Math.log(valueAt(middle, Math.log(0.5)) / valueAt(middle, 0));
  // The first zero of J₀, and the first root of λ · tan λ = 1.
  expectWithin(0.01, decay(wallOf(1, 1, Infinity, 1)), 2.4048 ** 2);
  expectWithin(0.01, decay(wallOf(1, 0, 1, 1)), 0.8603 ** 2);
});

test.each([
  ["cells smaller than the pipe", { cells: 60_000 }, 1.7913],
  ["the coarsest cells that are trusted", { cells: 2500 }, 1.7913],
  // The handbook's formula is exact for so thin a pipe.
  [
    "cells larger than the pipe",
    { diameter: 2, cells: 8000 },
    (2 * Math.PI) / Math.log((40 / Math.PI) * Math.sinh(Math.PI)),
  ],
  ["close pipes", { diameter: 10, pitch: 30 }, 1.6166],
  ["pipes askew to the cells", { frame: frameOf([0, 0, 0], [0, 0, 30]), cells: 60_000 }, 1.7913],
])("a row of pipes has its exact shape factor, with %s", (_, options, shape) => {
  const { report, rises, width } = sandwich(options);
  expectWithin(0.03, report.circuits[0].heat / (2 * width * 0.032 * rises[0]), shape);
  expectWithin(0.01, report.heat.removed, report.heat.plastic);
});

test("cells that are too large for the pipes are said to be", () => {
  expect([1500, 2500].map((cells) => sandwich({ cells }).report.isCoarse)).toEqual([true, false]);
});

test("the film and the water's own warming add to the steel's rise", () => {
  const { report, rises, width } = sandwich({ film: 2000, flow: 10_000 });
  const [{ heat, rise }] = report.circuits;
  expectWithin(0.01, rise, heat / (10 * 4.18));
  const resistance = (1 / (0.032 * 1.7432) + 1 / (2000e-6 * Math.PI * 8)) / (2 * width);
  expectWithin(0.03, rises[0], heat * resistance + rise / 2);
});

test("a wall thinner than the cells parts a hot half from a cold one, and passes heat as a slab does", () => {
  const { report, rises, width } = sandwich({ depths: [60, 12], cells: 8000 });
  expect(report.cellSize).toBeGreaterThan(2);
  expect(rises[0]).toBeGreaterThan(1.5 * rises[1]);
  // Of a slab whose faces differ by ΔT, the colder takes (2 · k · t / H + ρ · c · H / 6) · ΔT more than the hotter.
  const apart = rises[0] - rises[1];
  const more = (CAPACITY * 0.0873 * report.coolingTime + CAPACITY / 3) * apart;
  expectWithin(0.05, report.circuits[1].heat - report.circuits[0].heat, (more * width * width) / report.cycle);
});

/** A product in the middle of a solid block of 80 mm, with one line under it. */
function buried(mesh, conductivity, cells, running = {}, spots = 1500) {
  const metal = cube([80, 80, 80], -40);
  const product = spotted(mesh, spots);
  const block = blockOf(new Grid(meshBox(metal), [meshBox(mesh)], cells), [pieceOf(metal, conductivity)], product);
  const lines = [{ from: [0, -40, -30], to: [0, 40, -30], radius: 4, film: PERFECT }];
  return { block, product, cooled: cool(block, [{ lines, flow: 1e12 }], { ...RUNNING, ...running }) };
}
const solid = (make) => withKernel(({ Manifold }) => toMesh(make(Manifold)));

// The first term of each one's series, at its middle: its root squared, and its factor.
test.each([
  ["a ball", 0.03, (M) => M.sphere(10, 64), 10, Math.PI ** 2, 2],
  ["a rod", 0.03, (M) => M.cylinder(76, 3, 3, 48, true).rotate(0, 90, 0), 3, 2.4048 ** 2, 1.602],
  // The twentieth at their hearts is not waited for. Its edge has 92 % and 77 % of the middle's excess.
  ["a square bar", 0.08, (M) => M.cube([76, 6, 6], true), 3, Math.PI ** 2 / 2, 0.92 * (4 / Math.PI) ** 2],
  ["a cube", 0.08, (M) => M.cube([12, 12, 12], true), 6, (3 * Math.PI ** 2) / 4, 0.77 * (4 / Math.PI) ** 3],
])("%s cools within %f of its series", (_, share, make, half, rate, factor) => {
  const { coolingTime } = buried(solid(make), 1e5, 2000).cooled.report;
  expectWithin(share, coolingTime, (half ** 2 / (0.0873 * rate)) * Math.log((factor * 179) / 36.7));
});

test("a pin far narrower than a cell warms to its tip as a fin does", () => {
  // A closed boss round a square pin of 4 × 4 × 24, which stands on the steel below.
  const boss = solid((M) => M.cube([8, 8, 26], true).subtract(M.cube([4, 4, 26], true).translate(0, 0, -2)));
  const { block, product, cooled } = buried(boss, 160, 4000, {}, 3000);
  const { cellSize, coolingTime, cycle } = cooled.report;
  expect(cellSize).toBeGreaterThan(2.5);
  const onPin = (z) =>
    mean(
      cooled.spots.filter(
        (_, i) => Math.hypot(...product.spots[i].at.slice(0, 2)) < 2.9 && Math.abs(product.spots[i].at[2] - z) < 1,
      ),
    );
  // Each mm² gives the heat of half the wall, less what the wall passes to the cooler steel outside.
  const given = (CAPACITY * (239 - (60 + (2 / Math.PI) * 36.7))) / cycle;
  const passed = (CAPACITY * (0.0873 * coolingTime + 1 / 3)) / 2 / cycle + (CAPACITY * 0.4) / cycle;
  const m = Math.sqrt((16 * passed) / (0.16 * 16));
  const fin = (fromTip) => (given / passed) * (1 - Math.cosh(m * (fromTip + 1)) / Math.cosh(m * 25));
  expectWithin(0.15, onPin(10) - onPin(-12), fin(1) - fin(23));

  // A sliver on its tip has lost its area, and still reads the steel there.
  const sliver = { positions: Float32Array.of(-1, 0, 10.9, 0, 0, 10.9, 1, 0, 10.9), indices: Uint32Array.of(0, 1, 2) };
  expect(Math.abs(steelOn(block, cooled, sliver)[0] - onPin(10))).toBeLessThan(2);
  expect(contactAt(block, [2, 0, 0], [-1, 0, 0]).node).not.toBe(contactAt(block, [4, 0, 0], [1, 0, 0]).node);
});

test("water at 30 °C has Gnielinski's film and Petukhov's loss, and a trickle has the laminar film", () => {
  expectWithin(0.02, filmOf(2653, 8, 30), 13_148);
  expectWithin(0.02, lossOf(2653, 8, 1000, 0, 30), 10_670);
  expectWithin(0.02, filmOf(100, 8, 30), (3.66 * 0.615) / 0.008);
});

test("water that is too warm to eject by gives a message", () => {
  expect(() => sandwich({ water: 100, cells: 1500 })).toThrow("does not cool to 96.7 °C");
});
