import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../bin/checkout.mjs";

const read = (name) => JSON.parse(readFileSync(join(ROOT, name), "utf8"));
const { dependencies } = read("package.json");
const locked = Object.entries(read("package-lock.json").packages);

test.each(Object.entries(dependencies))("%s, which is not bundled, is installed as it was tested", (name, version) => {
  // An install does not read the lock file, and gives all the workspaces one version.
  const copies = locked.filter(([path]) => path.replace(/^(apps|packages)\/[^/]+\//, "") === `node_modules/${name}`);
  expect(copies.map(([, copy]) => copy.version)).toEqual([version]);
});

test("no library under a GNU licence is bundled, so users can replace them", () => {
  const inputs = read("dist/.inputs");
  const gnu = locked.filter(([, { license }]) => /GPL/.test(license)).map(([path]) => `${path}/`);
  expect(gnu).toContain("node_modules/replicad-opencascadejs/");
  expect(inputs).toContain("node_modules/manifold-3d/manifold.js");
  expect(inputs.filter((input) => gnu.some((folder) => input.startsWith(folder)))).toEqual([]);
});
