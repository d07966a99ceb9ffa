import { sql } from "drizzle-orm";
import type { Pool } from "pg";
import type PgBoss from "pg-boss";
import type { HeavyKind } from "../builds/heavy-kinds.ts";
import type { Log } from "../log.ts";
import { workers } from "../storage/schema-hosting.ts";

/** Wakes the workers, which would otherwise find a job only at their next look. */
export const queueChannel = (kind: HeavyKind): string => `queue ${kind}`;

export const HEARTBEAT_MS = 2000;
/** A worker that has been silent this long is taken for dead. pg-boss itself would wait out the job's whole limit. */
export const SILENCE_MS = 10_000;

export const isAlive = sql`${workers.seenAt} > now() - make_interval(secs => ${SILENCE_MS / 1000})`;

/** Inputs and outputs are too large for a job's JSON, and go through the `BuildStore`. */
export const inputName = (job: string): string => `input ${job}`;
export const outputName = (job: string): string => `output ${job}`;
export const partialName = (job: string, count: number): string => `partial ${job} ${count}`;

export const jobChannel = (job: string): string => `job ${job}`;
export type JobMessage = { stage: string } | { partial: number } | { isTaken: true } | { isDone: true };

export interface JobData {
  name: string;
  /** Whose files it may read. */
  project?: string;
  release: string;
}

/** `declined`: the worker is of another release, whose result might differ. */
export type JobResult = { output: unknown } | { refused: string } | { failed: string } | { declined: true };

/** Only a worker sets pg-boss's tables up and looks after them, so a database that has had none is without them. */
export async function startBoss(pool: Pool, role: "server" | "worker", log: Log): Promise<PgBoss> {
  const { default: Boss } = await import("pg-boss");
  const boss = new Boss({
    db: { executeSql: (text, values) => pool.query(text, values) },
    migrate: role === "worker",
    supervise: role === "worker",
    schedule: false,
  });
  return boss.on("error", (error) => log.warn({ error }, "The job queue failed")).start();
}
