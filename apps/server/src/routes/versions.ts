import { type Content, contentOf, designHashOf, documentOf, hashOf, writeContent } from "@toolroom/document";
import { replacedSchema, versionSchema } from "@toolroom/model";
import * as Y from "yjs";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { authorOf, versionFor } from "../access/scope.ts";
import { GET, POST } from "../http/define.ts";
import { bodyOf, clientSchema, idAnswer, nameSchema, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { documentFrom } from "../review/subjects.ts";
import { describeVersions } from "../review/versions.ts";
import type { Services } from "../services.ts";
import { newId } from "../storage/ids.ts";
import { keepReplaced, listReplaced, replacedState } from "../storage/replaced.ts";
import { versions } from "../storage/schema-review.ts";
import { stateOf, type VersionRow } from "../storage/versions.ts";

/** `as` is the name that a guest goes by. */
export const actingSchema = z.object({ client: clientSchema, as: z.string().optional() });

/** The version in the address. */
export async function versionIn(c: Call, given: Services & Grant): Promise<VersionRow> {
  const version = await versionFor(given.db, given, paramOf(c, "version"));
  if (!version) throw notFound("This project has no such version.");
  return version;
}

/** Makes a stored document the live one, as a new change, and keeps the design that it replaces. */
async function restore(c: Call, given: Services & Grant, state: Uint8Array, restored: string): Promise<void> {
  const { db, rooms, project } = given;
  const { client, as } = await bodyOf(c, actingSchema);
  const author = authorOf(given, as);
  const about = { projectId: project.id, at: new Date(), by: author.name, restored };
  const keep = (content: Content) =>
    keepReplaced(db, { ...about, hash: hashOf(content), state: Y.encodeStateAsUpdate(documentOf(content)) });
  await rooms.use(project.id, async (room) => {
    const kept = contentOf(room.doc);
    await keep(kept);
    // Someone may have edited while that was stored.
    const last = contentOf(room.doc);
    const cause = { author, note: `Restored ${restored}` };
    await Promise.all([
      room.edit(cause, client, (doc) => writeContent(doc, contentOf(documentFrom(state)))),
      hashOf(last) !== hashOf(kept) && keep(last),
    ]);
  });
}

export const versionRoutes: Route[] = [
  POST("/api/projects/:id/versions", "edit", {
    summary: "Name the design as it is now. A version can never be changed",
    body: z.object({ name: nameSchema, as: actingSchema.shape.as }),
    answer: idAnswer.extend({ hash: z.string() }),
    async handle(c, given) {
      const { db, rooms, subjects, notifier, log, project } = given;
      const { name, as } = await given.body();
      const author = authorOf(given, as);
      const content = await rooms.use(project.id, ({ doc }) => contentOf(doc));
      const version = { id: newId(), name, by: author.name, hash: hashOf(content), at: new Date() };
      const state = Y.encodeStateAsUpdate(documentOf(content));
      await db.insert(versions).values({ ...version, projectId: project.id, state });
      // Built now, while the worker has its parts. If that fails, whoever first opens the version builds it.
      subjects.of(project.id, version).catch((error) => log.info({ error }, "A version was not built"));
      await notifier.tell(project, author, { topic: "versions", did: `named the version ${name}` });
      return c.json({ id: version.id, hash: version.hash });
    },
  }),
  GET("/api/projects/:id/versions", "view", {
    summary:
      "The versions, newest first, with their decisions. `current` ones are the live design, whatever it is now called",
    answer: z.array(versionSchema.extend({ current: z.boolean() })),
    async handle(c, { db, rooms, project }) {
      const all = await describeVersions(db, project.id);
      const live = all.length > 0 && (await rooms.use(project.id, ({ doc }) => designHashOf(contentOf(doc))));
      return c.json(all.map((version) => ({ ...version, current: version.design === live })));
    },
  }),
  POST("/api/projects/:id/versions/:version/restore", "edit", {
    summary: "Make the live design that version's again, as a new change",
    body: actingSchema,
    answer: idAnswer,
    async handle(c, given) {
      const version = await versionIn(c, given);
      await restore(c, given, await stateOf(given.db, version), version.name);
      return c.json({ id: version.id });
    },
  }),
  GET("/api/projects/:id/replaced", "edit", {
    summary: "The designs that restores have replaced and that no version had, newest first",
    answer: z.array(replacedSchema),
    handle: async (c, { db, project }) => c.json(await listReplaced(db, project.id)),
  }),
  POST("/api/projects/:id/replaced/:hash/restore", "edit", {
    summary: "Make a replaced design the live one again, as a new change",
    body: actingSchema,
    async handle(c, given) {
      const state = await replacedState(given.db, given.project.id, paramOf(c, "hash"));
      if (!state) throw notFound("This project has no such replaced design.");
      await restore(c, given, state, "a replaced design");
      return c.json({});
    },
  }),
];
