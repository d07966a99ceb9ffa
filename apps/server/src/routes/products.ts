import { readDesign, readDraft } from "@toolroom/document";
import {
  BODY_NUMBERS,
  bodyNumbers,
  InputError,
  idSchema,
  type ProductFile,
  TOLERANCE,
  UNITS,
  type Unit,
} from "@toolroom/model";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { ownDesign } from "../builds/own-design.ts";
import { proposeOn } from "../builds/proposing.ts";
import { POST } from "../http/define.ts";
import { nameSchema, notFound, parse } from "../http/input.ts";
import { longJson } from "../http/long-file.ts";
import { answerReading } from "../http/reading.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import type { Services } from "../services.ts";
import { grantAsset, projectAssets, storeFile } from "../storage/assets.ts";
import { readLibrary } from "../storage/library.ts";

const MAX_UPLOAD_BYTES = 200 * 1024 * 1024;

const units = Object.keys(UNITS) as Unit[];
const toleranceRange = `must be from ${TOLERANCE.least} to ${TOLERANCE.most} mm`;
const readingSchema = z.object({
  name: nameSchema,
  unit: z.enum(units, `must be one of ${units.join(", ")}`).optional(),
  tolerance: z.coerce
    .number(toleranceRange)
    .min(TOLERANCE.least, toleranceRange)
    .max(TOLERANCE.most, toleranceRange)
    .optional(),
});
const surfaceSchema = readingSchema.pick({ name: true });
const choiceSchema = readingSchema.extend({
  bodies: z.string().regex(BODY_NUMBERS, "must be body numbers, counted from 1, such as 2 or 1,2").optional(),
});

const revisionSchema = choiceSchema.extend({ product: idSchema.optional() });

function settingsOf(c: Call) {
  const { name, ...settings } = parse(readingSchema, c.req.query());
  return { fileName: name, ...settings };
}

const isHash = (text: string) => /^[0-9a-f]{64}$/.test(text);
const noSuchFile = () => notFound("This project has no such file. Upload it again.");

/** A stored file of the project, and the bodies that the query chooses from it. */
async function choiceOf(c: Call, assets: ReturnType<typeof projectAssets>) {
  const { bodies } = parse(choiceSchema, c.req.query());
  const source = { ...settingsOf(c), asset: paramOf(c, "hash") };
  if (!isHash(source.asset) || !(await assets.has(source.asset))) throw noSuchFile();
  return { source, chosen: bodies === undefined ? undefined : bodyNumbers(bodies) };
}

/** Makes a file the project's, and gives its hash. */
async function keep({ db, rooms, project }: Services & Grant, file: ProductFile): Promise<string> {
  const stored = await storeFile(db, file);
  await grantAsset(db, project.id, stored);
  // The design may already name this file.
  await rooms.use(project.id, ({ builder }) => builder.invalidate());
  return stored.hash;
}

export const productRoutes: Route[] = [
  POST("/api/projects/:id/assets", "edit", {
    summary: "Upload a product file, and read it",
    query: readingSchema,
    body: "application/octet-stream",
    maxBytes: MAX_UPLOAD_BYTES,
    async handle(c, given) {
      const file = { ...settingsOf(c), bytes: new Uint8Array(await c.req.arrayBuffer()) };
      return answerReading(c, given, file, () => keep(given, file));
    },
  }),
  POST("/api/projects/:id/surfaces", "edit", {
    summary: "Upload a STEP file of faces for the halves to meet on",
    query: surfaceSchema,
    body: "application/octet-stream",
    maxBytes: MAX_UPLOAD_BYTES,
    async handle(c, given) {
      const { name: fileName } = parse(surfaceSchema, c.req.query());
      const file = { fileName, bytes: new Uint8Array(await c.req.arrayBuffer()) };
      await given.workers.reader.run("surface", file, { signal: c.req.raw.signal });
      return c.json({ asset: await keep(given, file) });
    },
  }),
  POST("/api/projects/:id/assets/:hash/reading", "edit", {
    summary: "Read a stored file again, with another unit or tolerance",
    query: readingSchema,
    async handle(c, given) {
      const [settings, asset] = [settingsOf(c), paramOf(c, "hash")];
      const bytes = isHash(asset) && (await projectAssets(given.db, given.project.id).read(asset));
      if (!bytes) throw noSuchFile();
      return answerReading(c, given, { ...settings, bytes }, async () => asset);
    },
  }),
  POST("/api/projects/:id/assets/:hash/bodies", "edit", {
    summary: "A stored file's bodies, refused if those that are chosen cannot be one product",
    query: choiceSchema,
    async handle(c, { db, workers, project }) {
      const assets = projectAssets(db, project.id);
      const choice = await choiceOf(c, assets);
      return c.json(await workers.solidsFor(project.id).run("bodies", choice, { assets: assets.read }));
    },
  }),
  POST("/api/projects/:id/assets/:hash/revision", "edit", {
    summary: "What keeps the design in place when this file replaces its product",
    query: revisionSchema,
    async handle(c, { db, rooms, workers, project }) {
      const assets = projectAssets(db, project.id);
      const choice = await choiceOf(c, assets);
      const { design } = await ownDesign(await rooms.use(project.id, ({ doc }) => readDesign(doc)), assets);
      const likeness = await workers
        .solidsFor(project.id)
        .run(
          "revise",
          { design, ...choice, product: parse(revisionSchema, c.req.query()).product },
          { assets: assets.read },
        );
      return c.json(likeness ?? {});
    },
  }),
  POST("/api/projects/:id/proposal", "edit", {
    summary: "Propose a mould for the design",
    body: z.object({ base: nameSchema.optional(), edit: z.base64("must be base64").optional() }),
    async handle(c, { body, db, log, rooms, workers, project }) {
      const { base, edit } = await body();
      const assets = projectAssets(db, project.id);
      const wanted = await rooms.use(project.id, ({ doc }) =>
        edit ? readDraft(doc, Buffer.from(edit, "base64")) : readDesign(doc),
      );
      const { design, missing } = await ownDesign(wanted, assets);
      if (missing.length > 0) throw new InputError(missing[0].message);
      const { bases } = await readLibrary(db, project.ownerId);
      return longJson(c, log, async (onStage, signal) => {
        const context = { assets: assets.read, onStage, signal };
        return JSON.stringify(await proposeOn(workers.solidsFor(project.id), { design, base, bases }, context));
      });
    },
  }),
];
