import { randomUUID } from "node:crypto";
import { InputError } from "@toolroom/model";
import { and, eq } from "drizzle-orm";
import type { Pool } from "pg";
import type PgBoss from "pg-boss";
import type { HeavyKind, HeavyOptions } from "../builds/heavy-kinds.ts";
import { STOPPING, Unavailable } from "../errors.ts";
import type { Log } from "../log.ts";
import { metrics } from "../metrics.ts";
import { BuildStore } from "../storage/build-store.ts";
import type { Database } from "../storage/database.ts";
import { workers } from "../storage/schema-hosting.ts";
import type { Bus } from "./bus.ts";
import {
  inputName,
  isAlive,
  type JobData,
  type JobMessage,
  type JobResult,
  jobChannel,
  outputName,
  partialName,
  queueChannel,
  SILENCE_MS,
  startBoss,
} from "./queue.ts";

const RETRIES = 2;
const LOOK_MS = 1000;
/** Longer than any job's own limit, which its worker keeps. */
const EXPIRY_SECONDS = 7200;

/** A server's side of the queue: gives a job to the worker processes, and watches over it. */
export class Dispatcher {
  private readonly store: BuildStore;
  private boss?: Promise<PgBoss>;
  private readonly closing = new AbortController();
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly parts: { db: Database; pool: Pool; bus: Bus; release: string; log: Log }) {
    this.store = new BuildStore(parts.db);
  }

  /** Rejects as a `JobThread` does. Gives nothing if no worker can do the job, and then the server must. */
  async run(
    kind: HeavyKind,
    name: string,
    input: unknown,
    options: HeavyOptions,
  ): Promise<{ output: unknown } | undefined> {
    const running = this.dispatch(kind, name, input, options).catch((error) => {
      if (!options.signal?.aborted) this.parts.log.warn({ error }, "A job could not be given to a worker");
      return undefined;
    });
    this.running.add(running);
    const result = await running;
    this.running.delete(running);
    options.signal?.throwIfAborted();
    if (this.closing.signal.aborted) throw new Unavailable(STOPPING);
    if (!result || "declined" in result) return undefined;
    if ("refused" in result) throw new InputError(result.refused);
    if ("failed" in result) throw new Unavailable(result.failed);
    return result;
  }

  /** Withdraws the jobs that are waiting or running. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.running);
  }

  private async dispatch(
    kind: HeavyKind,
    name: string,
    input: unknown,
    options: HeavyOptions,
  ): Promise<JobResult | undefined> {
    const { pool, bus, release, log } = this.parts;
    if ((await this.liveWorkers()).length === 0) return undefined;
    this.boss ??= startBoss(pool, "server", log);
    const boss = await this.boss.catch((error) => {
      this.boss = undefined;
      throw error;
    });
    const id = randomUUID();
    try {
      await this.store.put(inputName(id), input);
      const limits = {
        retryLimit: RETRIES,
        expireInSeconds: EXPIRY_SECONDS,
        retentionDays: 1,
      };
      await boss.send(kind, { name, release, project: options.project } satisfies JobData, { id, ...limits });
      metrics.queuedJobs.inc({ event: "sent" });
      bus.publish(queueChannel(kind), {});
      return await this.watch(boss, kind, id, options);
    } finally {
      // A worker that finds its job gone stops it. Whatever cannot be deleted now is swept up later.
      await Promise.allSettled([boss.deleteJob(kind, id), this.store.remove([inputName(id), outputName(id)])]);
    }
  }

  private async watch(
    boss: PgBoss,
    kind: HeavyKind,
    id: string,
    { signal, onStage, onPartial, onTurn }: HeavyOptions,
  ): Promise<JobResult | undefined> {
    const stop = signal ? AbortSignal.any([signal, this.closing.signal]) : this.closing.signal;
    let wake = () => {};
    const timer = setInterval(() => wake(), LOOK_MS);
    let taken = 0;
    const take = async (partial: number) => {
      const output = await this.store.get(partialName(id, partial));
      if (output !== undefined && partial > taken) {
        taken = partial;
        onPartial?.(output);
      }
      await this.store.remove([partialName(id, partial)]);
    };
    const unsubscribe = this.parts.bus.subscribe<JobMessage>(jobChannel(id), {
      onMessage(message) {
        if ("stage" in message) onStage?.(message.stage);
        else if ("partial" in message) take(message.partial).catch(() => {});
        else wake();
      },
    });
    stop.addEventListener("abort", () => wake());
    let lastSign = performance.now();
    let isRunning = false;
    try {
      while (!stop.aborted) {
        const woken = new Promise<void>((resolve) => {
          wake = resolve;
        });
        const job = await boss.getJobById(kind, id);
        if (job?.state === "completed") {
          metrics.queuedJobs.inc({ event: "done" });
          return await this.store.get<JobResult>(outputName(id));
        }
        if (job?.state === "failed") return { failed: `${RETRIES + 1} workers in turn were lost on this job.` };
        const live = await this.liveWorkers();
        if (!job || live.length === 0) {
          metrics.queuedJobs.inc({ event: "taken back" });
          return undefined;
        }
        if (isRunning !== (job.state === "active")) {
          isRunning = !isRunning;
          onTurn?.(isRunning);
        }
        if (!isRunning || live.some((worker) => worker.job === id)) lastSign = performance.now();
        // A worker names its job a moment after taking it.
        else if (performance.now() - lastSign > SILENCE_MS / 2) {
          await this.retry(boss, kind, id);
          lastSign = performance.now();
        }
        await woken;
      }
      return undefined;
    } finally {
      clearInterval(timer);
      unsubscribe();
    }
  }

  private async retry(boss: PgBoss, kind: HeavyKind, id: string): Promise<void> {
    this.parts.log.warn({ job: id }, "A worker has fallen silent, and its job goes to another");
    metrics.queuedJobs.inc({ event: "retried" });
    await boss.fail(kind, id);
    this.parts.bus.publish(queueChannel(kind), {});
  }

  private liveWorkers(): Promise<{ job: string | null }[]> {
    const { db, release } = this.parts;
    return db
      .select({ job: workers.job })
      .from(workers)
      .where(and(eq(workers.release, release), isAlive));
  }
}
