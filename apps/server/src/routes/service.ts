import { sql } from "drizzle-orm";
import { Unavailable } from "../errors.ts";
import type { Route } from "../http/route.ts";

export const serviceRoutes: Route[] = [
  {
    method: "GET",
    path: "/api/health",
    needs: "nothing",
    async handle(c, { db }) {
      await db.execute(sql`select 1`).catch(() => {
        throw new Unavailable("The database does not answer.");
      });
      return c.json({ status: "ok" });
    },
  },
  { method: "GET", path: "/api/catalog", needs: "nothing", handle: (c, { catalog }) => c.json(catalog) },
];
