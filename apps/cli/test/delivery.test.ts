import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../bin/checkout.mjs";

test("the image is on a Node that still gets security fixes", () => {
  const stages = [...readFileSync(join(ROOT, "docker/Dockerfile"), "utf8").matchAll(/^FROM node:(\d+)/gm)];
  // From the schedule of Node's Release Working Group.
  const ends = { 20: "2026-04-30", 22: "2027-04-30", 24: "2028-04-30", 26: "2029-04-30" };
  expect(stages).toHaveLength(2);
  for (const [, major] of stages) expect(Date.parse(ends[major]), `Node ${major}`).toBeGreaterThan(Date.now());
});

test.runIf(process.platform === "linux")(
  "the whole check fails without its checkers or its products, unless told to skip them",
  () => {
    const folder = mkdtempSync(join(tmpdir(), "toolroom-check-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    // Every step passes at once, and nothing is installed.
    const programs = join(folder, "bin");
    mkdirSync(programs);
    for (const name of ["npm", "node", "apt-get"]) symlinkSync("/bin/true", join(programs, name));
    const check = (more = {}) => {
      const env = { PATH: programs + delimiter + process.env.PATH, CORPUS_DIR: folder, CHECKERS_DIR: folder, ...more };
      const { status, stdout, stderr } = spawnSync("bash", [join(ROOT, ".ci/run")], { env, encoding: "utf8" });
      return [status, stdout + stderr];
    };
    expect(check()).toEqual([1, expect.stringContaining("check-mould.mjs is missing")]);
    for (const name of ["check-mould.mjs", "check-nc.mjs", "check-step.mjs"]) writeFileSync(join(folder, name), "");
    expect(check()).toEqual([1, expect.stringContaining("parts/cartridge-top.step is missing")]);
    expect(check({ SKIP_CHECKERS: "1" })).toEqual([0, expect.stringContaining("no real product has been checked")]);
  },
);
