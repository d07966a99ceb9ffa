import { z } from "zod";
import type { Call, Route } from "../http/route.ts";
import type { Services } from "../services.ts";

const failureSchema = z.looseObject({ message: z.string() }).catch({ message: "The account service failed." });

/** better-auth's answer. A failure gains the `error` that every other route has. */
async function delegate(c: Call, { auth }: Services): Promise<Response> {
  const response = await auth.handle(c.req.raw);
  response.headers.set("Cache-Control", "no-store");
  if (response.status < 400) return response;
  const failure = failureSchema.parse(await response.json().catch(() => undefined));
  return Response.json({ ...failure, error: failure.message }, response);
}

// better-auth has many more routes. Each one served is a promise, so they are named here.
export const accountRoutes: Route[] = [
  { method: "POST", path: "/api/auth/sign-up/email", needs: "nothing", handle: delegate },
  { method: "POST", path: "/api/auth/sign-in/email", needs: "nothing", handle: delegate },
  { method: "GET", path: "/api/auth/get-session", needs: "nothing", handle: delegate },
  {
    method: "POST",
    path: "/api/auth/sign-out",
    needs: "nothing",
    async handle(c, services) {
      const session = await services.auth.sessionOf(c.req.header("cookie"));
      const response = await delegate(c, services);
      if (session) await services.grants.changed(session.id);
      return response;
    },
  },
];
