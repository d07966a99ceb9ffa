import { totalmem } from "node:os";
import { ResultCache } from "@toolroom/model/cache";
import type { Dispatcher } from "../cluster/dispatcher.ts";
import type { Log } from "../log.ts";
import { BUILD_SECONDS, type Settings } from "../settings.ts";
import type { CoarseJobs } from "./coarse-worker.ts";
import type { DrawingsJobs } from "./drawings-worker.ts";
import type { ExportsJobs } from "./exports-worker.ts";
import { HeavyThread } from "./heavy-thread.ts";
import { JobThread, threadOptions } from "./job-thread.ts";
import { SERVER_CACHE_BYTES, SOLIDS_THREAD_BYTES } from "./memory.ts";
import type { PostsJobs } from "./posts-worker.ts";
import type { ReadingJobs } from "./reading-worker.ts";
import { SolidsPool, type SolidsThread } from "./solids-pool.ts";
import type { StudiesJobs } from "./studies-worker.ts";
import type { ToolpathsJobs } from "./toolpaths-worker.ts";

export type ToolpathsThread = Pick<HeavyThread<ToolpathsJobs>, "run">;

const READING_THREADS = 2;
const READING_LIMIT_MS = 600_000;
const POSTS_LIMIT_MS = 180_000;
const TOOLPATHS_IDLE_MS = 30_000;
/** Four times Node's usual, so that most of a rebuild's garbage is dead before it is first collected. */
const SOLIDS_HEAP = { maxYoungGenerationSizeMb: 192 };

/** Memory is the limit, not cores: threads share those fairly. Two at least, so that one job never stops all. */
function solidsThreads(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(Math.floor(memory / SOLIDS_THREAD_BYTES), 2);
}

/** The server's worker threads, and what they have computed for any project. */
export class Workers {
  readonly toolpaths: HeavyThread<ToolpathsJobs>;
  readonly drawings: HeavyThread<DrawingsJobs>;
  /** Drawings for the screen. Someone who moves a dimension must not wait for another's book of PDFs. */
  readonly sheets: JobThread<DrawingsJobs>;
  /** Apart, since a model takes seconds and a hand-over package minutes. */
  readonly models: HeavyThread<ExportsJobs>;
  readonly packages: HeavyThread<ExportsJobs>;
  readonly studies: HeavyThread<StudiesJobs>;
  /** Writing a long program for another control would hold up the relay. */
  readonly posts: JobThread<PostsJobs>;
  /** Meshes for links without downloads, which wait for nothing longer. */
  readonly coarse: JobThread<CoarseJobs>;
  readonly cache = new ResultCache(SERVER_CACHE_BYTES);
  readonly idleMs = TOOLPATHS_IDLE_MS;
  private readonly solids: SolidsPool;
  private readonly readers: JobThread<ReadingJobs>[];

  constructor(
    { buildThreads = solidsThreads(), buildSeconds = BUILD_SECONDS }: Settings,
    log: Log,
    private readonly dispatcher?: Dispatcher,
  ) {
    const thread = (label: string, limitMs: number) => threadOptions(label, limitMs, log);
    const solids = { ...thread("solids", buildSeconds * 1000), resourceLimits: SOLIDS_HEAP };
    this.solids = new SolidsPool(buildThreads, () => new JobThread(solids));
    this.readers = Array.from({ length: READING_THREADS }, () => new JobThread(thread("reading", READING_LIMIT_MS)));
    this.posts = new JobThread(thread("posts", POSTS_LIMIT_MS));
    this.coarse = new JobThread(thread("coarse", buildSeconds * 1000));
    this.sheets = new JobThread(thread("drawings", buildSeconds * 1000));
    const heavy = { buildSeconds, dispatcher, log };
    this.toolpaths = new HeavyThread("toolpaths", heavy);
    this.drawings = new HeavyThread("drawings", heavy);
    this.models = new HeavyThread("models", heavy);
    this.packages = new HeavyThread("packages", heavy);
    this.studies = new HeavyThread("studies", heavy);
  }

  /** Files are read apart from the solids, so that stopping a reader midway costs no project its cache. */
  get reader(): Pick<JobThread<ReadingJobs>, "run"> {
    return this.readers.reduce((best, thread) => (thread.load < best.load ? thread : best));
  }

  solidsFor(projectId: string): SolidsThread {
    return this.solids.for(projectId);
  }

  async close(): Promise<void> {
    await this.dispatcher?.close();
    const heavy = [this.toolpaths, this.drawings, this.models, this.packages, this.studies];
    await Promise.all(
      [this.solids, this.posts, this.coarse, this.sheets, ...this.readers, ...heavy].map((thread) => thread.close()),
    );
  }
}
