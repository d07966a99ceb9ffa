import { InputError, messageOf } from "@toolroom/model";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import pg from "pg";
import type { Log } from "../log.ts";
import { type OpenDatabase, rowsOf } from "./database.ts";
import { IN_USE_LOCK, migrate } from "./migrations.ts";

const POOL_SIZE = 10;
/** A connection that says nothing for this long in mid-work is taken for lost, by either end. */
const SILENCE_MS = 60_000;

export const connectionTo = (connectionString: string): pg.ClientConfig => ({
  connectionString,
  connectionTimeoutMillis: 10_000,
  keepAlive: true,
  fallback_application_name: "toolroom",
});

/** One connection with no limit on its time, for work on the whole database. Nothing is migrated. */
export async function connectOnce(url: string): Promise<OpenDatabase> {
  // The query that is running reports the same error.
  const client = new pg.Client(connectionTo(url)).on("error", () => {});
  await client.connect().catch((error) => {
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw new InputError(`Cannot connect to the database at DATABASE_URL: ${messageOf(cause)}`);
  });
  return { db: drizzle(client), close: () => client.end() };
}

function createPool(url: string, log: Log): pg.Pool {
  // Without this, a frozen server would keep a project locked against the others.
  const pool = new pg.Pool({ ...connectionTo(url), max: POOL_SIZE, idle_in_transaction_session_timeout: SILENCE_MS });
  const lent = new Map<pg.PoolClient, NodeJS.Timeout>();
  const socketOf = (client: pg.PoolClient) => (client as unknown as pg.Client).connection.stream;
  pool.on("error", () => {});
  pool.on("acquire", (client) => {
    const cut = () => socketOf(client).destroy(new Error("Connection terminated: the database did not answer"));
    lent.set(client, setTimeout(cut, SILENCE_MS));
  });
  pool.on("release", (_, client) => {
    clearTimeout(lent.get(client));
    lent.delete(client);
  });
  pool.on("connect", (client) =>
    // A connection that fails while it is lent out reports to its own listeners, not to the pool's.
    client.on("error", (error) => {
      log.warn({ error }, "A database connection was lost");
      if (!lent.has(client)) return;
      // Drizzle never returns a connection whose BEGIN has failed, and ten of those would be the whole pool.
      const { release } = client;
      client.release = () => {};
      release(error);
    }),
  );
  return pool;
}

/** A Postgres server, which any number of servers and workers may open at once. */
export async function openPostgres(url: string, log: Log): Promise<Required<OpenDatabase>> {
  const first = await connectOnce(url);
  await first.db
    .transaction(async (tx) => {
      const [{ won }] = await rowsOf<{ won: boolean }>(
        tx,
        sql`select pg_try_advisory_xact_lock_shared(${IN_USE_LOCK}) as won`,
      );
      if (!won)
        throw new InputError(
          "The database at DATABASE_URL is being restored, or is in use by an earlier Toolroom, which cannot share it.",
        );
      await migrate(tx);
    })
    .finally(first.close);
  const pool = createPool(url, log);
  return { db: drizzle(pool), pool, close: () => pool.end() };
}
