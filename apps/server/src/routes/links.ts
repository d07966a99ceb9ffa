import { readDesign } from "@toolroom/document";
import { defaultExpiry, LINK_DAYS, linkRoleSchema, linkSchema, objectIdOf, objectsOf } from "@toolroom/model";
import { hashPassword } from "better-auth/crypto";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { DELETE, GET, POST } from "../http/define.ts";
import { idAnswer, nameSchema, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { announceLinks } from "../review/link-news.ts";
import { documentFrom } from "../review/subjects.ts";
import type { Services } from "../services.ts";
import { changeLink, createLink, listLinks } from "../storage/links.ts";
import { findVersion, stateOf } from "../storage/versions.ts";

const expirySchema = z.iso
  .datetime({ offset: true, error: "must be a time with its zone, such as 2030-01-31T17:00:00Z" })
  .transform((text) => new Date(text))
  .refine((date) => date > new Date(), "must be in the future")
  .nullable();

// Strict: a field that is ignored may be a limit, and the link would then grant more than was asked.
const newLinkSchema = z
  .strictObject({
    role: linkRoleSchema,
    label: nameSchema.max(80, "must be at most 80 characters").nullish(),
    version: z.string("must be a version's id").nullish(),
    parts: z.array(z.string().max(400)).min(1, "must name a part").max(2000).nullish(),
    downloads: z.boolean("must be true or false").optional(),
    password: z.string().min(8, "must have at least 8 characters").max(128).nullish(),
    expiresAt: expirySchema.optional().describe(`Left out: in ${LINK_DAYS} days. Null: never`),
  })
  .refine(({ role, version }) => role !== "edit" || !version, { path: ["version"], error: "cannot be edited" })
  .refine(({ role, parts }) => !parts || role === "review" || role === "view", {
    path: ["parts"],
    error: "only a review or a view link can be limited to some",
  });

async function checkLimits(
  { db, rooms }: Services,
  projectId: string,
  { version: id, parts }: z.output<typeof newLinkSchema>,
): Promise<void> {
  const version = typeof id === "string" ? await findVersion(db, projectId, id) : null;
  if (version === undefined) throw new HTTPException(400, { message: "version: this project has no such version." });
  if (!parts) return;
  const design = version
    ? readDesign(documentFrom(await stateOf(db, version)))
    : await rooms.use(projectId, ({ doc }) => readDesign(doc));
  const known = new Set(objectsOf(design, "part").map((part) => part.id));
  const stranger = parts.find((part) => !known.has(objectIdOf(part)));
  if (stranger !== undefined) throw new HTTPException(400, { message: `parts: the mould has no part "${stranger}".` });
}

async function changed(c: Call, given: Services & Grant, changes: Parameters<typeof changeLink>[3]): Promise<Response> {
  const link = await changeLink(given.db, given.project.id, paramOf(c, "link"), changes);
  if (!link) throw notFound("This project has no such link.");
  await announceLinks(given, [link]);
  return c.json({ id: link.id });
}

export const linkRoutes: Route[] = [
  POST("/api/projects/:id/links", "manage", {
    summary: "Make a link. The token is shown only now",
    body: newLinkSchema,
    answer: idAnswer.extend({ token: z.string() }),
    async handle(c, given) {
      const { db, access, project, session } = given;
      const asked = await given.body();
      await checkLimits(given, project.id, asked);
      const { password, downloads, expiresAt = defaultExpiry(), ...link } = asked;
      const isWhole = (link.role === "edit" || link.role === "view") && !link.parts && !link.version;
      const made = await createLink(db, {
        ...link,
        projectId: project.id,
        expiresAt,
        madeBy: session?.userId,
        downloads: downloads ?? isWhole,
        passwordHash: password ? await hashPassword(password) : null,
      });
      access.tokens.expect(made.token);
      await announceLinks(given, [{ ...link, id: made.id, projectId: project.id }]);
      return c.json(made);
    },
  }),
  GET("/api/projects/:id/links", "manage", {
    summary: "The links that have not been revoked",
    answer: z.array(linkSchema),
    async handle(c, { db, project }) {
      const links = (await listLinks(db, project.id)).filter(({ revokedAt }) => !revokedAt);
      const listed = links.map((link) => ({ ...link, madeBy: link.maker, hasPassword: link.passwordHash !== null }));
      // Parsing drops the hashes.
      return c.json(z.array(linkSchema).parse(JSON.parse(JSON.stringify(listed))));
    },
  }),
  DELETE("/api/projects/:id/links/:link", "manage", {
    summary: "Revoke a link and close its sockets",
    answer: idAnswer,
    handle: (c, given) => changed(c, given, { revokedAt: new Date() }),
  }),
  POST("/api/projects/:id/links/:link", "manage", {
    summary: "Give a link another expiry, also once it has expired",
    body: z.strictObject({ expiresAt: expirySchema }),
    answer: idAnswer,
    handle: async (c, given) => changed(c, given, await given.body()),
  }),
  POST("/api/projects/:id/unlock", "nothing", {
    summary: "Exchange a link's token, as the bearer, and its password for the token that opens it",
    body: z.object({ password: z.string("must be text").max(128) }),
    answer: z.object({ token: z.string() }),
    async handle(c, { body, access, credentials }) {
      const { password } = await body();
      return c.json({ token: await access.unlock(credentials, paramOf(c, "id"), password) });
    },
  }),
];
