import { InputError, messageOf } from "@toolroom/model";
import { eq, lt, sql } from "drizzle-orm";
import type PgBoss from "pg-boss";
import { type HeavyKind, threadFor } from "../builds/heavy-kinds.ts";
import type { JobThread } from "../builds/job-thread.ts";
import type { Log } from "../log.ts";
import { projectAssets } from "../storage/assets.ts";
import { BuildStore } from "../storage/build-store.ts";
import type { Database } from "../storage/database.ts";
import { newId } from "../storage/ids.ts";
import { workers } from "../storage/schema-hosting.ts";
import type { Bus } from "./bus.ts";
import {
  HEARTBEAT_MS,
  inputName,
  type JobData,
  type JobMessage,
  type JobResult,
  jobChannel,
  outputName,
  partialName,
  queueChannel,
} from "./queue.ts";

type AnyThread = JobThread<Record<string, (input: unknown) => unknown>>;

/** A worker's side of one queue. It runs one job at a time, on a thread, and so stays free to say that it lives. */
export class QueueWorker {
  private readonly id = newId();
  private readonly store: BuildStore;
  private readonly thread: AnyThread;
  private current?: { id: string; controller: AbortController };
  private wake = () => {};
  private isClosing = false;
  private beating: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private working?: Promise<void>;

  constructor(
    private readonly kind: HeavyKind,
    private readonly parts: { db: Database; boss: PgBoss; bus: Bus; release: string; buildSeconds: number; log: Log },
  ) {
    this.store = new BuildStore(parts.db);
    this.thread = threadFor(kind, parts.buildSeconds, parts.log);
  }

  async start(): Promise<void> {
    await this.parts.db.delete(workers).where(lt(workers.seenAt, sql`now() - interval '1 day'`));
    await this.beat();
    this.parts.bus.subscribe(queueChannel(this.kind), { onMessage: () => this.wake() });
    this.timer = setInterval(() => {
      this.wake();
      void this.beat();
    }, HEARTBEAT_MS);
    this.working = this.work();
  }

  /** A job that is running goes back to the queue. */
  async close(): Promise<void> {
    this.isClosing = true;
    clearInterval(this.timer);
    this.current?.controller.abort();
    this.wake();
    await this.working;
    await this.beating;
    const gone = this.parts.db.delete(workers).where(eq(workers.id, this.id));
    await Promise.allSettled([gone, this.thread.close()]);
  }

  private async work(): Promise<void> {
    const { boss, bus, log } = this.parts;
    while (!this.isClosing) {
      const woken = new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      const [job] = await boss.fetch<JobData>(this.kind).catch(() => []);
      if (!job) {
        await woken;
        continue;
      }
      const { id, data } = job;
      const controller = new AbortController();
      this.current = { id, controller };
      if (this.isClosing) controller.abort();
      const about = { job: id, kind: this.kind };
      try {
        await this.beat();
        log.info(about, "Took a job");
        bus.publish(jobChannel(id), { isTaken: true } satisfies JobMessage);
        await this.store.put(outputName(id), await this.perform(id, data, controller.signal));
        await boss.complete(this.kind, id);
        bus.publish(jobChannel(id), { isDone: true } satisfies JobMessage);
        log.info(about, "Finished a job");
      } catch (error) {
        if (!controller.signal.aborted) log.warn({ error, ...about }, "A job could not be finished");
        // If this fails too, the server finds that no heartbeat names the job.
        await boss.fail(this.kind, id).catch(() => {});
        bus.publish(queueChannel(this.kind), {});
      }
      this.current = undefined;
    }
  }

  private async perform(id: string, { name, release, project }: JobData, signal: AbortSignal): Promise<JobResult> {
    const { db, bus } = this.parts;
    const input = release === this.parts.release ? await this.store.get(inputName(id)) : undefined;
    if (input === undefined) return { declined: true };
    const assets = project ? projectAssets(db, project).read : undefined;
    const onStage = (stage: string) => bus.publish(jobChannel(id), { stage } satisfies JobMessage);
    let partials = 0;
    // One that cannot be stored is only news that comes later.
    const onPartial = (output: unknown) => {
      const partial = ++partials;
      this.store.put(partialName(id, partial), output).then(
        () => bus.publish(jobChannel(id), { partial } satisfies JobMessage),
        () => {},
      );
    };
    try {
      return { output: await this.thread.run(name, input, { signal, onStage, onPartial, assets }) };
    } catch (error) {
      if (signal.aborted) throw error;
      // A job that has crashed or hung its thread would do so again, so that is its result.
      return error instanceof InputError ? { refused: error.message } : { failed: messageOf(error) };
    }
  }

  /** Also stops a job that its server has withdrawn. */
  private beat(): Promise<void> {
    const { db, boss, release, log } = this.parts;
    const beat = async () => {
      const { current } = this;
      const row = { release, job: current?.id ?? null, seenAt: sql`now()` };
      await db
        .insert(workers)
        .values({ id: this.id, ...row })
        .onConflictDoUpdate({ target: workers.id, set: row });
      if (current && !(await boss.getJobById(this.kind, current.id))) current.controller.abort();
    };
    this.beating = this.beating.then(beat).catch((error) => log.warn({ error }, "A heartbeat could not be written"));
    return this.beating;
  }
}
