import { fileSlug } from "@toolroom/engine";
import { baseFamilySchema, TEAM_SUPPLIER } from "@toolroom/model";
import { HTTPException } from "hono/http-exception";
import { bodyOf, nameSchema } from "../http/input.ts";
import { paramOf, type Route } from "../http/route.ts";
import { addEntry, readLibrary, removeEntry } from "../storage/library.ts";

const newBaseSchema = baseFamilySchema.omit({ supplier: true, type: true }).extend({ name: nameSchema });

/** The library is that of the project's owner, and serves all their projects. */
export const libraryRoutes: Route[] = [
  {
    method: "GET",
    path: "/api/projects/:id/library",
    needs: "edit",
    handle: async (c, { db, project }) => c.json(await readLibrary(db, project.ownerId)),
  },
  {
    method: "POST",
    path: "/api/projects/:id/library/bases",
    needs: "owner",
    async handle(c, { db, project }) {
      const base = await bodyOf(c, newBaseSchema);
      const type = fileSlug(base.name);
      if (await addEntry(db, project.ownerId, "base", type, { ...base, supplier: TEAM_SUPPLIER, type }))
        return c.json({ supplier: TEAM_SUPPLIER, type });
      throw new HTTPException(409, {
        message: `The library already has a base named like "${base.name}". Choose another name, or remove that one.`,
      });
    },
  },
  {
    method: "DELETE",
    path: "/api/projects/:id/library/bases/:type",
    needs: "owner",
    async handle(c, { db, project }) {
      const type = paramOf(c, "type");
      if (await removeEntry(db, project.ownerId, "base", type)) return c.json({ type });
      throw new HTTPException(404, { message: "The library has no such base." });
    },
  },
];
