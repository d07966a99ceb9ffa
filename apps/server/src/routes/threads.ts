import { assembleAsBuilt } from "@toolroom/assembly";
import { readDesign } from "@toolroom/document";
import {
  awaitsVerdict,
  discussionSchema,
  InputError,
  partyOf,
  pinSchema,
  savedViewSchema,
  suggestionAt,
} from "@toolroom/model";
import { eq } from "drizzle-orm";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { authorOf, threadsOf } from "../access/scope.ts";
import { GET, POST } from "../http/define.ts";
import { idAnswer, notFound, proseSchema } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { assigneesFor, discussionFor } from "../review/discussion.ts";
import { partsFor, subjectFor } from "../review/scene.ts";
import { share, unshare } from "../review/sharing.ts";
import { accept, suggest, suggestionText, valueAt } from "../review/suggestions.ts";
import type { Services } from "../services.ts";
import { newId } from "../storage/ids.ts";
import { comments, threads } from "../storage/schema-review.ts";
import { findThread, type ThreadRow } from "../storage/threads.ts";
import { actingSchema } from "./versions.ts";

const THREADS = "/api/projects/:id/threads";
const { as } = actingSchema.shape;
const newThreadSchema = z
  .object({
    pin: pinSchema,
    view: savedViewSchema.optional(),
    text: proseSchema.default(""),
    suggestion: z.object({ path: z.string(), value: z.number("must be a number") }).optional(),
    as,
  })
  .refine(({ text, suggestion }) => text || suggestion, { path: ["text"], error: "must not be empty" });
const verdictSchema = actingSchema.extend({
  accept: z.boolean("must be true or false"),
  from: z.number("must be a number").optional().describe("The value to replace, if it is not the suggestion's own"),
});

async function threadIn(c: Call, given: Services & Grant): Promise<ThreadRow> {
  const thread = await findThread(given.db, given.project.id, threadsOf(given), paramOf(c, "thread"));
  if (!thread) throw notFound("There is no such thread.");
  return thread;
}

async function assignment(given: Services & Grant, thread: ThreadRow, assignee: string | null) {
  if (assignee === null) return { did: "unassigned a thread", set: { assignee } };
  const { all, suppliers } = await assigneesFor(given.db, given);
  const named = all.find(({ id }) => id === assignee);
  if (!named) throw new InputError("There is nobody with that id to assign it to.");
  if (suppliers.some(({ id }) => id === assignee) && thread.link !== assignee)
    throw new InputError(`${named.name} cannot read this thread. An editor has to share it with them first.`);
  return { did: `assigned a thread to ${named.name}`, set: { assignee } };
}

