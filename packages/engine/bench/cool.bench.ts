// A tray's cooling, in a block with four lines above it and four below, on grids of two sizes.
import { loadKernel, meshBox, TriangleTree, toMesh, withKernel } from "@toolroom/geometry";
import { blockOf, cool, filmOf, Grid, mouldingOf, pieceOf, type WaterCircuit } from "@toolroom/simulation";

await loadKernel();
const [tray, block] = withKernel(({ Manifold }) => {
  const solid = Manifold.cube([120, 80, 25]).subtract(Manifold.cube([116, 76, 25]).translate([2, 2, 2]));
  return [solid, Manifold.cube([240, 200, 140]).translate([-60, -60, -60]).subtract(solid)].map(toMesh);
});
const circuits = [-18, 20].map(
  (z): WaterCircuit => ({
    flow: 100_000,
    lines: [15, 45, 75, 105].map((x) => ({
      ...{ radius: 4, film: filmOf(2000, 8, 50) },
      from: [x, z < 0 ? -60 : 12, z],
      to: [x, z < 0 ? 140 : 68, z],
    })),
  }),
);

console.log(
  "\nCooling of a tray, its cells included. Target: 1 s at 150,000 cells, and at most 20 × at ten times as many.\nA build has 25,000. Target: 0.3 s. Other water finds the cells made.",
);
for (const wanted of [150_000, 1_500_000, 25_000]) {
  const start = performance.now();
  const grid = new Grid(meshBox(block), [meshBox(tray)], wanted);
  const steel = blockOf(
    grid,
    [pieceOf(block, 32)],
    mouldingOf(tray, new TriangleTree(tray), Math.max(5000, wanted / 16)),
  );
  const plastic = { density: 1.05, heat: 2.1, diffusivity: 0.079 };
  const made = performance.now();
  const { report } = cool(steel, circuits, { plastic, melt: 230, eject: 90, water: 50, otherTime: 5 });
  const [seconds, again] = [start, made].map((since) => ((performance.now() - since) / 1000).toFixed(2));
  const [cycle, hottest] = [report.cycle, report.steelTemperature[1]].map((value) => value.toFixed(1).padStart(8));
  console.log(
    `${String(grid.count).padStart(8)} cells ${seconds.padStart(8)} s, other water ${again} s ${cycle} s a cycle ${hottest} °C`,
  );
}
