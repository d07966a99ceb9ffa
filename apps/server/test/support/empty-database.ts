import { cpSync, existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PGlite } from "@electric-sql/pglite";

const installedAt = statSync(createRequire(import.meta.url).resolve("@electric-sql/pglite")).mtimeMs;
const EMPTY = join(import.meta.dirname, `../../node_modules/.cache/empty-database-${Math.round(installedAt)}`);

/** Puts a database with no tables in a data folder. Making one takes seconds, so test files share the first. */
export async function copyEmptyDatabase(dataDir: string): Promise<void> {
  if (!existsSync(EMPTY)) {
    const draft = `${EMPTY}-${crypto.randomUUID()}`;
    mkdirSync(dirname(draft), { recursive: true });
    await (await PGlite.create(draft)).close();
    try {
      renameSync(draft, EMPTY);
    } catch {
      // Another test file was quicker.
      rmSync(draft, { recursive: true });
    }
  }
  cpSync(EMPTY, join(dataDir, "database"), { recursive: true });
}
