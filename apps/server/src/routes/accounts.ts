import { apiKeySchema } from "@toolroom/model";
import { z } from "zod";
import { DELETE, GET, POST } from "../http/define.ts";
import { idAnswer, nameSchema, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import type { Services } from "../services.ts";
import { createKey, deleteKey, listKeys, setPassword } from "../storage/accounts.ts";
import { createOrganisation, teamOf } from "../storage/organisations.ts";

const failureSchema = z.looseObject({ message: z.string() }).catch({ message: "The account service failed." });
const signInSchema = z.object({ email: z.string("must be text"), password: z.string("must be text") });
const signedUpSchema = z.object({ user: idAnswer.extend({ name: z.string() }) });

/** better-auth's answer. A failure gains the `error` that every other route has. */
async function delegate(c: Call, { auth }: Services): Promise<Response> {
  const response = await auth.handle(c.req.raw);
  response.headers.set("Cache-Control", "no-store");
  if (response.status < 400) return response;
  const failure = failureSchema.parse(await response.json().catch(() => undefined));
  return Response.json({ ...failure, error: failure.message }, response);
}

/** better-auth takes a form as well as JSON. What it cannot read, it refuses. */
async function emailOf({ req }: Call): Promise<string> {
  const request = req.raw.clone();
  const isForm = /form-(urlencoded|data)/i.test(req.header("content-type") ?? "");
  const body = await (isForm ? request.formData().then(Object.fromEntries) : request.json()).catch(() => undefined);
  return signInSchema.safeParse(body).data?.email.toLowerCase() ?? "";
}

// better-auth has many more routes. Each one served is a promise, so they are named here.
export const accountRoutes: Route[] = [
  POST("/api/auth/sign-up/email", "nothing", {
    summary: "Make an account and set its cookie. An invitation goes in the header Toolroom-Invitation",
    body: signInSchema.extend({ name: z.string() }),
    async handle(c, given) {
      const invitation = await given.access.toSignUp(given.credentials);
      const response = await delegate(c, given);
      if (!response.ok) return response;
      const { user } = signedUpSchema.parse(await response.clone().json());
      await given.access.toStay(user.id, invitation);
      if (!invitation) await createOrganisation(given.db, user.id, teamOf(user.name), user.id);
      return response;
    },
  }),
  POST("/api/auth/sign-in/email", "nothing", {
    summary: "Sign in, and set the cookie",
    body: signInSchema,
    handle: async (c, given) =>
      given.access.tryPassword(
        given.credentials,
        await emailOf(c),
        () => delegate(c, given),
        ({ status }) => status !== 401,
      ),
  }),
  GET("/api/auth/get-session", "nothing", {
    summary: "The cookie's user and session, or null",
    handle: delegate,
  }),
  POST("/api/auth/sign-out", "nothing", {
    summary: "End the session and close its sockets",
    async handle(c, services) {
      const session = await services.auth.sessionOf(c.req.header("cookie"));
      const response = await delegate(c, services);
      if (session) await services.grants.changed(session.id);
      return response;
    },
  }),
  POST("/api/auth/change-password", "browser", {
    summary: "Change one's own password",
    body: z.object({
      currentPassword: z.string(),
      newPassword: z.string(),
      revokeOtherSessions: z.boolean().optional(),
    }),
    async handle(c, given) {
      const { access, grants, credentials, session } = given;
      const response = await access.tryPassword(
        credentials,
        session.userId,
        () => delegate(c, given),
        ({ ok }) => ok,
      );
      await grants.changed(session.userId);
      return response;
    },
  }),
  POST("/api/administration/password", "administrator", {
    summary: "For toolroom reset-password alone",
    body: signInSchema,
    async handle(c, { body, db, grants }) {
      const { email, password } = await body();
      await grants.changed(await setPassword(db, email, password));
      return c.json({});
    },
  }),
  GET("/api/keys", "browser", {
    summary: "The account's API keys",
    answer: z.array(apiKeySchema),
    handle: async (c, { db, session }) => c.json(await listKeys(db, session.userId)),
  }),
  POST("/api/keys", "browser", {
    summary: "Make an API key, which acts as the account. It is shown only now",
    body: z.object({ name: nameSchema }),
    answer: idAnswer.extend({ key: z.string() }),
    async handle(c, { body, db, access, session }) {
      const made = await createKey(db, session.userId, (await body()).name);
      access.tokens.expect(made.key);
      return c.json(made);
    },
  }),
  DELETE("/api/keys/:key", "browser", {
    summary: "Delete an API key and close its sockets",
    answer: idAnswer,
    async handle(c, { db, grants, session }) {
      const id = paramOf(c, "key");
      if (!(await deleteKey(db, session.userId, id))) throw notFound("Your account has no such key.");
      await grants.changed(id);
      return c.json({ id });
    },
  }),
];
