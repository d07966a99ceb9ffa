// Makes `dist`, which a checkout and an installed package both run: the command, its worker threads and the fonts.
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join, relative } from "node:path";
import { build } from "esbuild";
import { DIST, ROOT } from "./checkout.mjs";

const read = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));

/** What is read at run time, from beside the code: by manifold-3d, and by the drawings. */
const COPIED = ["manifold-3d/manifold.wasm", ...Object.values(read("packages/drawings/src/text/font-files.json"))].map(
  (file) => `node_modules/${file}`,
);

const ENTRIES = [
  "apps/cli/src/main.ts",
  "apps/server/src/builds/bootstrap.mjs",
  "apps/server/src/builds/*-worker.ts",
  "apps/server/src/storage/pglite-worker.ts",
  "packages/cam/src/threads/cam-worker.ts",
  "packages/engine/src/outputs/exact/exact-worker.ts",
];

/** The package keeps a checkout's layout, so a path from a source to the catalogue or the editor holds in both. */
const pathsFromSources = {
  name: "paths from sources",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = `new URL(${JSON.stringify(relative(DIST, path))}, import.meta.url)`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", source), loader: "ts" };
    });
  },
};

const { outputFiles, metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: ENTRIES,
  entryNames: "[name]",
  outdir: DIST,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  // These read files of their own, or are Open CASCADE, which its licence lets users replace.
  external: Object.keys(read("package.json").dependencies),
  // The build that Node would take hides its imports from a bundler.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  // For the libraries that are CommonJS.
  banner: { js: 'const require = globalThis.process.getBuiltinModule("module").createRequire(import.meta.url);' },
  plugins: [pathsFromSources],
  metafile: true,
  write: false,
});
const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) =>
  Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
);

// Files are swapped in one by one, since a command that started at the same time may be doing this too, or running.
const draft = mkdtempSync(`${DIST}-`);
for (const { path, contents } of outputFiles) writeFileSync(join(draft, basename(path)), contents);
for (const path of COPIED) copyFileSync(join(ROOT, path), join(draft, basename(path)));
writeFileSync(join(draft, ".inputs"), JSON.stringify([...bundled, ...COPIED]));
const files = readdirSync(draft);
mkdirSync(DIST, { recursive: true });
for (const file of files) renameSync(join(draft, file), join(DIST, file));
for (const file of readdirSync(DIST))
  if (!files.includes(file)) rmSync(join(DIST, file), { recursive: true, force: true });
rmSync(draft, { recursive: true });
