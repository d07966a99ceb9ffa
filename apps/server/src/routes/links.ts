import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import { bodyOf } from "../http/input.ts";
import { paramOf, type Route } from "../http/route.ts";
import { createLink, listLinks, revokeLink } from "../storage/links.ts";

const refused = (limit: string) =>
  z.never(`a link cannot be limited to ${limit}; it would open the whole project`).optional();

// Strict: a field that is ignored may be a limit, and the link would then grant more than was asked.
const newLinkSchema = z.strictObject({
  role: z.enum(["edit", "view"], "must be edit or view; this server has no review or approve links"),
  version: refused("a version"),
  parts: refused("some parts"),
  expiresAt: z.iso
    .datetime({ offset: true, error: "must be a time with its zone, such as 2030-01-31T17:00:00Z" })
    .transform((text) => new Date(text))
    .refine((date) => date > new Date(), "must be in the future")
    .nullish(),
});

export const linkRoutes: Route[] = [
  {
    method: "POST",
    path: "/api/projects/:id/links",
    needs: "owner",
    async handle(c, { db, project }) {
      const { role, expiresAt } = await bodyOf(c, newLinkSchema);
      return c.json(await createLink(db, { projectId: project.id, role, expiresAt: expiresAt ?? undefined }));
    },
  },
  {
    method: "GET",
    path: "/api/projects/:id/links",
    needs: "owner",
    handle: async (c, { db, project }) => c.json(await listLinks(db, project.id)),
  },
  {
    method: "DELETE",
    path: "/api/projects/:id/links/:link",
    needs: "owner",
    async handle(c, { db, grants, project }) {
      const id = paramOf(c, "link");
      if (!(await revokeLink(db, project.id, id)))
        throw new HTTPException(404, { message: "This project has no such link." });
      await grants.changed(id);
      return c.json({ id });
    },
  },
];
