import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { copyEmptyDatabase } from "../apps/server/test/support/empty-database.ts";

const COMMAND = join(import.meta.dirname, "../apps/cli/bin/toolroom.mjs");

/** Short, or the last story's mould would be machined during the next. */
export const ROOM_IDLE_SECONDS = 10;

/** What `npm start` runs, as a process of its own, on a data folder of its own. */
export class Server {
  url = "";
  private child?: ChildProcess;
  private readonly folder = mkdtempSync(join(tmpdir(), "toolroom-e2e-"));

  /** Benchmarks give Node no `flags`, so as to measure what users run. */
  constructor(private readonly flags: string[] = []) {}

  /** On any free port the first time, and on the same one after that. */
  async start() {
    if (!this.url) await copyEmptyDatabase(this.folder);
    const env = {
      ...process.env,
      HOST: "127.0.0.1",
      PORT: this.url ? new URL(this.url).port : "0",
      DATA_DIR: this.folder,
      DATABASE_URL: undefined,
      ROOM_IDLE_SECONDS: String(ROOM_IDLE_SECONDS),
    };
    const child = spawn(process.execPath, [...this.flags, COMMAND, "serve"], {
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.child = child;
    for await (const line of createInterface(child.stdout)) {
      const address = /http:\S+/.exec(line);
      if (!address) continue;
      this.url = address[0];
      return;
    }
    throw new Error("The server ended without printing its address");
  }

  /** No signal handler runs, and nothing is flushed. */
  async kill() {
    if (this.child?.kill("SIGKILL")) await once(this.child, "exit");
    this.child = undefined;
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