export const threadRoutes: Route[] = [
  GET(THREADS, "discuss", {
    summary: "The threads that the caller takes part in, and whom they can be assigned to",
    answer: discussionSchema,
    handle: async (c, given) => c.json(await discussionFor(given)),
  }),
  POST(THREADS, "discuss", {
    summary: "Pin a comment on a part, or suggest a value for it",
    body: newThreadSchema,
    answer: idAnswer,
    async handle(c, given) {
      const { db, notifier, project, link } = given;
      const { pin, view, text, suggestion: wish, as } = await given.body();
      const subject = await subjectFor(given);
      const channels = given.rights.includes("view") ? subject.build.channels : [];
      const part = [...partsFor(subject, link), ...channels].find(({ id }) => id === pin.part);
      if (!part) throw new InputError("There is no such part here to pin it on.");
      const suggestion = wish && suggest(subject.assembly, part.id, wish.path, wish.value);
      const [id, author] = [newId(), authorOf(given, as)];
      const supplier = link && threadsOf(given) ? { link: link.id, party: partyOf(link) } : {};
      await db.transaction(async (tx) => {
        await tx
          .insert(threads)
          .values({ id, projectId: project.id, pin: { ...pin, box: part.box }, view, suggestion, ...supplier });
        await tx.insert(comments).values({ threadId: id, name: author.name, text, link: threadsOf(given) });
      });
      const did = suggestion
        ? `suggested for ${part.name}: ${suggestionText(suggestion)}`
        : `commented on ${part.name}`;
      await notifier.tell(project, author, { topic: "threads", did, words: text, thread: id });
      return c.json({ id });
    },
  }),
  POST(`${THREADS}/:thread/comments`, "discuss", {
    summary: "Reply in a thread",
    body: z.object({ text: proseSchema.min(1, "must not be empty"), as }),
    answer: idAnswer,
    async handle(c, given) {
      const { text, as } = await given.body();
      const [{ id }, author] = [await threadIn(c, given), authorOf(given, as)];
      await given.db.insert(comments).values({ threadId: id, name: author.name, text, link: threadsOf(given) });
      await given.notifier.tell(given.project, author, { topic: "threads", did: "replied", words: text, thread: id });
      return c.json({ id });
    },
  }),
  POST(`${THREADS}/:thread`, "discuss", {
    summary: "Resolve, reopen or assign a thread",
    body: z.object({ resolved: z.boolean().optional(), assignee: z.string().nullish(), as }),
    answer: idAnswer,
    async handle(c, given) {
      const { resolved, assignee, as } = await given.body();
      const thread = await threadIn(c, given);
      const steps = [
        ...(assignee === undefined ? [] : [await assignment(given, thread, assignee)]),
        ...(resolved === undefined
          ? []
          : [{ did: `${resolved ? "resolved" : "reopened"} a thread`, set: { resolved } }]),
      ];
      for (const { did, set } of steps) {
        await given.db.update(threads).set(set).where(eq(threads.id, thread.id));
        await given.notifier.tell(given.project, authorOf(given, as), { topic: "threads", did, thread: thread.id });
      }
      return c.json({ id: thread.id });
    },
  }),
  POST(`${THREADS}/:thread/sharing`, "manage", {
    summary: "Let one supplier's link read a thread and reply in it, or with null take that back",
    body: z.object({ link: z.string("must be a supplier's link, or null").nullable() }),
    answer: idAnswer,
    async handle(c, given) {
      const { link } = await given.body();
      const thread = await threadIn(c, given);
      const did = await (link === null ? unshare(given, thread) : share(given, thread, link));
      await given.notifier.tell(given.project, authorOf(given), { topic: "threads", did, thread: thread.id });
      return c.json({ id: thread.id });
    },
  }),
  POST(`${THREADS}/:thread/suggestion`, "edit", {
    summary: "Accept a thread's suggestion, which sets the value, or decline it",
    body: verdictSchema,
    answer: idAnswer,
    async handle(c, given) {
      const { db, rooms, subjects, notifier, catalog, project } = given;
      const { accept: accepts, from, client, as } = await given.body();
      const { build, assembly } = await subjects.of(project.id);
      const { id, pin, party, suggestion: stored } = await threadIn(c, given);
      if (!stored || !awaitsVerdict(suggestionAt(stored, valueAt(assembly, pin.part, stored.path))))
        throw new HTTPException(409, { message: "This thread has no open suggestion." });
      const suggestion = accepts && from !== undefined ? { ...stored, from } : stored;
      const author = authorOf(given, as);
      const cause = { author, note: `Accepted a suggestion${party ? ` from ${party}` : ""}` };
      if (accepts)
        await rooms.use(project.id, (room) =>
          room.edit(cause, client, (doc) =>
            accept(doc, assembleAsBuilt(readDesign(doc), catalog, build), pin.part, suggestion),
          ),
        );
      const state = accepts ? "accepted" : "declined";
      await db
        .update(threads)
        .set({ suggestion: { ...suggestion, state, by: author.name } })
        .where(eq(threads.id, id));
      await notifier.tell(project, author, {
        topic: "threads",
        did: `${state} ${suggestionText(suggestion)}`,
        thread: id,
      });
      return c.json({ id });
    },
  }),
];
