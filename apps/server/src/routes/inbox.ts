import { inboxSchema } from "@toolroom/model";
import { z } from "zod";
import { GET, POST } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { readInbox, setInbox } from "../storage/inbox.ts";

export const inboxRoutes: Route[] = [
  GET("/api/inbox", "account", {
    summary: "What others have done in the account's projects, newest first",
    answer: inboxSchema,
    async handle(c, { db, settings, session }) {
      const { activities, mail } = await readInbox(db, session.userId);
      return c.json({ activities, mail: settings.mail ? mail : null });
    },
  }),
  POST("/api/inbox", "account", {
    summary: "Mark the inbox as read up to an activity, or turn email on or off",
    body: z.object({ readTo: z.int().min(0).optional(), mail: z.boolean().optional() }),
    async handle(c, { body, db, session }) {
      await setInbox(db, session.userId, await body());
      return c.json({});
    },
  }),
];
