import { type DestinationStream, type Logger, pino } from "pino";
import { causeOf } from "./errors.ts";
import type { Settings } from "./settings.ts";

export type Log = Logger;

/** The drivers' extra fields quote a query's parameters, which may be session tokens. */
function describeError(thrown: unknown): { message: string; stack?: string } {
  const error = causeOf(thrown);
  return error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) };
}

/** Log a failure as `{ error }` with a message of your own. */
export const createLog = (level: Settings["logLevel"], stream: DestinationStream = process.stderr): Log =>
  pino({ level, base: undefined, serializers: { error: describeError } }, stream);
