// Runs each benchmark in this folder in a process of its own, so that none warms up or fills the memory of another.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const IN_A_BROWSER = ["editor", "tree"].map((name) => `../../../e2e/${name}.bench.ts`);

for (const file of [
  ...readdirSync(import.meta.dirname).filter((name) => name.endsWith(".bench.ts")),
  ...IN_A_BROWSER,
]) {
  const args = ["--import", "tsx", join(import.meta.dirname, file), ...process.argv.slice(2)];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

// The server's benchmarks start servers of their own, and take no product.
const SERVER = join(import.meta.dirname, "../../../apps/server/bench");
for (const file of readdirSync(SERVER).filter((name) => name.endsWith(".bench.ts")))
  if (spawnSync(process.execPath, ["--import", "tsx", join(SERVER, file)], { stdio: "inherit" }).status !== 0)
    process.exitCode = 1;
