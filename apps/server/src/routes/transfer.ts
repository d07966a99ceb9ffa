import { fileSlug } from "@toolroom/formats";
import { GET, POST } from "../http/define.ts";
import { idAnswer } from "../http/input.ts";
import { attachment } from "../http/output.ts";
import type { Route } from "../http/route.ts";
import { exportProject } from "../transfer/export.ts";
import { importProject } from "../transfer/import.ts";

export const transferRoutes: Route[] = [
  GET("/api/projects/:id/export", "manage", {
    summary: "The whole project as one file",
    answer: "application/octet-stream",
    handle: async (c, given) =>
      attachment(c, `${fileSlug(given.project.name)}.toolroom`, await exportProject(given, given.project)),
  }),
  POST("/api/organisations/:organisation/import", "organisation manage", {
    maxBytes: 500 * 1024 * 1024,
    summary: "Make a project from an exported file",
    body: "application/octet-stream",
    answer: idAnswer,
    handle: async (c, { db, organisation }) =>
      c.json({ id: await importProject(db, organisation, new Uint8Array(await c.req.arrayBuffer())) }),
  }),
];
