import { createLog } from "./log.ts";
import type { Settings } from "./settings.ts";

/** Within the 30 s that container platforms commonly allow before they kill. */
const STOP_MS = 25_000;

/** Keeps a server or a worker as the process's one job: closes it on SIGINT or SIGTERM, and then ends the process. */
export async function runUntilSignal(running: { close(): Promise<void> }, { logLevel }: Settings): Promise<never> {
  const log = createLog(logLevel);
  const fail = (message: string, error?: unknown) => {
    log.error({ error }, message);
    process.exit(1);
  };
  process.on("uncaughtException", (error) => fail("The process has failed", error));
  // npm passes on a signal that the terminal has already sent, so a second one must not cut the closing short.
  await new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  setTimeout(() => fail(`The process did not stop within ${STOP_MS / 1000} s`), STOP_MS);
  await running.close();
  process.exit(0);
}
