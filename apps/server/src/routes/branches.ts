import {
  type Content,
  contentOf,
  documentOf,
  hashOf,
  mergeContent,
  mergesOf,
  readDesign,
  readName,
  withName,
  writeContent,
} from "@toolroom/document";
import { branchSchema, type MergePreview, MOULD_ID, mergePreviewSchema } from "@toolroom/model";
import { HTTPException } from "hono/http-exception";
import * as Y from "yjs";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { authorOf } from "../access/scope.ts";
import { GET, POST } from "../http/define.ts";
import { clientSchema, idAnswer, nameSchema, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { tellChanges } from "../review/changes.ts";
import { documentFrom } from "../review/subjects.ts";
import type { Services } from "../services.ts";
import { grantAsset } from "../storage/assets.ts";
import { listBranches, listMerges } from "../storage/branches.ts";
import { newId } from "../storage/ids.ts";
import { copyProject, filesOf } from "../storage/projects.ts";
import { branches, merges } from "../storage/schema-review.ts";
import { stateOf } from "../storage/versions.ts";
import { versionIn } from "./versions.ts";

const MERGE = "/api/projects/:id/branches/:branch/merge";
const mergeSchema = z.object({
  stamp: z.string("must be that of the preview"),
  /** The conflicts in which the branch is to win. */
  take: z.array(z.string()).default([]),
  client: clientSchema,
});

const contentIn = (state: Uint8Array): Content => contentOf(documentFrom(state));
const stateFor = (content: Content): Uint8Array => Y.encodeStateAsUpdate(documentOf(content));

/** Those that no undo or restore has taken out of the document. */
const standingIn = <Merge extends { id: string }>(doc: Y.Doc, all: Merge[]): Merge[] =>
  all.filter(({ id }) => mergesOf(doc).has(id));

/** A branch as it is now, and its merge into a document. */
async function branchIn(c: Call, { db, rooms, project }: Services & Grant) {
  const [branch] = await listBranches(db, project.id, [paramOf(c, "branch")]);
  if (!branch) throw notFound("This project has no such branch.");
  const theirs = await rooms.use(branch.id, ({ doc }) => contentOf(doc));
  const earlier = await listMerges(db, branch.id);
  function into(doc: Y.Doc, take: string[] = []) {
    // As much of the branch as this document has been given.
    const base = standingIn(doc, earlier).reduce(
      (given, { before, after }) => mergeContent(contentIn(before), given, contentIn(after)).merged,
      contentIn(branch.base),
    );
    // A branch has a name of its own, which is no change to the design.
    const [from, ours, other] = [base, contentOf(doc), theirs].map((content) => withName(content, readName(doc)));
    const stamp = [from, ours, other].map((content) => hashOf(content)).join("");
    return { base, stamp, ...mergeContent(from, ours, other, new Set(take)) };
  }
  return { ...branch, theirs, into };
}

export const branchRoutes: Route[] = [
  POST("/api/projects/:id/versions/:version/branches", "manage", {
    summary: "Start a project from this version, to try an alternative",
    body: z.object({ name: nameSchema }),
    answer: idAnswer,
    async handle(c, given) {
      const { db, rooms, project } = given;
      const { name } = await given.body();
      const base = await stateOf(db, await versionIn(c, given));
      const id = await db.transaction(async (tx) => {
        const projectId = await copyProject(tx, project, contentIn(base), name);
        await tx.insert(branches).values({ projectId, parent: project.id, base });
        return projectId;
      });
      rooms.tell(project.id, "versions");
      return c.json({ id });
    },
  }),
  GET("/api/projects/:id/branches", "member", {
    summary: "The projects that were branched from this one",
    answer: z.array(branchSchema),
    async handle(c, { db, rooms, project }) {
      const told = [];
      for (const { id, name, mergedAt } of await listBranches(db, project.id)) {
        const all = await listMerges(db, id);
        const last = await rooms.use(project.id, ({ doc }) => standingIn(doc, all).at(-1));
        told.push({ id, name, mergedAt: last?.at ?? mergedAt });
      }
      return c.json(told);
    },
  }),
  GET(MERGE, "member", {
    summary: "What merging a branch would change, and where both sides have changed the same thing",
    answer: mergePreviewSchema,
    async handle(c, given) {
      const { rooms, subjects, catalog, project } = given;
      const { into } = await branchIn(c, given);
      const { measurements } = await subjects.of(project.id);
      const measured = (content: Content) => ({ design: readDesign(documentOf(content)), measurements });
      const preview = await rooms.use(project.id, ({ doc }): MergePreview => {
        const { stamp, merged, disputes } = into(doc);
        const kept = measured(merged);
        const disputed = disputes.length ? tellChanges(kept, measured(into(doc, disputes).merged), catalog) : [];
        const conflicts = disputes.map((key) => ({
          key,
          changes: disputed.filter(
            ({ object, path }) => key === (object === MOULD_ID ? keyOf(path) : `objects/${object}`),
          ),
        }));
        return { stamp, changes: tellChanges({ design: readDesign(doc), measurements }, kept, catalog), conflicts };
      });
      return c.json(preview);
    },
  }),
  POST(MERGE, "manage", {
    summary: "Merge a branch as one new change. 409 if either side has changed since the preview",
    body: mergeSchema,
    answer: idAnswer,
    async handle(c, given) {
      const { db, rooms, notifier, project } = given;
      const { stamp, take, client } = await given.body();
      const { id, name, theirs, into } = await branchIn(c, given);
      const author = authorOf(given);
      function previewed(doc: Y.Doc) {
        const merge = into(doc, take);
        if (merge.stamp === stamp) return merge;
        throw new HTTPException(409, {
          message: "The design or the branch has changed. Look at the difference again.",
        });
      }
      await rooms.use(project.id, async (room) => {
        const row = { branch: id, id: newId(), before: stateFor(previewed(room.doc).base), after: stateFor(theirs) };
        // Neither counts until the edit is made, so a failure in between leaves the branch unmerged.
        await db.insert(merges).values(row);
        for (const file of await filesOf(db, id)) await grantAsset(db, project.id, file);
        await room.edit({ author, note: `Merged ${name}` }, client, (doc) => {
          writeContent(doc, previewed(doc).merged);
          mergesOf(doc).set(row.id, true);
        });
      });
      await notifier.tell(project, author, { topic: "versions", did: `merged ${name}` });
      return c.json({ id });
    },
  }),
];

/** The entry of the document behind a change to the whole project. */
const keyOf = (path = ""): string =>
  path.startsWith("items.") ? path.replace(".", "/") : `meta/${path.split(".")[0]}`;
