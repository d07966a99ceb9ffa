import { sql } from "drizzle-orm";
import { credentialsOf } from "../access/credentials.ts";
import { isSameSecret } from "../access/tokens.ts";
import { metricsResponse } from "../metrics.ts";
import type { Settings } from "../settings.ts";
import type { Database } from "../storage/database.ts";
import type { Call } from "./route.ts";

/** A check that hangs tells its caller less than one that fails. */
const HEALTH_MS = 5000;

export async function answerHealth(c: Call, db: Database): Promise<Response> {
  const isWell = await new Promise<boolean>((resolve) => {
    const timer = setTimeout(resolve, HEALTH_MS, false);
    db.execute(sql`select 1`)
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(timer));
  });
  return isWell ? c.json({ status: "ok" }) : c.json({ error: "The database does not answer." }, 503);
}

/** Asks nothing of the database, since metrics matter most when that is away. */
export async function answerMetrics(c: Call, settings: Settings): Promise<Response> {
  const { token = "" } = credentialsOf(c, settings);
  if (settings.metricsToken && isSameSecret(token, settings.metricsToken)) return metricsResponse();
  return c.json({ error: "Metrics need the server's METRICS_TOKEN as a bearer token." }, 401);
}
