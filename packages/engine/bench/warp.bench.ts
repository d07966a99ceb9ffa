// A ribbed tray's packing and warping, on meshes of two sizes. The baseline for growth is the coarser.
import { loadCatalog } from "@toolroom/catalog";
import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { plasticNamed, type Vec3 } from "@toolroom/model";
import { studyFill, studyPack, studyWarp } from "@toolroom/simulation";

await loadKernel();
const plastic = plasticNamed(loadCatalog().plastics, "PA66-GF30");
if (!plastic.flow) throw new Error("The catalogue's PA66-GF30 has no viscosity");
const product = withKernel(({ Manifold }) =>
  toMesh(
    Manifold.cube([120, 80, 25])
      .subtract(Manifold.cube([116, 76, 25]).translate([2, 2, 2]))
      .add(Manifold.cube([1.2, 78, 12]).translate([70, 1, 1])),
  ),
);

/** With the processor's s that it took. */
function timed<T>(work: () => T): [T, string] {
  const start = process.cpuUsage();
  return [work(), `${(process.cpuUsage(start).user / 1e6).toFixed(2).padStart(6)} s`];
}

console.log(
  "\nPacking and warping of a tray. Target: 6 s and 400 MB at a study's size, the second; at most 20 × the first.",
);
for (const share of [0.1, 1]) {
  const setting = { melt: 290, mould: 80 };
  const injection = { gates: [[50, 40, 0] as Vec3], flow: 40_000, most: () => 150 };
  const filled = studyFill({
    ...setting,
    ...injection,
    product,
    pull: [0, 0, 1],
    plastic: plastic.flow,
    triangles: 16_000 * share,
  });
  const [packing, packTime] = timed(() => studyPack(filled, plastic, { ...setting, pressure: 55 }));
  const steel = Float64Array.from(filled.skins.facets, ([, , z]) => 80 + 3 * Math.sign(z));
  const [{ figures }, warpTime] = timed(() => studyWarp(filled, plastic, packing, steel));
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `${String(filled.report.triangles).padStart(8)} triangles, pack ${packTime}; warp ${warpTime}; ${figures.warp.toFixed(3)} mm; ${megabytes} MB at most`,
  );
}
