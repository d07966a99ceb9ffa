import { join } from "node:path";
import { afterAll } from "vitest";
import { readSettings, startServer } from "../../src/index.ts";
import { copyEmptyDatabase } from "./empty-database.ts";
import { scratchFolder } from "./folders.ts";

/** A server for one test file, with an empty database and no editor until the test writes one. */
export async function testServer(env: Record<string, string> = {}): Promise<{ url: string; editorDir: string }> {
  const folder = scratchFolder();
  const editorDir = join(folder, "editor");
  await copyEmptyDatabase(join(folder, "data"));
  const server = await startServer({
    ...readSettings({ PORT: "0", DATA_DIR: join(folder, "data"), ...env }),
    editorDir,
  });
  afterAll(server.close);
  return { url: server.url, editorDir };
}
