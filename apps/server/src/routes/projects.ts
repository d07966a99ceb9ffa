import { applyProposal, initDocument, readDesign, setProduct } from "@toolroom/document";
import * as Y from "yjs";
import { z } from "zod";
import { bodyOf, nameSchema } from "../http/input.ts";
import type { Route } from "../http/route.ts";
import type { Services } from "../services.ts";
import { type StoredFile, storeFile } from "../storage/assets.ts";
import { newId } from "../storage/ids.ts";
import { createProject, listProjects, markDeleted } from "../storage/projects.ts";

const newProjectSchema = z.object({ name: nameSchema, sample: z.boolean("must be true or false").optional() });

/** Puts the sample product in the document, and a whole mould around it. */
async function designSample(id: string, doc: Y.Doc, { db, workers, catalog }: Services): Promise<StoredFile> {
  const solids = workers.solidsFor(id);
  const sample = await solids.run("sample", undefined);
  const file = await storeFile(db, sample);
  setProduct(doc, catalog, { asset: file.hash, fileName: sample.fileName, unit: sample.unit });
  applyProposal(doc, await solids.run("propose", { design: readDesign(doc) }, { assets: async () => sample.bytes }));
  return file;
}

export const projectRoutes: Route[] = [
  {
    method: "GET",
    path: "/api/projects",
    needs: "account",
    handle: async (c, { db, session }) => c.json(await listProjects(db, session.userId)),
  },
  {
    method: "POST",
    path: "/api/projects",
    needs: "account",
    async handle(c, given) {
      const { name, sample } = await bodyOf(c, newProjectSchema);
      const id = newId();
      const doc = new Y.Doc();
      initDocument(doc, name);
      const files = sample ? [await designSample(id, doc, given)] : [];
      const state = Y.encodeStateAsUpdate(doc);
      await createProject(given.db, { id, ownerId: given.session.userId, name, state, files });
      return c.json({ id });
    },
  },
  {
    method: "GET",
    path: "/api/projects/:id",
    needs: "view",
    handle: (c, { project, role }) => c.json({ id: project.id, name: project.name, role }),
  },
  {
    method: "DELETE",
    path: "/api/projects/:id",
    needs: "owner",
    async handle(c, { db, grants, project }) {
      await markDeleted(db, project.id);
      await grants.changed(project.id);
      return c.json({ id: project.id });
    },
  },
];
