import { designAlone } from "@toolroom/assembly";
import { MAX_PRICES_BYTES, MAX_UPLOAD_BYTES } from "@toolroom/catalog";
import { fileSlug } from "@toolroom/formats";
import {
  baseFamilySchema,
  encodeMesh,
  gradeSchema,
  InputError,
  itemSchema,
  partSchema,
  plasticFrom,
  supplierOf,
  TEAM_SUPPLIER,
} from "@toolroom/model";
import { HTTPException } from "hono/http-exception";
import { packDesign } from "../builds/packed-design.ts";
import { DELETE, GET, POST } from "../http/define.ts";
import { nameSchema, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { meshesToDraw } from "../review/coarse.ts";
import { addEntry, putEntries, readLibrary, removeEntry } from "../storage/library.ts";

const newBaseSchema = baseFamilySchema.omit({ supplier: true, type: true }).extend({ name: nameSchema });

const previewSchema = partSchema
  .pick({ size: true, variant: true, subtype: true, alterations: true, params: true })
  .extend({ item: itemSchema });

async function removed(c: Call, removing: Promise<boolean>): Promise<Response> {
  if (await removing) return c.json({});
  throw notFound("The library has no such entry.");
}

/** The library is that of the project's organisation, and serves all its projects. */
export const libraryRoutes: Route[] = [
  GET("/api/projects/:id/library", "edit", {
    summary: "The organisation's saved bases, uploaded items, grades of plastic and makers' tables",
    handle: async (c, { db, project }) => c.json(await readLibrary(db, project.ownerId)),
  }),
  POST("/api/projects/:id/library/bases", "owner", {
    summary: "Save a base",
    body: newBaseSchema,
    async handle(c, { body, db, project }) {
      const base = await body();
      const type = fileSlug(base.name);
      if (await addEntry(db, project.ownerId, "base", type, { ...base, supplier: TEAM_SUPPLIER, type }))
        return c.json({ supplier: TEAM_SUPPLIER, type });
      throw new HTTPException(409, {
        message: `The library already has a base named like "${base.name}". Choose another name, or remove that one.`,
      });
    },
  }),
  DELETE("/api/projects/:id/library/bases/:type", "owner", {
    summary: "Remove a saved base",
    handle: (c, { db, project }) => removed(c, removeEntry(db, project.ownerId, "base", paramOf(c, "type"))),
  }),
  POST("/api/projects/:id/library/items", "owner", {
    summary: "Upload catalogue items",
    body: "application/zip",
    maxBytes: MAX_UPLOAD_BYTES,
    async handle(c, { db, catalog, workers, project }) {
      const zip = new Uint8Array(await c.req.arrayBuffer());
      const items = await workers.reader.run("items", {
        zip,
        reservedSuppliers: catalog.items.map(({ id }) => supplierOf(id)),
      });
      await putEntries(
        db,
        project.ownerId,
        "item",
        items.map((item) => [item.id, item]),
      );
      return c.json({ items: items.map(({ id }) => id) });
    },
  }),
  DELETE("/api/projects/:id/library/items/:supplier/:name", "owner", {
    summary: "Remove an uploaded item",
    handle: (c, { db, project }) =>
      removed(c, removeEntry(db, project.ownerId, "item", `${paramOf(c, "supplier")}/${paramOf(c, "name")}`)),
  }),
  POST("/api/projects/:id/library/grades", "owner", {
    summary: "Add a grade of plastic, or replace the one of its name",
    body: gradeSchema,
    async handle(c, { body, db, catalog, project }) {
      const grade = await body();
      const { name, source } = plasticFrom(grade, catalog.plastics);
      await putEntries(db, project.ownerId, "grade", [[name.toLowerCase(), grade]]);
      return c.json({ name, source });
    },
  }),
  DELETE("/api/projects/:id/library/grades/:name", "owner", {
    summary: "Remove a grade",
    handle: (c, { db, project }) =>
      removed(c, removeEntry(db, project.ownerId, "grade", paramOf(c, "name").toLowerCase())),
  }),
  POST("/api/projects/:id/library/prices/:name", "owner", {
    summary: "Import a maker's table, or replace the one of its name",
    body: "text/csv",
    maxBytes: MAX_PRICES_BYTES,
    async handle(c, { db, workers, project }) {
      const bytes = new Uint8Array(await c.req.arrayBuffer());
      const table = await workers.reader.run("prices", { fileName: paramOf(c, "name"), bytes });
      await putEntries(db, project.ownerId, "prices", [[table.maker.toLowerCase(), table]]);
      return c.json({ maker: table.maker, rows: Object.keys(table.offers).length });
    },
  }),
  DELETE("/api/projects/:id/library/prices/:name", "owner", {
    summary: "Remove a maker's table",
    handle: (c, { db, project }) =>
      removed(c, removeEntry(db, project.ownerId, "prices", paramOf(c, "name").toLowerCase())),
  }),
  POST("/api/projects/:id/library/preview", "edit", {
    summary: "The mesh of one item by itself",
    body: previewSchema,
    answer: "application/octet-stream",
    async handle(c, given) {
      const { workers, project } = given;
      const { item, params, ...choice } = await given.body();
      const input = { design: packDesign(designAlone(item, choice, params)), known: [] };
      const result = await workers.solidsFor(project.id).run("build", input, { assets: async () => undefined });
      const mesh = result?.meshes.get(result.build.parts[0]?.mesh);
      if (!mesh) throw new InputError(result?.build.findings[0]?.message ?? `${item.name} has no solid of its own.`);
      const [drawn] = await meshesToDraw(given, [mesh]);
      return c.body(encodeMesh(drawn), 200, { "Content-Type": "application/octet-stream" });
    },
  }),
];
