import { availableParallelism } from "node:os";
import type { Program } from "@toolroom/model";
import { LRUCache } from "lru-cache";
import type { Log } from "../log.ts";
import type { DrawingsJobs } from "./drawings-worker.ts";
import type { ExportsJobs } from "./exports-worker.ts";
import { JobThread } from "./job-thread.ts";
import type { ReadingJobs } from "./reading-worker.ts";
import type { SolidsJobs } from "./solids-worker.ts";
import type { ToolpathsJobs } from "./toolpaths-worker.ts";

export type SolidsThread = Pick<JobThread<SolidsJobs>, "run">;
export type ToolpathsThread = Pick<JobThread<ToolpathsJobs>, "run">;

/** A core is left for the relay, but two at least, so that one heavy job does not stop every project. */
const SOLIDS_THREADS = Math.min(Math.max(availableParallelism() - 1, 2), 4);
const SOLIDS_LIMIT_MS = 180_000;
const READING_THREADS = 2;
const READING_LIMIT_MS = 600_000;
const TOOLPATHS_LIMIT_MS = 600_000;
const MODELS_LIMIT_MS = 600_000;
const PACKAGES_LIMIT_MS = 3_600_000;
const TOOLPATHS_IDLE_MS = 30_000;
const PROGRAM_CACHE_BYTES = 128 * 1024 * 1024;

const programBytes = ({ gcode, paths, limits, plans, electrodes }: Program): number =>
  [limits, ...paths, ...plans.flatMap(({ sections }) => sections.map(({ moves }) => moves))].reduce(
    (sum, { byteLength }) => sum + byteLength,
    electrodes.reduce((sum, each) => sum + programBytes(each), gcode.length),
  );

/** The server's worker threads, and what they have computed for any project. */
export class Workers {
  readonly toolpaths: JobThread<ToolpathsJobs>;
  readonly drawings: JobThread<DrawingsJobs>;
  /** Apart, since a model takes seconds and a hand-over package minutes. */
  readonly models: JobThread<ExportsJobs>;
  readonly packages: JobThread<ExportsJobs>;
  /** By set-up key. */
  readonly programs = new LRUCache<string, Program>({
    maxSize: PROGRAM_CACHE_BYTES,
    sizeCalculation: programBytes,
  });
  readonly idleMs = TOOLPATHS_IDLE_MS;
  private readonly solids: JobThread<SolidsJobs>[];
  private readonly readers: JobThread<ReadingJobs>[];
  private readonly homes = new LRUCache<string, JobThread<SolidsJobs>>({ max: 1000 });

  constructor(log: Log) {
    const thread = (label: string, limitMs: number) => ({
      entry: new URL(`./${label}-worker.ts`, import.meta.url),
      label,
      limitMs,
      log,
    });
    this.solids = Array.from({ length: SOLIDS_THREADS }, () => new JobThread(thread("solids", SOLIDS_LIMIT_MS)));
    this.readers = Array.from({ length: READING_THREADS }, () => new JobThread(thread("reading", READING_LIMIT_MS)));
    this.toolpaths = new JobThread(thread("toolpaths", TOOLPATHS_LIMIT_MS));
    this.drawings = new JobThread(thread("drawings", SOLIDS_LIMIT_MS));
    this.models = new JobThread(thread("exports", MODELS_LIMIT_MS));
    this.packages = new JobThread(thread("exports", PACKAGES_LIMIT_MS));
    this.solids[0].warm();
  }

  /** Files are read apart from the solids, so that stopping a reader midway costs no project its cache. */
  get reader(): Pick<JobThread<ReadingJobs>, "run"> {
    return this.readers.reduce((best, thread) => (thread.load < best.load ? thread : best));
  }

  /** Always the same worker for one project, since the engine's cache lives there. Projects take workers in turn. */
  solidsFor(projectId: string): SolidsThread {
    let home = this.homes.get(projectId);
    if (!home) {
      home = this.solids.reduce((best, thread) => (thread.load < best.load ? thread : best));
      this.solids.push(...this.solids.splice(this.solids.indexOf(home), 1));
      this.homes.set(projectId, home);
    }
    return home;
  }

  async close(): Promise<void> {
    await Promise.all(
      [...this.solids, ...this.readers, this.toolpaths, this.drawings, this.models, this.packages].map((thread) =>
        thread.close(),
      ),
    );
  }
}
