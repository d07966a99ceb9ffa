// Installs Toolroom in two empty folders, from `npm pack` and from the last commit by a git URL, and uses both.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LIMIT_MS = 20 * 60_000;
/** Of node_modules, as `du` counts it. Open CASCADE and the embedded Postgres are over half. */
const MOST_MB = 150;
const scratch = mkdtempSync(join(tmpdir(), "toolroom-installs-"));
// Nothing of the checkout may be found through the environment that `npm run` sets.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(DATABASE_URL|DATA_DIR|INIT_CWD|NODE_PATH)$/.test(name)),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.startsWith(ROOT))
    .join(":"),
};

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, timeout: LIMIT_MS, maxBuffer: 2 ** 26 })).stdout.trim();
const commandIn = (folder) => join(folder, "node_modules/.bin/toolroom");

async function installed(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  await run(folder, "npm", "install", "--prefer-offline", source);
  await checkContents(name, join(folder, "node_modules"));
  return folder;
}

async function checkContents(name, modules) {
  const files = readdirSync(modules, { recursive: true });
  const tools = files.filter((path) => /(^|\/)(tsx|esbuild|typescript)\/package\.json$/.test(path));
  const sources = files.filter((path) => /^toolroom\/.*\.([cm]?ts|tsx|map)$/.test(path));
  assert.deepEqual([...tools, ...sources], [], "no compiler and none of our TypeScript is installed");

  const notices = readFileSync(join(modules, "toolroom/THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const library of ["@bitbybit-dev/occt", "replicad-opencascadejs", "hono", "three", "@fontsource/unifont"])
    assert.match(notices, new RegExp(`^${library} \\d`, "m"));
  assert.match(notices, /GNU LESSER GENERAL PUBLIC LICENSE.*SIL OPEN FONT LICENSE/s);

  const megabytes = Number.parseInt(await run(modules, "du", "-sm", "."), 10);
  assert.ok(megabytes <= MOST_MB, `The install takes ${megabytes} MB, and may take ${MOST_MB}`);
  console.log(`The ${name} install takes ${megabytes} MB.`);
}

async function checkBuild(folder, ...flags) {
  copyFileSync(join(ROOT, "docs/examples/tray.shape"), join(folder, "tray.shape"));
  await run(folder, commandIn(folder), "build", "tray.shape", "--out", "mould", ...flags);
  const report = JSON.parse(readFileSync(join(folder, "mould/report.json"), "utf8"));
  assert.ok(report.parts.length >= 40 && report.split, "a whole mould is built");
  assert.deepEqual(
    report.checks.filter(({ severity }) => severity === "error"),
    [],
  );
  for (const { file } of report.parts) assert.ok(existsSync(join(folder, "mould", file)), file);
}

/** Gives `use` a way to call the sample project's routes. */
async function checkServe(folder, use = async () => {}) {
  const options = { cwd: folder, env: { ...env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"], timeout: LIMIT_MS };
  const server = spawn(commandIn(folder), ["serve"], options);
  const exited = once(server, "exit");
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
    const [url] = /http\S+/.exec(line) ?? assert.fail(`The server did not start: ${line}`);
    let cookie = "";
    async function call(path, body) {
      const payload = body instanceof Uint8Array ? body : body && JSON.stringify(body);
      const headers = { cookie, "content-type": "application/json" };
      const response = await fetch(url + path, { method: body ? "POST" : "GET", headers, body: payload });
      if (!response.ok) assert.fail(`${path}: ${response.status} ${await response.text()}`);
      cookie ||= response.headers.getSetCookie()[0]?.split(";")[0] ?? "";
      return response;
    }
    const scripts = (await (await call("/project")).text()).match(/\/_next\/static\/[\w./~-]+\.(js|css)/g);
    for (const script of new Set(scripts ?? assert.fail("The editor has no scripts")))
      await (await call(script)).text();
    await call("/api/auth/sign-up/email", { name: "Test", email: "test@example.com", password: "a long password" });
    const { id } = await (await call("/api/projects", { name: "盖 ฝา Cover", sample: true })).json();
    const inProject = (path, body) => call(`/api/projects/${id}${path}`, body);
    assert.ok((await (await inProject("/build")).json()).parts.length >= 40, "the server builds the sample");
    await use(inProject);
  } finally {
    server.kill();
    await exited;
  }
  assert.ok(existsSync(join(folder, "data")), "the data folder is the user's, not the package's");
}

/** This one also reaches every kind of worker, WebAssembly module and font. */
async function fromPackage() {
  const [{ filename, size }] = JSON.parse(await run(ROOT, "npm", "pack", "--json", "--pack-destination", scratch));
  const folder = await installed("package", join(scratch, filename));
  await checkBuild(folder, "--nc");
  assert.ok(readdirSync(join(folder, "mould/nc")).length > 0, "the command's threads make programs");
  await checkServe(folder, async (call) => {
    const step = new Uint8Array(await (await call("/model?format=step&parts=a-plate")).arrayBuffer());
    assert.match(Buffer.from(step).toString(), /CYLINDRICAL_SURFACE/);
    assert.ok((await (await call("/assets?name=plate.step", step)).json()).asset, "STEP is read");
    assert.match(await (await call("/drawings/file?drawing=a-plate")).text(), /^%PDF.*NotoSansHans/s);
    const { build } = await (await call("/scene")).json();
    assert.match(await (await call(`/programs/${build.setups.at(-1).key}/gcode`)).text(), /G21/);
  });
  console.log(`The package, of ${(size / 2 ** 20).toFixed(1)} MB, builds and serves.`);
  return folder;
}

async function fromGit() {
  const folder = await installed("git", `git+${pathToFileURL(ROOT)}#${await run(ROOT, "git", "rev-parse", "HEAD")}`);
  await checkBuild(folder);
  await checkServe(folder);
  console.log("The install from git builds and serves.");
  return folder;
}

/** The editor's files are named by their build, and the rest by their content, which uncommitted edits change. */
const filesIn = (folder) =>
  readdirSync(join(folder, "node_modules/toolroom"), { recursive: true })
    .filter((path) => !path.includes("_next"))
    .map((path) => path.replace(/-[A-Z\d]{8}\.js$/, ""))
    .sort();

const results = await Promise.allSettled([fromPackage(), fromGit()]);
try {
  for (const { status, reason } of results) if (status === "rejected") throw reason;
  assert.deepEqual(filesIn(results[1].value), filesIn(results[0].value));
  console.log(`Both installs work, in ${Math.round(performance.now() / 1000)} s.`);
} finally {
  rmSync(scratch, { recursive: true });
}
