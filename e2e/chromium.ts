import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** A Linux build that comes inside an npm package, so that it can be had wherever the dependencies can. */
const PACKAGE = "@sparticuz/chromium@138.0.2";
const CACHE = join(import.meta.dirname, "../node_modules/.cache/chromium");

function run(command: string, args: string[]): void {
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  if (status !== 0)
    throw new Error("No Chromium was found, and none could be obtained. Install one, or set CHROMIUM_PATH.");
}

function find(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...INSTALLED, chromium.executablePath()].find((path) => existsSync(path));
}

/** Unpacks the browser, its software WebGL, the libraries that a bare system lacks, and a font. */
function fromRegistry(): string {
  const [browser, done] = [join(CACHE, "chromium"), join(CACHE, "unpacked")];
  if (!existsSync(done)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(join(CACHE, "package.json"), "{}");
    run("npm", ["install", "--prefix", CACHE, "--no-workspaces", PACKAGE]);
    const bin = join(CACHE, "node_modules/@sparticuz/chromium/bin");
    const unpack = (name: string) => brotliDecompressSync(readFileSync(join(bin, name)));
    writeFileSync(browser, unpack("chromium.br"), { mode: 0o755 });
    for (const name of ["swiftshader", "al2023", "fonts"]) {
      writeFileSync(join(CACHE, "part.tar"), unpack(`${name}.tar.br`));
      run("tar", ["-xf", join(CACHE, "part.tar"), "-C", CACHE]);
    }
    writeFileSync(
      join(CACHE, "fonts.conf"),
      `<fontconfig><dir>${CACHE}</dir><cachedir>${CACHE}/fonts-cache</cachedir></fontconfig>`,
    );
    writeFileSync(done, "");
  }
  process.env.LD_LIBRARY_PATH = [join(CACHE, "lib"), process.env.LD_LIBRARY_PATH ?? []].flat().join(":");
  process.env.FONTCONFIG_PATH = CACHE;
  return browser;
}

/** The path of a Chromium: `CHROMIUM_PATH`, or one that is installed, or else one that is fetched now. */
export function obtainChromium(): string {
  const found = process.env.CHROMIUM_PATH ?? find();
  if (found) return found;
  if (process.platform === "linux" && process.arch === "x64") return fromRegistry();
  run("npx", ["playwright", "install", "chromium"]);
  return chromium.executablePath();
}
