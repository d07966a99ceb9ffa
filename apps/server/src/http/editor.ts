import { existsSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { serveStatic } from "@hono/node-server/serve-static";
import type { Handler, MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import type { AppEnv } from "./route.ts";

/** Next.js exports the page `/project` as `project.html`. */
function fileOf(path: string): string {
  if (path === "/") return "/index.html";
  return extname(path) ? path : `${path.replace(/\/$/, "")}.html`;
}

/** The stamp that building the editor leaves. Its pages carry the same one. */
export function editorBuild(root: string): string | undefined {
  const stamp = join(root, ".sources");
  return existsSync(stamp) ? readFileSync(stamp, "utf8") : undefined;
}

/** Serves the editor's static export. It holds no project's data, so it is public. */
export function serveEditor(root: string): Handler<AppEnv> {
  let serve: MiddlewareHandler<AppEnv> | undefined;
  return async (c) => {
    if (!existsSync(root)) throw new HTTPException(404, { message: "The editor is not built. Run npm start." });
    serve ??= serveStatic({ root, rewriteRequestPath: fileOf, precompressed: true });
    // Next.js names these files by their content.
    const lasting = c.req.path.startsWith("/_next/static/");
    c.header("Cache-Control", lasting ? "public, max-age=31536000, immutable" : "no-cache");
    const found = await serve(c, async () => {});
    if (found) return found;
    c.header("Cache-Control", "no-store");
    return c.html(await readFile(join(root, "404.html"), "utf8").catch(() => "There is no such page."), 404);
  };
}
