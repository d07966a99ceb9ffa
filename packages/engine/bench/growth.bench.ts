// From a file to a complete mould, as the parts and the triangles multiply. Each run has a process of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeStl } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import { benchProduct } from "./given.ts";
import { PRODUCTS, withTriangles } from "./products.ts";
import { benchProject } from "./project.ts";

async function coldBuild(cavities: number) {
  const [idle, start] = [process.memoryUsage.rss(), performance.now()];
  const project = await benchProject(benchProduct);
  await project.propose(cavities);
  const { parts, findings } = await project.build();
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: (process.resourceUsage().maxRSS * 1024 - idle) / 2 ** 20,
    parts: parts.length,
    errors: findings.filter(({ severity }) => severity === "error").length,
  };
}

/** The first run is the baseline. */
function compare(runs: { label: string; cavities: number; product: string[] }[]): void {
  let first: Awaited<ReturnType<typeof coldBuild>> | undefined;
  for (const { label, cavities, product } of runs) {
    const env = { ...process.env, MEASURED_CAVITIES: String(cavities) };
    const output = execFileSync(process.execPath, [...process.execArgv, import.meta.filename, ...product], { env });
    const run: NonNullable<typeof first> = JSON.parse(String(output));
    first ??= run;
    const time = `${run.seconds.toFixed(1).padStart(6)} s ${(run.seconds / first.seconds).toFixed(2).padStart(6)} ×`;
    const memory = `${run.megabytes.toFixed(0).padStart(6)} MB ${(run.megabytes / first.megabytes).toFixed(2).padStart(6)} ×`;
    console.log(`${label.padEnd(22)}${time}${memory}  ${run.parts} parts, ${run.errors} errors`);
  }
}

if (process.env.MEASURED_CAVITIES) console.log(JSON.stringify(await coldBuild(Number(process.env.MEASURED_CAVITIES))));
else {
  console.log(
    "\nFile to complete mould. Target: at most 15 × for ten times as much, and 3 × the time for 16 cavities.",
  );
  compare([1, 4, 16].map((cavities) => ({ label: `${cavities} cavities`, cavities, product: process.argv.slice(2) })));
  await loadKernel();
  const folder = mkdtempSync(join(tmpdir(), "toolroom-bench-"));
  try {
    compare(
      [20_000, 200_000].map((size) => {
        const [mesh, file] = [withTriangles(PRODUCTS.Housing, size), join(folder, `${size}.stl`)];
        writeFileSync(file, writeStl(mesh));
        return { label: `${(mesh.indices.length / 3).toLocaleString("en")} triangles`, cavities: 1, product: [file] };
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
