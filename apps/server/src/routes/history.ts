import { historyEntrySchema, toldChangeSchema } from "@toolroom/model";
import { z } from "zod";
import { GET } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { tellChanges, told } from "../review/changes.ts";
import { subjectFor } from "../review/scene.ts";
import { listHistory } from "../storage/history.ts";

export const historyRoutes: Route[] = [
  GET("/api/projects/:id/history", "view", {
    summary: "Who changed what: 50 entries, newest first, before an entry or about one object",
    query: z.object({ before: z.coerce.number().int().optional(), object: z.string().optional() }),
    answer: z.array(historyEntrySchema),
    async handle(c, { query, db, rooms, project }) {
      const page = query();
      await rooms.use(project.id, (room) => room.saved());
      const entries = await listHistory(db, project.id, page);
      return c.json(entries.map(({ projectId: _, ...entry }) => ({ ...entry, changes: entry.changes.map(told) })));
    },
  }),
  GET("/api/projects/:id/compare", "view", {
    summary: "The changes from one version to another. One that is left out is the live design",
    query: z.object({ from: z.string().optional(), to: z.string().optional() }),
    answer: z.array(toldChangeSchema),
    async handle(c, given) {
      const { from, to } = given.query();
      return c.json(tellChanges(await subjectFor(given, from), await subjectFor(given, to), given.catalog));
    },
  }),
];
