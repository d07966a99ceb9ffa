import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { machine } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const CACHE = join(import.meta.dirname, "../node_modules/.cache/chromium");
const UNPACKED = join(CACHE, "root");
const BROWSER = join(UNPACKED, "usr/lib/chromium/chromium");

const succeeds = (command: string, args: string[]): boolean =>
  spawnSync(command, args, { stdio: ["ignore", 2, 2], shell: process.platform === "win32" }).status === 0;

function find(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...INSTALLED, chromium.executablePath()].find((path) => existsSync(path));
}

/** Unpacks Debian's package, with the libraries that this system lacks. It installs nothing, and needs no root. */
function unpackDebians(): boolean {
  const [lists, archives] = ["lists", "archives"].map((name) => join(CACHE, name));
  for (const folder of [lists, archives]) mkdirSync(join(folder, "partial"), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${CACHE}`, "Debug::NoLocking=1"];
  const apt = (...args: string[]) => succeeds("apt-get", ["-qq", ...settings.flatMap((each) => ["-o", each]), ...args]);
  return (
    apt("update") &&
    apt("install", "--download-only", "--no-install-recommends", "chromium") &&
    readdirSync(archives)
      .filter((name) => name.endsWith(".deb"))
      .every((name) => succeeds("dpkg-deb", ["--extract", join(archives, name), UNPACKED])) &&
    // Ubuntu's package of that name holds no browser.
    existsSync(BROWSER)
  );
}

function fromDebian(): string | undefined {
  const fonts = join(CACHE, "fonts.conf");
  if (!existsSync(fonts)) {
    if (!existsSync("/etc/debian_version") || !unpackDebians()) return undefined;
    const folders = ["", UNPACKED].map((root) => `<dir>${root}/usr/share/fonts</dir>`).join("");
    writeFileSync(fonts, `<fontconfig>${folders}<cachedir>${CACHE}/fonts-cache</cachedir></fontconfig>`);
  }
  const libraries = ["usr/lib", "lib"]
    .map((name) => join(UNPACKED, name, `${machine()}-linux-gnu`))
    .flatMap((folder) => [folder, join(folder, "pulseaudio")]);
  process.env.LD_LIBRARY_PATH = [libraries, process.env.LD_LIBRARY_PATH ?? []].flat().join(":");
  process.env.FONTCONFIG_PATH = CACHE;
  return BROWSER;
}

/** The path of a Chromium: `CHROMIUM_PATH`, or one that is installed, or else Debian's or Playwright's, fetched now. */
export function obtainChromium(): string {
  const found = process.env.CHROMIUM_PATH ?? find() ?? fromDebian();
  if (found) return found;
  if (succeeds("npx", ["playwright", "install", "chromium"])) return chromium.executablePath();
  throw new Error("No Chromium was found, and none could be obtained. Install one, or set CHROMIUM_PATH.");
}
