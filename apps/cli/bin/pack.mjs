// npm's `prepare` script: it lays out `dist`, which is what `npm pack` and an install from git take.
import { cpSync, realpathSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { buildEditor, install, npm, PACKED, ROOT } from "./checkout.mjs";
import { isManifestCurrent, runtimeWorkspaces, updateManifest } from "./workspaces.mjs";

const LEFT_OUT = new Set(["test", "bench", "bin", "node_modules"]);

/**
 * The workspaces go under a `node_modules` of their own, so that they find each other by name as in a checkout.
 * There they lie two folders deep, as in a checkout too, so a path to `drizzle` or to the editor is the same.
 */
function layOut() {
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  for (const { folder, name } of runtimeWorkspaces())
    cpSync(folder, join(PACKED, name), { recursive: true, filter: (path) => !LEFT_OUT.has(relative(folder, path)) });
  cpSync(join(ROOT, "apps/web/out"), join(PACKED, "@toolroom/web/out"), { recursive: true });
  cpSync(join(ROOT, "drizzle"), join(PACKED, "drizzle"), { recursive: true });
}

/** npm also runs `prepare` after an install in the checkout itself, which should not wait for the editor. */
function isPacking({ npm_command: command, npm_config_local_prefix: project = ROOT, npm_config_global: global }) {
  return (
    command === "pack" || command === "publish" || global === "true" || realpathSync(project) !== realpathSync(ROOT)
  );
}

if (process.argv.includes("--dependencies")) {
  updateManifest();
  process.exitCode = npm(["install"]) ? 0 : 1;
} else if (isPacking(process.env)) {
  if (!isManifestCurrent()) {
    console.error(
      "The package would lack what a workspace needs. Run `npm run update-package`, and commit the result.",
    );
    process.exit(1);
  }
  install();
  buildEditor();
  layOut();
}
