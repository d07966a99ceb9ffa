import { parentPort } from "node:worker_threads";
import { InputError, messageOf } from "@toolroom/model/errors";
import type { FromWorker, JobContext, Jobs, ToWorker } from "./jobs.ts";

/** The worker's side of a `JobThread`. */
export function serveJobs<T extends Jobs<T>>(jobs: T): void {
  const port = parentPort;
  if (!port) throw new Error("Jobs are served only in a worker thread");
  const post = (message: FromWorker) => port.postMessage(message);
  const askers = new Map<number, (bytes: Uint8Array | undefined) => void>();
  let requests = 0;
  const context: JobContext = {
    onStage: (name) => post({ type: "stage", name }),
    onPartial: (output) => post({ type: "partial", output }),
    assets: (hash) =>
      new Promise((resolve) => {
        askers.set(++requests, resolve);
        post({ type: "asset", request: requests, hash });
      }),
  };
  port.on("message", async (message: ToWorker) => {
    if (message.type === "asset") {
      askers.get(message.request)?.(message.bytes);
      askers.delete(message.request);
      return;
    }
    try {
      post({ type: "done", output: await jobs[message.name as keyof T](message.input as never, context) });
    } catch (error) {
      post(failureOf(error));
    }
  });
}

function failureOf(thrown: unknown): FromWorker {
  if (thrown instanceof InputError) return { type: "refused", message: thrown.message };
  // A fresh error, since what was thrown may hold things that cannot cross threads.
  const error = new Error(messageOf(thrown));
  if (thrown instanceof Error) error.stack = thrown.stack;
  // After a trap, a WebAssembly module's memory cannot be trusted.
  return { type: "failed", error, fatal: thrown instanceof Error && thrown.name === "RuntimeError" };
}
