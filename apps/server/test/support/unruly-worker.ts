import { getPriority } from "node:os";
import { threadId } from "node:worker_threads";
import { InputError } from "@toolroom/model";
import type { JobContext } from "../../src/builds/jobs.ts";
import { serveJobs } from "../../src/builds/serve-jobs.ts";

const whileLoading = getPriority();

const jobs = {
  priority: (_: undefined) => whileLoading,
  identify: (_: undefined) => threadId,
  size: async (hash: string, { assets }: JobContext) => (await assets(hash))?.length,
  refuse(_: undefined) {
    throw new InputError("box.stl is empty.");
  },
  slip(_: undefined) {
    throw new TypeError("no such face");
  },
  trap(_: undefined) {
    throw Object.assign(new Error("memory access out of bounds"), { name: "RuntimeError" });
  },
  exit: (_: undefined) => process.exit(3),
  hang(_: undefined, { onStage }: JobContext) {
    onStage("hanging");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
};

export type UnrulyJobs = typeof jobs;

serveJobs(jobs);
