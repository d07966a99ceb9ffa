import { createHash, type Hash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Catalog } from "@toolroom/model";

const SERVER = fileURLToPath(new URL("../..", import.meta.url));

/** As Node would find it. `require.resolve` cannot, where a package does not export its manifest. */
function folderOf(name: string, from: string): string {
  const folders = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const found = folders.map((folder) => join(folder, name)).find((each) => existsSync(join(each, "package.json")));
  if (!found) throw new Error(`${name}, which ${from} needs, is not installed`);
  return realpathSync(found);
}

function hashPackage(hash: Hash, folder: string, done: Set<string>): void {
  if (done.has(folder)) return;
  done.add(folder);
  const { name, version, dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  hash.update(`${name}@${version}\0`);
  if (!name.startsWith("@toolroom/")) return;
  for (const file of readdirSync(join(folder, "src"), { recursive: true, encoding: "utf8" }).sort()) {
    const path = join(folder, "src", file);
    if (statSync(path).isFile()) hash.update(`${file}\0`).update(readFileSync(path));
  }
  for (const needed of Object.keys(dependencies)) hashPackage(hash, folderOf(needed, folder), done);
}

/**
 * Names all that a result depends on beside its input: our own source, the versions of the libraries that it calls,
 * and the catalogue. A version number would not do, since a checkout changes without one.
 */
export function releaseOf(catalog: Catalog, server = SERVER): string {
  const hash = createHash("sha256").update(JSON.stringify(catalog));
  hashPackage(hash, server, new Set());
  return hash.digest("hex").slice(0, 16);
}
