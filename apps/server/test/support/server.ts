import { join } from "node:path";
import { afterAll } from "vitest";
import { readSettings, startServer } from "../../src/index.ts";
import { scratchFolder } from "./folders.ts";

/** A server for one test file, with an empty data folder and no editor until the test writes one. */
export async function testServer(env: Record<string, string> = {}): Promise<{ url: string; editorDir: string }> {
  const folder = scratchFolder();
  const editorDir = join(folder, "editor");
  const server = await startServer({
    ...readSettings({ PORT: "0", DATA_DIR: join(folder, "data"), ...env }),
    editorDir,
  });
  afterAll(server.close);
  return { url: server.url, editorDir };
}
