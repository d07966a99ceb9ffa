// A tray's non-isothermal fill, on meshes of two sizes. The baseline for growth is the coarser.
import { loadCatalog } from "@toolroom/catalog";
import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { plasticNamed } from "@toolroom/model";
import { studyFill } from "@toolroom/simulation";

await loadKernel();
const { flow: plastic } = plasticNamed(loadCatalog().plastics, "ABS");
if (!plastic) throw new Error("The catalogue's ABS has no viscosity");
const product = withKernel(({ Manifold }) =>
  toMesh(Manifold.cube([120, 80, 25]).subtract(Manifold.cube([116, 76, 25]).translate([2, 2, 2]))),
);

console.log(
  "\nFill of a tray, meshing included. Target: 2.5 s at 23,000 triangles, and at most 20 × at ten times as many.",
);
for (const triangles of [16_000, 160_000]) {
  const start = performance.now();
  const injection = { melt: 230, mould: 60, flow: 30_000, most: () => 150 };
  const { report } = studyFill({ product, plastic, gates: [[50, 40, 0]], pull: [0, 0, 1], triangles, ...injection });
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  console.log(
    `${String(report.triangles).padStart(8)} triangles ${seconds.padStart(8)} s ${report.pressure.toFixed(1).padStart(8)} MPa`,
  );
}
