import { Readable } from "node:stream";
import { type Catalog, memoized } from "@toolroom/model";
import { z } from "zod";
import { namelessFile } from "../backup/draft.ts";
import { writeBackup } from "../backup/write.ts";
import { GET, POST } from "../http/define.ts";
import { answerHealth, answerMetrics } from "../http/monitoring.ts";
import { sharedJson } from "../http/output.ts";
import type { Route } from "../http/route.ts";
import { SharedJson } from "../http/shared-json.ts";

const jsonOf = memoized((catalog: Catalog) => new SharedJson(JSON.stringify(catalog)));

export const serviceRoutes: Route[] = [
  GET("/api/health", "nothing", {
    summary: "200 while the database answers",
    handle: (c, { db }) => answerHealth(c, db),
  }),
  GET("/api/metrics", "nothing", {
    summary: "For Prometheus, with METRICS_TOKEN as a bearer token",
    answer: "text/plain",
    handle: (c, { settings }) => answerMetrics(c, settings),
  }),
  POST("/api/administration/backup", "administrator", {
    summary: "For toolroom backup alone",
    answer: "application/octet-stream",
    async handle(c, { db, settings }) {
      // To the disk, since a slow reader would keep the embedded database's one connection from saving edits.
      const file = await namelessFile(settings.dataDir);
      await writeBackup(db, file).catch(async (error) => {
        await file.close();
        throw error;
      });
      // The stream closes the file, also if its reader goes.
      const body = Readable.toWeb(file.createReadStream({ start: 0 })) as ReadableStream;
      return c.body(body, 200, { "Content-Type": "application/octet-stream" });
    },
  }),
  GET("/api/server", "nothing", {
    summary: "Whether anyone can sign up without an invitation",
    answer: z.object({ signUp: z.boolean() }),
    handle: async (c, { access }) => c.json({ signUp: await access.isSignUpOpen() }),
  }),
  GET("/api/catalog", "nothing", {
    summary: "The built-in catalogue",
    handle: (c, { catalog }) => sharedJson(c, jsonOf(catalog)),
  }),
];
