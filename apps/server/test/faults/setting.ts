import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { Caller } from "../support/api.ts";
import { type Client, socketFor } from "../support/client.ts";
import { copyEmptyDatabase } from "../support/empty-database.ts";
import { Postgres } from "../support/postgres.ts";
import { Running } from "../support/process.ts";

/** Call at the top of a test file. */
export function filePostgres(): Promise<Postgres> {
  const postgres = new Postgres();
  afterAll(() => postgres.remove());
  return postgres.start();
}

/** Call at the top of a test file. Not yet started. */
export function fileProcess(command: "serve" | "worker", env: Record<string, string>): Running {
  const running = new Running(command, env);
  afterAll(() => running.stop());
  return running;
}

export function testProcess(command: "serve" | "worker", env: Record<string, string>): Running {
  const running = new Running(command, env);
  onTestFinished(async () => void (await running.stop()));
  return running;
}

export async function newDataDir(parent: string): Promise<{ DATA_DIR: string }> {
  const folder = mkdtempSync(join(parent, "data-"));
  await copyEmptyDatabase(folder);
  return { DATA_DIR: folder };
}

/** The same person, through another server. */
export const through = ({ url }: Running, { headers }: Caller) => new Caller(url, headers);

/** With every message that the editor gets. */
export const open = (caller: Caller, project: string, doc?): Promise<Client> =>
  socketFor(caller, project, { params: { extensions: "3" }, doc }).synced();

/** What a newcomer is given. */
export async function storedNotes(caller: Caller, project: string) {
  const reader = await open(caller, project);
  reader.leave();
  return reader.notes.toJSON();
}
