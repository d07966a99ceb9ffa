import { applyProposal, contentOf, initDocument, readDesign, setPlastic, setProduct } from "@toolroom/document";
import { InputError, projectAccessSchema, projectRowSchema, USUAL_PLASTIC } from "@toolroom/model";
import * as Y from "yjs";
import { z } from "zod";
import type { Session } from "../access/auth.ts";
import { authorOf } from "../access/scope.ts";
import { proposeOn } from "../builds/proposing.ts";
import { DELETE, GET, POST } from "../http/define.ts";
import { idAnswer, nameSchema, notFound } from "../http/input.ts";
import type { Route } from "../http/route.ts";
import type { Services } from "../services.ts";
import { type StoredFile, storeFile } from "../storage/assets.ts";
import { parentOf } from "../storage/branches.ts";
import { newId } from "../storage/ids.ts";
import { createOrganisation, organisationsOf, teamOf } from "../storage/organisations.ts";
import {
  copyProject,
  createProject,
  isThumbnail,
  listProjects,
  MAX_THUMBNAIL_BYTES,
  markDeleted,
  readThumbnail,
  writeThumbnail,
} from "../storage/projects.ts";

const newProjectSchema = z.object({
  name: nameSchema,
  sample: z.boolean("must be true or false").optional(),
  organisation: z.string("must be an organisation's id").optional(),
});

/** Where a new project goes: as asked, or else to the first organisation in which the account can make one. */
async function homeFor({ db, access }: Services, session: Session, asked: string | undefined): Promise<string> {
  const home = asked ?? (await organisationsOf(db, session.userId)).find(({ role }) => role !== "view")?.id;
  if (home === undefined) {
    await access.toFound(session);
    return createOrganisation(db, session.userId, teamOf(session.name));
  }
  await access.asMember(session, home, "manage");
  return home;
}

/** Puts the sample product in the document, and a whole mould around it. */
async function designSample(id: string, doc: Y.Doc, { db, workers, catalog }: Services): Promise<StoredFile> {
  const solids = workers.solidsFor(id);
  const sample = await solids.run("sample", undefined);
  const file = await storeFile(db, sample);
  setProduct(doc, catalog, { asset: file.hash, fileName: sample.fileName, unit: sample.unit });
  setPlastic(doc, catalog, USUAL_PLASTIC);
  applyProposal(doc, await proposeOn(solids, { design: readDesign(doc) }, { assets: async () => sample.bytes }));
  return file;
}

export const projectRoutes: Route[] = [
  GET("/api/projects", "account", {
    summary: "The projects of the account's organisations, last changed first",
    answer: z.array(projectRowSchema),
    handle: async (c, { db, session }) => c.json(await listProjects(db, session.userId)),
  }),
  POST("/api/projects", "account", {
    summary: "Make a project: empty, or the sample product in a whole mould",
    body: newProjectSchema,
    answer: idAnswer,
    async handle(c, given) {
      const { name, sample, organisation } = await given.body();
      const ownerId = await homeFor(given, given.session, organisation);
      const id = newId();
      const doc = new Y.Doc();
      initDocument(doc, name);
      const files = sample ? [await designSample(id, doc, given)] : [];
      await createProject(given.db, { id, ownerId, name, state: Y.encodeStateAsUpdate(doc), files });
      return c.json({ id });
    },
  }),
  GET("/api/projects/:id", "open", {
    summary: "The project's name, and what the caller may do in it",
    answer: projectAccessSchema,
    async handle(c, given) {
      const { db, project, role, rights, link } = given;
      const branchOf = link ? undefined : await parentOf(db, project.id);
      const caller = authorOf(given).id;
      return c.json({
        id: project.id,
        name: project.name,
        role,
        rights,
        caller,
        label: link?.label ?? undefined,
        branchOf,
      });
    },
  }),
  DELETE("/api/projects/:id", "manage", {
    summary: "Move a project to the bin and close its sockets",
    answer: idAnswer,
    async handle(c, { db, grants, project }) {
      await markDeleted(db, project.id);
      await grants.changed(project.id);
      return c.json({ id: project.id });
    },
  }),
  POST("/api/projects/:id/duplicate", "manage", {
    summary: "Copy the design and its files, with no history, comments or links",
    body: z.object({ name: nameSchema.optional() }),
    answer: idAnswer,
    async handle(c, { body, db, rooms, project }) {
      const { name = `${project.name.slice(0, 190)} (copy)` } = await body();
      const content = await rooms.use(project.id, ({ doc }) => contentOf(doc));
      return c.json({ id: await copyProject(db, project, content, name) });
    },
  }),
  POST("/api/projects/:id/thumbnail", "edit", {
    maxBytes: MAX_THUMBNAIL_BYTES,
    summary: "Set the picture in the project list",
    body: "image/png",
    async handle(c, { db, project }) {
      const png = new Uint8Array(await c.req.arrayBuffer());
      if (!isThumbnail(png)) throw new InputError("A thumbnail must be a PNG.");
      await writeThumbnail(db, project.id, png);
      return c.json({});
    },
  }),
  GET("/api/projects/:id/thumbnail", "view", {
    summary: "The picture in the project list",
    answer: "image/png",
    async handle(c, { db, project }) {
      const png = await readThumbnail(db, project.id);
      if (!png) throw notFound("This project has no picture yet.");
      return c.body(new Uint8Array(png), 200, { "Content-Type": "image/png" });
    },
  }),
];
