import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../bin/checkout.mjs";
import { runtimeDependencies, runtimeWorkspaces } from "../bin/workspaces.mjs";

const read = (name) => JSON.parse(readFileSync(join(ROOT, name), "utf8"));

test("the package asks for all that its workspaces need: if not, run `npm run update-package`", () => {
  expect(read("package.json").dependencies).toEqual(runtimeDependencies());
  expect(runtimeDependencies()).toHaveProperty("manifold-3d");
  expect(runtimeDependencies()).not.toHaveProperty("next");
});

test("no workspace needs a version of its own, since in the package they all share one", () => {
  const { packages } = read("package-lock.json");
  const own = runtimeWorkspaces().flatMap(({ folder, dependencies = {} }) =>
    Object.keys(dependencies).map((name) => `${relative(ROOT, folder).replaceAll("\\", "/")}/node_modules/${name}`),
  );
  expect(own.filter((path) => path in packages)).toEqual([]);
});
