import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "../../..");

/** Each may import only those before it. */
const LAYERS = [
  "model",
  "expressions",
  "document",
  "assembly",
  "catalog",
  "geometry",
  "brep",
  "formats",
  "surfaces",
  "simulation",
  "moulding",
  "cam",
  "drawings",
  "engine",
  "server",
  "web",
  "cli",
];
/** The browser reads no files. It loads the kernel only in the worker that previews a shape program. */
const BROWSER = ["model", "expressions", "document", "assembly", "geometry", "surfaces"];

const workspaces = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(ROOT, group)).map((name) => [name, join(ROOT, group, name)]),
);

function importsOf(folder) {
  const sources = readdirSync(join(folder, "src"), { recursive: true }).filter((file) => /\.(tsx?|mjs)$/.test(file));
  const texts = sources.map((file) => readFileSync(join(folder, "src", file), "utf8"));
  const specifiers = texts.flatMap((text) =>
    [...text.matchAll(/(?:\bfrom |\bimport\()"([\w@.][^" ]*)"/g)].map(([, specifier]) => specifier),
  );
  return [...new Set(specifiers)];
}

test.each(workspaces.filter(([, folder]) => existsSync(join(folder, "src"))))(
  "%s imports only what it declares, and only from layers above it",
  (name, folder) => {
    const specifiers = importsOf(folder);
    const packages = specifiers
      .filter((specifier) => !/^(\.|node:)/.test(specifier))
      .map((specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
    const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    expect(packages.filter((each) => !(each in dependencies))).toEqual([]);

    expect(LAYERS).toContain(name);
    const allowed = name === "web" ? [...BROWSER, "moulding"] : LAYERS.slice(0, LAYERS.indexOf(name));
    expect(
      packages.filter((each) => each.startsWith("@toolroom/") && !allowed.includes(each.slice("@toolroom/".length))),
    ).toEqual([]);
    expect(specifiers.filter((specifier) => /^\..*\/src\//.test(specifier))).toEqual([]);
    expect(packages.includes("manifold-3d")).toBe(name === "geometry");
    expect(packages.some((each) => /occt|opencascade/.test(each))).toBe(name === "brep");
    if (BROWSER.includes(name)) expect(specifiers.filter((specifier) => specifier.startsWith("node:"))).toEqual([]);
  },
);

test("the editor takes only moulding's editing entry, which loads neither the kernel nor Node", () => {
  const taken = importsOf(join(ROOT, "apps/web")).filter((each) => each.startsWith("@toolroom/moulding"));
  expect(taken).toEqual(["@toolroom/moulding/editing"]);
  const files = new Set([join(ROOT, "packages/moulding/src/editing.ts")]);
  const outside = new Set();
  for (const file of files)
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(/\bfrom "([^"]+)";/g))
      if (specifier.startsWith(".")) files.add(join(file, "..", specifier));
      else outside.add(specifier);
  expect([...outside].sort()).toEqual(["@toolroom/assembly", "@toolroom/model"]);
});
