import { loadKernel, meshBox, placeMesh, TriangleTree, toMesh, withKernel } from "@toolroom/geometry";
import { frameOf, IDENTITY, placePoint } from "@toolroom/model";
import { expect, test } from "vitest";
import { blockOf } from "../src/cool/block.ts";
import { contactsOf } from "../src/cool/contacts.ts";
import { Grid } from "../src/cool/grid.ts";
import { transients, valueAt } from "../src/cool/transient.ts";
import { cool, filmOf, skinsOf } from "../src/index.ts";

await loadKernel();

const PLASTIC = { density: 0.93, heat: 2.34, diffusivity: 0.0873 };
const CAPACITY = (0.93 * 2.34) / 1000;
const PERFECT = 1e9;

const expectWithin = (share, got, wanted) =>
  expect(Math.abs(got / wanted - 1), `${got} for ${wanted}`).toBeLessThan(share);
const cube = (size, z) =>
  withKernel(({ Manifold }) => toMesh(Manifold.cube(size).translate([-size[0] / 2, -size[1] / 2, z])));

/** A plate of 2 mm between two blocks as wide as itself, each with a row of pipes along Y at its own depth. */
function sandwich({ diameter = 8, depths = [20, 20], pitch = 40, pipes = 2, frame = IDENTITY, ...more } = {}) {
  const { conductivity = 32, film = PERFECT, flow = 1e12, ...rest } = more;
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
  const product = skinsOf(plate, [], 3000);
  const { report, steel } = cool({
    ...{ product, circuits, frames: [IDENTITY], plastic: PLASTIC, melt: 239, eject: 96.7, water: 60, otherTime: 5 },
    box: { min: meshBox(blocks[1]).min, max: meshBox(blocks[0]).max },
    pieces: blocks.map((mesh) => ({ mesh, conductivity })),
    ...{ contact: PERFECT, cells: 20_000, ...rest },
  });
  /** The mean K over the water of the upper face, and of the lower. */
  const rises = [1, -1].map((side) => {
    const areas = product.facets.map(([, , z]) => Math.max(0, side * z));
    return areas.reduce((sum, area, t) => sum + area * (steel[t] - 60), 0) / areas.reduce((sum, area) => sum + area);
  });
  return { report, rises, width };
}

test("a slab between walls at 60 °C cools as Fourier's series says, and gives up the heat that it has lost", () => {
  const { report, width } = sandwich({ conductivity: 1e5 });
  expectWithin(0.02, report.coolingTime, 8.478);
  expectWithin(1e-9, report.cycle, report.coolingTime + 5);
  // By then the profile is half a sine wave, whose mean is 2 / π of its peak.
  const mean = 60 + (2 / Math.PI) * (96.7 - 60);
  expectWithin(0.01, report.heat.removed, (width * width * 2 * CAPACITY * (239 - mean)) / report.cycle);
});

test("a wall's transient has the series' temperatures, and a rod's and a loose wall's their first roots", () => {
  const slab = transients()(Infinity, 0);
  const celsius = (values, seconds) => 60 + 179 * valueAt(values, Math.log(0.0873 * seconds));
  for (const [seconds, middle, mean] of [
    [1, 233.02, 179.32],
    [2, 206.57, 154.64],
    [5, 137.62, 109.42],
  ]) {
    expect(Math.abs(celsius(slab.middle, seconds) - middle)).toBeLessThan(0.5);
    expect(Math.abs(celsius(slab.mean, seconds) - mean)).toBeLessThan(0.5);
  }
  const decay = ({ middle }) => 2 * Math.log(valueAt(middle, Math.log(0.5)) / valueAt(middle, 0));
  // The first zero of J₀, and the first root of λ · tan λ = 1.
  expectWithin(0.01, decay(transients()(Infinity, 1)), 2.4048 ** 2);
  expectWithin(0.01, decay(transients()(1, 0)), 0.8603 ** 2);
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

test("a triangle with no area gives its heat to the steel beside it", () => {
  const block = cube([40, 40, 20], 0);
  const line = { from: [0, -20, 10], to: [0, 20, 10], radius: 3, film: 5000 };
  const steel = blockOf(
    new Grid(meshBox(block), [meshBox(block)], 1000),
    [{ mesh: block, conductivity: 32 }],
    [[line]],
    [],
  );
  const sliver = { positions: Float32Array.of(0, 1, 0, 1, 1, 0, 2, 1, 0), indices: Uint32Array.of(0, 1, 2) };
  const { nodes, resistances } = contactsOf(steel, sliver, new TriangleTree(sliver));
  expect([nodes[0], resistances[0]]).toEqual([steel.nodes[steel.grid.cellAt([1, 1, 0])], 0]);
});

test("water at 30 °C has Gnielinski's film, and a trickle has the laminar one", () => {
  expectWithin(0.02, filmOf(2653, 8, 30), 13_148);
  expectWithin(0.02, filmOf(100, 8, 30), (3.66 * 0.615) / 0.008);
});

test("water that is too warm to eject by gives a message", () => {
  expect(() => sandwich({ water: 100, cells: 1500 })).toThrow("does not cool to 96.7 °C");
});
