// Each real product from its file to a checked mould. Each has a process of its own, for its peak memory.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { benchProduct, CORPUS } from "./given.ts";
import { benchProject } from "./project.ts";

interface Run {
  seconds: number;
  gigabytes: number;
  errors: number;
  /** Those that are not about the product itself. */
  warnings: number;
}

async function measure(): Promise<Run> {
  const start = performance.now();
  const project = await benchProject(benchProduct);
  await project.propose(1);
  const { findings } = await project.build();
  return {
    seconds: (performance.now() - start) / 1000,
    gigabytes: process.resourceUsage().maxRSS / 2 ** 20,
    errors: findings.filter(({ severity }) => severity === "error").length,
    warnings: findings.filter(({ severity, about }) => severity === "warning" && !about).length,
  };
}

function runOn(...paths: string[]): Run {
  const env = { ...process.env, MEASURE: "1" };
  return JSON.parse(
    String(execFileSync(process.execPath, ["--import", "tsx", import.meta.filename, ...paths], { env })),
  );
}

function compare(folder: string): void {
  const baseline = runOn().seconds;
  console.log(
    `\nFile to checked mould. Target: 30 s and 1.5 GB. The baseline is the reference product's ${baseline.toFixed(1)} s.`,
  );
  for (const name of readdirSync(folder).sort()) {
    const { seconds, gigabytes, errors, warnings } = runOn(resolve(folder, name));
    const cells = [
      `${seconds.toFixed(1)} s`,
      `${(seconds / baseline).toFixed(1)} ×`,
      `${gigabytes.toFixed(2)} GB`,
      `errors: ${errors}`,
      `own warnings: ${warnings}`,
    ];
    console.log(name.padEnd(38) + cells.map((cell) => cell.padStart(9)).join("  "));
  }
}

const PRODUCTS = join(CORPUS, "products");
if (process.env.MEASURE) console.log(JSON.stringify(await measure()));
else if (existsSync(PRODUCTS)) compare(PRODUCTS);
else console.log(`There are no real products in ${PRODUCTS}. Set CORPUS_DIR.`);
