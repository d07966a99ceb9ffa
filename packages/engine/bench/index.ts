// usage: npm run bench -- [--only NAME,NAME] [PRODUCT]
// Runs each benchmark in a process of its own, so that none warms up or fills the memory of another.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

const ROOT = join(import.meta.dirname, "../../..");
const FOLDERS = ["packages/engine/bench", "apps/server/bench", "e2e"];
const ENDING = ".bench.ts";

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
const all = FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith(ENDING))
    .map((file) => ({ name: file.slice(0, -ENDING.length), path: join(ROOT, folder, file) })),
);
const names = all.map(({ name }) => name);
const wanted = values.only?.split(",") ?? names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${[...new Set(names)].join(", ")}.`);
  process.exit(2);
}

for (const { name, path } of all.filter((each) => wanted.includes(each.name))) {
  console.log(`\n== ${name}`);
  if (spawnSync(process.execPath, ["--import", "tsx", path, ...positionals], { stdio: "inherit" }).status !== 0)
    process.exitCode = 1;
}
