// The checkout's workspaces, as the one package that is made of them needs to know them. It uses Node alone.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT } from "./checkout.mjs";

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The command's workspace and all that it needs, each as its `folder` and manifest. The editor ships built. */
export function runtimeWorkspaces() {
  const all = manifestIn(ROOT)
    .workspaces.map((pattern) => join(ROOT, pattern.replace("/*", "")))
    .flatMap((group) => readdirSync(group).map((name) => join(group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ folder, ...manifestIn(folder) }));
  const needed = new Set(all.filter(({ name }) => name === "@toolroom/cli"));
  for (const { dependencies = {} } of needed) for (const each of all) if (each.name in dependencies) needed.add(each);
  return [...needed];
}

/** What those need from the registry, at the versions that were tested: an install does not read the lock file. */
export function runtimeDependencies() {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  const wanted = runtimeWorkspaces().flatMap(({ folder, dependencies = {} }) =>
    Object.keys(dependencies).flatMap((name) => {
      const own = packages[`${relative(ROOT, folder).replaceAll("\\", "/")}/node_modules/${name}`];
      const { version, link } = own ?? packages[`node_modules/${name}`];
      return link ? [] : [[name, version]];
    }),
  );
  // Where two workspaces have different versions, the later one stays.
  const byVersion = new Intl.Collator("en", { numeric: true }).compare;
  return Object.fromEntries(wanted.sort(([a, x], [b, y]) => a.localeCompare(b, "en") || byVersion(x, y)));
}

/** npm reads a git dependency's manifest before it runs any script, so this list has to be committed. */
export const isManifestCurrent = () =>
  JSON.stringify(manifestIn(ROOT).dependencies) === JSON.stringify(runtimeDependencies());

export function updateManifest() {
  const manifest = { ...manifestIn(ROOT), dependencies: runtimeDependencies() };
  writeFileSync(join(ROOT, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
