import type { Proposal } from "@toolroom/model";
import { Unavailable, WorkerLost } from "../errors.ts";
import type { JobThread, RunOptions } from "./job-thread.ts";
import type { SolidsJobs } from "./solids-worker.ts";

/** How long a cancelled proposal has to reach the end of its stage. After that its worker goes, and its cache too. */
const GRACE_MS = 3000;

/** Has a solids thread propose a mould, and frees the thread soon after the caller gives up. */
export async function proposeOn(
  thread: Pick<JobThread<SolidsJobs>, "run">,
  input: Omit<Parameters<SolidsJobs["propose"]>[0], "cancelled">,
  { signal, ...context }: RunOptions,
): Promise<Proposal> {
  const [cancelled, stop] = [new Int32Array(new SharedArrayBuffer(4)), new AbortController()];
  let grace: NodeJS.Timeout | undefined;
  const cancel = () => {
    Atomics.store(cancelled, 0, 1);
    grace = setTimeout(() => stop.abort(), GRACE_MS);
  };
  signal?.throwIfAborted();
  signal?.addEventListener("abort", cancel);
  try {
    const run = (isUntried: boolean) =>
      thread.run("propose", { ...input, cancelled, isUntried }, { ...context, signal: stop.signal });
    // A part on which the trial build crashes or overruns is named, and left out, by the build that follows.
    const proposal = await run(false).catch((error) =>
      error instanceof WorkerLost && !signal?.aborted ? run(true) : Promise.reject(error),
    );
    if (!proposal) throw new Unavailable("The proposal was cancelled.");
    return proposal;
  } finally {
    signal?.removeEventListener("abort", cancel);
    clearTimeout(grace);
  }
}
