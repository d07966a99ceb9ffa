import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, vi } from "vitest";
import { run } from "../src/main.ts";
import { SHORT_LIVED } from "./short-lived.ts";

/** Call at the top of a test file: where its commands run. */
export function workingFolder(): string {
  const [folder, before] = [mkdtempSync(join(tmpdir(), "cli-")), process.cwd()];
  process.chdir(folder);
  afterAll(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true });
  });
  return folder;
}

/** Runs a command in this process, which spares loading it again. One at a time. */
export async function toolroom(...args) {
  const said = { stdout: "", stderr: "" };
  const into = (stream, end) => (text) => {
    said[stream] += text + end;
  };
  const spies = [
    vi.spyOn(console, "log").mockImplementation(into("stdout", "\n")),
    vi.spyOn(console, "error").mockImplementation(into("stderr", "\n")),
    vi.spyOn(process.stderr, "write").mockImplementation(into("stderr", "")),
  ];
  try {
    return { code: await run(args), ...said };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** The real command, for what only a process shows: its exit code, and all that it prints. */
export function spawned(...args) {
  const command = join(import.meta.dirname, "../bin/toolroom.mjs");
  const { status, stdout, stderr } = spawnSync(process.execPath, [...SHORT_LIVED, command, ...args], {
    encoding: "utf8",
  });
  return { code: status, stdout, stderr };
}
