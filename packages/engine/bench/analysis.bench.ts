// Analysis and split of generated products, at two sizes. Each run has a process of its own, for its peak memory.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCatalog } from "@toolroom/catalog";
import { findFaces, loadKernel, meshBox, placeMesh } from "@toolroom/geometry";
import { add, decodeMesh, encodeMesh, type Mesh, subtract } from "@toolroom/model";
import {
  findParting,
  judgeMouldability,
  measureSurface,
  placeProduct,
  rankPulls,
  splitBlock,
  surveyAlong,
  wallQuantile,
} from "@toolroom/moulding";
import { PRODUCTS, withTriangles } from "./products.ts";

const SIZES = [20_000, 200_000];
const MEASURE = "--measure";

interface Run {
  /** ms */
  analysis: number;
  split: number;
  processor: number;
  /** MB above what the process had before. */
  memory: number;
}

function measure(mesh: Mesh): Run {
  const [plastic] = loadCatalog().plastics;
  const [idle, used, start] = [process.memoryUsage.rss(), process.cpuUsage(), performance.now()];
  const faces = findFaces(mesh);
  const { best } = rankPulls(mesh, faces);
  const survey = surveyAlong(mesh, measureSurface(mesh, faces), best);
  judgeMouldability({ survey, plastic, nominalWall: wallQuantile(survey, 0.5), voids: [], undercuts: [] });
  const analysed = performance.now();

  const impression = placeMesh(mesh, placeProduct(mesh, best), 1.005);
  const { min, max } = meshBox(impression);
  splitBlock(findParting(impression), { min: subtract(min, [25, 25, 25]), max: add(max, [25, 25, 25]) });
  const { user, system } = process.cpuUsage(used);
  return {
    analysis: analysed - start,
    split: performance.now() - analysed,
    processor: (user + system) / 1000,
    memory: (process.resourceUsage().maxRSS * 1024 - idle) / 2 ** 20,
  };
}

async function compare(): Promise<void> {
  await loadKernel();
  const folder = mkdtempSync(join(tmpdir(), "toolroom-bench-"));
  const cells = (label: string, values: string[]) =>
    console.log(label.padEnd(34) + values.map((value) => value.padStart(11)).join(""));
  console.log(
    "\nAnalysis and split, from cold. Target: under 2000 ms at 20,000 triangles, and at most 15 × at ten times as many.\n",
  );
  cells("", ["analysis", "split", "together", "processor", "memory"]);
  try {
    for (const [name, make] of Object.entries(PRODUCTS)) {
      const [small, large] = SIZES.map((size) => {
        const [mesh, file] = [withTriangles(make, size), join(folder, "product")];
        writeFileSync(file, encodeMesh(mesh));
        const printed = execFileSync(process.execPath, ["--import", "tsx", import.meta.filename, MEASURE, file]);
        const { analysis, split, processor, memory }: Run = JSON.parse(String(printed));
        const figures = [analysis, split, analysis + split, processor, memory];
        const label = `${name}, ${(mesh.indices.length / 3).toLocaleString("en")} triangles`;
        cells(
          label,
          figures.map((figure, i) => `${figure.toFixed(0)} ${i < 4 ? "ms" : "MB"}`),
        );
        return figures;
      });
      cells(
        "  growth",
        large.map((figure, i) => `${(figure / small[i]).toFixed(1)} × `),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2] === MEASURE) {
  await loadKernel();
  console.log(JSON.stringify(measure(decodeMesh(readFileSync(process.argv[3])))));
} else await compare();
