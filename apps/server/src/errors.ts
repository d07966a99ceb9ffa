import { DrizzleQueryError } from "drizzle-orm/errors";

/** The server could not do a job that was properly asked for. The message names the cause and is shown as it is. */
export class Unavailable extends Error {
  override name = "Unavailable";
}

/** The job crashed its worker, or overran. */
export class WorkerLost extends Unavailable {}

/** The embedded database has stopped. It is started again by a later query. */
export class DatabaseDown extends Error {}

export const STOPPING = "The server is stopping.";
export const NO_DATABASE = "The server's database does not answer.";

/** Drizzle's wrapper quotes a query's parameters, which may be session tokens. */
export const causeOf = (thrown: unknown): unknown => (thrown instanceof DrizzleQueryError ? thrown.cause : thrown);

/** What people are told of a failed query, if the fault is with the storage and not with the query. */
export function storageTrouble(thrown: unknown): string | undefined {
  const cause = causeOf(thrown);
  if (!(cause instanceof Error)) return undefined;
  const { code = "" } = cause as NodeJS.ErrnoException;
  // Postgres's classes 08, 53, 57 and 58: connection, resources, an operator's intervention, and input or output.
  if (code === "53100" || /No space left/.test(cause.message)) return "The server's disk is full.";
  const isDown = cause instanceof DatabaseDown || /^(08|53|57|58|E[A-Z_]+$)/.test(code);
  return isDown || /^(Connection terminated|timeout exceeded|Client .*not queryable)/.test(cause.message)
    ? NO_DATABASE
    : undefined;
}
