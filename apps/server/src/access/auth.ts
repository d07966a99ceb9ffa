import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { betterAuth } from "better-auth/minimal";
import type { Log } from "../log.ts";
import type { Database } from "../storage/database.ts";
import { accounts, sessions, users, verifications } from "../storage/schema.ts";
import { secretNamed } from "../storage/secrets.ts";

/** An account at work, in a browser or through an API key. */
export interface Session {
  id: string;
  userId: string;
  name: string;
  expiresAt: Date | null;
  isKey?: boolean;
}

/** Accounts: who someone is. What they may do is for `Access`. */
export interface Auth {
  handle(request: Request): Promise<Response>;
  sessionOf(cookie: string | undefined): Promise<Session | undefined>;
}

export async function createAuth(db: Database, publicUrl: string | undefined, log: Log): Promise<Auth> {
  const auth = betterAuth({
    // Only links in e-mails and redirects use it, and Toolroom serves neither.
    baseURL: publicUrl ?? "http://localhost",
    secret: await secretNamed(db, "auth"),
    database: drizzleAdapter(db, {
      provider: "pg",
      schema: { user: users, session: sessions, account: accounts, verification: verifications },
      transaction: true,
    }),
    emailAndPassword: { enabled: true },
    telemetry: { enabled: false },
    // `Access` counts wrong passwords. This limiter needs a proxy's header, or one client would lock out all.
    rateLimit: { enabled: false },
    advanced: {
      // `Access` checks the origin of every write. This check would also refuse scripts, which send none.
      disableCSRFCheck: true,
      disableOriginCheck: false,
      useSecureCookies: publicUrl?.startsWith("https:") ?? false,
    },
    logger: {
      level: "error",
      log: (_level, message, ...details) =>
        log.warn(
          { error: [message, ...details].find((detail) => detail instanceof Error) },
          "An account request failed",
        ),
    },
  });
  await auth.$context;
  return {
    handle: auth.handler,
    async sessionOf(cookie) {
      if (!cookie) return undefined;
      // Renewing is left to get-session, whose answer renews the cookie too.
      const found = await auth.api.getSession({ headers: new Headers({ cookie }), query: { disableRefresh: true } });
      return found ? { ...found.session, name: found.user.name } : undefined;
    },
  };
}
