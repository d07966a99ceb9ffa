import type { Log } from "../log.ts";
import { JobThread, type RunOptions, threadOptions } from "./job-thread.ts";
import type { Jobs } from "./jobs.ts";

export type HeavyKind = "toolpaths" | "drawings" | "models" | "packages" | "studies";

/**
 * What worker processes can take: the module, the time limit if it is not that of a build, and which of its jobs.
 * Each kind has its own queue and its own thread, so a short job never waits behind a long one of another kind.
 */
export const HEAVY: Record<HeavyKind, { label: string; limitMs?: number; jobs: string[] }> = {
  toolpaths: { label: "toolpaths", limitMs: 600_000, jobs: ["machine"] },
  drawings: { label: "drawings", jobs: ["file"] },
  models: { label: "exports", limitMs: 600_000, jobs: ["model", "edges"] },
  packages: { label: "exports", limitMs: 3_600_000, jobs: ["programs", "handOver"] },
  studies: { label: "studies", limitMs: 600_000, jobs: ["study"] },
};

export function threadFor<T extends Jobs<T>>(kind: HeavyKind, buildSeconds: number, log: Log): JobThread<T> {
  const { label, limitMs = buildSeconds * 1000 } = HEAVY[kind];
  return new JobThread(threadOptions(label, limitMs, log));
}

/** Another process cannot call back for `assets`. It reads those of the `project` itself. */
export type HeavyOptions = RunOptions & ({ assets?: undefined; project?: undefined } | { project: string });
