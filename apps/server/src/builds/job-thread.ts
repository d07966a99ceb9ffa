import { type ResourceLimits, Worker } from "node:worker_threads";
import { InputError, messageOf } from "@toolroom/model";
import { STOPPING, Unavailable, WorkerLost } from "../errors.ts";
import type { Log } from "../log.ts";
import { metrics } from "../metrics.ts";
import type { FromWorker, JobContext, Jobs, ToWorker } from "./jobs.ts";

export interface RunOptions extends Partial<JobContext> {
  /** Aborting a job that has begun costs the worker, and whatever it had cached. */
  signal?: AbortSignal;
  /** Told as the job's turn comes, and again if it has to go back and wait for another worker. */
  onTurn?(isRunning: boolean): void;
}

interface Job extends RunOptions {
  name: string;
  input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface ThreadOptions {
  /** A module that calls `serveJobs`. */
  entry: URL;
  /** As messages name the worker: "solids". */
  label: string;
  /** A job that runs longer counts as hung. */
  limitMs: number;
  log: Log;
  resourceLimits?: ResourceLimits;
  /** Added to the process's. */
  niceness?: number;
}

/** When cores are short, relaying and saving edits go first, then solids, and then the rest. */
const NICENESS = { solids: 2, others: 10 };

/** Threads run compiled code even when their parent does not. apps/cli/bin/compile.mjs lists them. */
export const compiled = (name: string): URL => new URL(`../../../../dist/${name}.js`, import.meta.url);

/** For the module `LABEL-worker.ts` of this folder. */
export const threadOptions = (label: string, limitMs: number, log: Log): ThreadOptions => ({
  entry: compiled(`${label}-worker`),
  label,
  limitMs,
  log,
  niceness: label === "solids" ? NICENESS.solids : NICENESS.others,
});

/**
 * One worker thread that runs jobs in turn, and is replaced when it crashes or hangs. A job rejects
 * with `InputError` for its input's faults, and with `Unavailable` for the worker's.
 */
export class JobThread<T extends Jobs<T>> {
  private worker?: Worker;
  private running?: Job;
  private queue: Job[] = [];
  private watchdog?: NodeJS.Timeout;
  /** A worker's successor waits for its end, since the two might share files. */
  private ending?: Promise<unknown>;
  private noteJob?: ReturnType<typeof metrics.jobs.startTimer>;
  private closed = false;

  constructor(private readonly options: ThreadOptions) {}

  get load(): number {
    return this.queue.length + (this.running ? 1 : 0);
  }

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  /** Ends an idle worker, and so frees its memory. The next job starts another. */
  async rest(): Promise<void> {
    if (!this.running) await this.discard(undefined);
  }

  /** Starts the worker ahead of its first job. */
  warm(): Worker {
    this.worker ??= this.spawn();
    return this.worker;
  }

  run<Name extends keyof T & string>(
    name: Name,
    input: Parameters<T[Name]>[0],
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Unavailable(STOPPING);
      options.signal?.throwIfAborted();
      const job: Job = { ...options, name, input, resolve: resolve as Job["resolve"], reject };
      options.signal?.addEventListener("abort", () => this.abort(job), { once: true });
      this.queue.push(job);
      this.advance();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    const error = new Unavailable(STOPPING);
    for (const job of this.queue.splice(0)) job.reject(error);
    await this.discard(error);
  }

  private spawn(): Worker {
    const worker = new Worker(compiled("bootstrap"), {
      workerData: { entry: this.options.entry.href, niceness: this.options.niceness },
      execArgv: [],
      resourceLimits: this.options.resourceLimits,
    });
    // A discarded worker may still have messages on their way, which must not answer its successor's job.
    const crashed = (cause: unknown) => worker === this.worker && this.lose(`crashed (${messageOf(cause)})`, cause);
    worker.on("message", (message: FromWorker) => worker === this.worker && this.receive(worker, message));
    worker.on("error", crashed);
    worker.on("exit", (code) => crashed(`exit code ${code}`));
    const threads = metrics.threads.labels(this.options.label);
    threads.inc();
    worker.once("exit", () => threads.dec());
    return worker;
  }

  private advance(): void {
    if (this.running || this.ending) return;
    this.running = this.queue.shift();
    if (!this.running) return;
    const { label, limitMs } = this.options;
    this.noteJob = metrics.jobs.startTimer({ worker: label });
    this.watchdog = setTimeout(() => this.lose(`was stopped after ${limitMs / 1000} s on one job`), limitMs);
    this.warm().postMessage({ type: "job", name: this.running.name, input: this.running.input } satisfies ToWorker);
    this.running.onTurn?.(true);
  }

  private receive(worker: Worker, message: FromWorker): void {
    if (message.type === "stage") this.running?.onStage?.(message.name);
    else if (message.type === "partial") this.running?.onPartial?.(message.output);
    else if (message.type === "asset") void this.supply(worker, message.request, message.hash);
    else if (message.type === "done") this.finish("done")?.resolve(message.output);
    else if (message.type === "refused") this.finish("refused")?.reject(new InputError(message.message));
    else if (message.fatal) this.lose(`crashed (${message.error.message})`, message.error);
    else {
      const { label, log } = this.options;
      log.error({ error: message.error }, `A ${label} job failed`);
      this.finish("failed")?.reject(new Unavailable(`The ${label} worker failed: ${message.error.message}`));
    }
  }

  private async supply(worker: Worker, request: number, hash: string): Promise<void> {
    try {
      const bytes = await this.running?.assets?.(hash);
      worker.postMessage({ type: "asset", request, bytes } satisfies ToWorker);
    } catch (error) {
      // Answering "no such file" would put a false result in the worker's cache.
      if (worker === this.worker) this.lose("could not get the product's file from the database", error, Unavailable);
    }
  }

  private abort(job: Job): void {
    if (job === this.running) return void this.discard(job.signal?.reason);
    this.queue = this.queue.filter((queued) => queued !== job);
    job.reject(job.signal?.reason);
  }

  private lose(what: string, error?: unknown, Kind = WorkerLost): void {
    const message = `The ${this.options.label} worker ${what}.`;
    this.options.log.error({ error }, message);
    void this.discard(new Kind(message));
  }

  private async discard(reason: unknown): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.ending ??= worker?.terminate().then(() => {
      this.ending = undefined;
      this.advance();
    });
    this.finish(reason instanceof WorkerLost ? "lost" : "stopped")?.reject(reason);
    await this.ending;
  }

  private finish(outcome: string): Job | undefined {
    const job = this.running;
    if (job) this.noteJob?.({ outcome });
    this.running = undefined;
    clearTimeout(this.watchdog);
    // Deferred, so that jobs aborted together do not each start a worker.
    queueMicrotask(() => this.advance());
    return job;
  }
}
