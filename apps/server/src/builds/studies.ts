import { EventEmitter } from "node:events";
import type { MouldStudy } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import type { Archive } from "./archive.ts";
import { type HeavyThread, unlessBusy } from "./heavy-thread.ts";
import type { StoredMould } from "./stored-mould.ts";
import type { StudiesJobs } from "./studies-worker.ts";

/** By project and key. */
const STUDIES = resultKind<MouldStudy>();

const QUEUED = "Waiting for its turn";

/** How far a study has come. */
export interface StudyProgress {
  stage: string;
  partial?: MouldStudy;
}

class Run extends EventEmitter<{ progress: [StudyProgress] }> {
  readonly controller = new AbortController();
  readonly done: Promise<MouldStudy>;
  progress: StudyProgress = { stage: QUEUED };

  constructor(work: (run: Run) => Promise<MouldStudy>) {
    super();
    this.setMaxListeners(0);
    this.done = work(this);
  }

  advance(changes: Partial<StudyProgress>): void {
    this.progress = { ...this.progress, ...changes };
    this.emit("progress", this.progress);
  }
}

interface Parts {
  thread: Pick<HeavyThread<StudiesJobs>, "run" | "load">;
  cache: ResultCache;
  archiveOf(project: string): Pick<Archive, "study" | "keepStudy">;
}

/** Works each study out once, for all who want it: a room, a comparison, a report. It stops when the last has gone. */
export class Studies {
  private readonly runs = new Map<string, Run>();

  constructor(private readonly parts: Parts) {}

  inMemory(project: string, key: string): MouldStudy | undefined {
    return this.parts.cache.find(STUDIES, `${project} ${key}`);
  }

  /** One that has been worked out already, here or on another server. */
  async find(project: string, key: string): Promise<MouldStudy | undefined> {
    const { cache, archiveOf } = this.parts;
    const found = this.inMemory(project, key) ?? (await archiveOf(project).study(key));
    return found && cache.keep(STUDIES, `${project} ${key}`, found);
  }

  /** `key` is the mould's `studyKey`. */
  async of(
    project: string,
    key: string,
    mould: () => StoredMould | Promise<StoredMould>,
    { signal, onProgress }: { signal: AbortSignal; onProgress(progress: StudyProgress): void },
  ): Promise<MouldStudy> {
    signal.throwIfAborted();
    const id = `${project} ${key}`;
    const run = this.runs.get(id) ?? new Run((own) => this.work(own, project, key, mould));
    this.runs.set(id, run);
    const listener = (progress: StudyProgress) => onProgress(progress);
    run.on("progress", listener);
    onProgress(run.progress);
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener("abort", () => reject(signal.reason), { once: true });
        run.done.then(resolve, reject);
      });
    } finally {
      if (run.off("progress", listener).listenerCount("progress") === 0) {
        this.runs.delete(id);
        run.controller.abort();
      }
    }
  }

  private async work(run: Run, project: string, key: string, mould: () => StoredMould | Promise<StoredMould>) {
    const { thread, cache, archiveOf } = this.parts;
    const found = await this.find(project, key);
    if (found) return found;
    const input = await mould();
    const study = await unlessBusy(thread, "simulations").run("study", input, {
      signal: run.controller.signal,
      onStage: (stage) => run.advance({ stage }),
      onPartial: (partial) => run.advance({ partial: partial as MouldStudy }),
    });
    await archiveOf(project).keepStudy(key, study);
    return cache.keep(STUDIES, `${project} ${key}`, study);
  }
}
