import { readDesign } from "@toolroom/document";
import { InputError, UNITS, type Unit } from "@toolroom/model";
import { z } from "zod";
import { ownDesign } from "../builds/own-design.ts";
import { bodyOf, nameSchema, parse } from "../http/input.ts";
import type { Route } from "../http/route.ts";
import { grantAsset, projectAssets, storeFile } from "../storage/assets.ts";
import { readLibrary } from "../storage/library.ts";

const units = Object.keys(UNITS) as Unit[];
const uploadSchema = z.object({
  name: nameSchema,
  unit: z.enum(units, `must be one of ${units.join(", ")}`).optional(),
});
const proposalSchema = z.object({ base: nameSchema.optional() });

export const productRoutes: Route[] = [
  {
    method: "POST",
    path: "/api/projects/:id/assets",
    needs: "edit",
    maxBytes: 200 * 1024 * 1024,
    async handle(c, { db, rooms, workers, project }) {
      const { name, unit } = parse(uploadSchema, c.req.query());
      const file = { bytes: new Uint8Array(await c.req.arrayBuffer()), fileName: name, unit };
      const summary = await workers.solidsFor(project.id).run("inspect", file);
      const stored = await storeFile(db, file);
      await grantAsset(db, project.id, stored);
      // The design may already name this file.
      await rooms.use(project.id, ({ builder }) => builder.invalidate());
      return c.json({ asset: stored.hash, summary });
    },
  },
  {
    method: "POST",
    path: "/api/projects/:id/proposal",
    needs: "edit",
    async handle(c, { db, rooms, workers, project }) {
      const { base } = await bodyOf(c, proposalSchema);
      const assets = projectAssets(db, project.id);
      const { design, missing } = await ownDesign(await rooms.use(project.id, ({ doc }) => readDesign(doc)), assets);
      if (missing.length > 0) throw new InputError(missing[0].message);
      const { bases } = await readLibrary(db, project.ownerId);
      return c.json(
        await workers.solidsFor(project.id).run("propose", { design, base, bases }, { assets: assets.read }),
      );
    },
  },
];
