import { setTimeout } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import type { JobThread } from "./job-thread.ts";
import type { SolidsJobs } from "./solids-worker.ts";

type Thread = Pick<JobThread<SolidsJobs>, "run" | "load" | "isStarted" | "warm" | "rest" | "close">;

export interface SolidsThread extends Pick<Thread, "run"> {
  /** Someone may edit at any moment, so other projects keep off the thread while there is another. Returns the end. */
  reserve(): () => void;
}

interface Lane {
  thread: Thread;
  /** The project of its last job. */
  user?: string;
  usedAt: number;
}

/** With no thread to spare, a project waits this long for the one that has its cache before it starts cold on another. */
const PATIENCE_MS = 2000;
const LOOK_MS = 20;
/** Then a thread that nobody has reserved gives its memory back. */
const IDLE_MS = 600_000;

/**
 * The threads that build solids. The engine's cache is in the thread, so a project that is being edited has one to
 * itself, and no job of another can stand before its own or push its cache out. Past `size` projects, they share.
 */
export class SolidsPool {
  private readonly lanes: Lane[];
  private readonly homes = new LRUCache<string, Lane>({ max: 10_000 });
  private readonly reservations = new Map<string, number>();
  private readonly timer = setInterval(() => this.trim(), IDLE_MS / 10).unref();

  constructor(size: number, create: () => Thread) {
    this.lanes = Array.from({ length: size }, () => ({ thread: create(), usedAt: 0 }));
    this.lanes[0].thread.warm();
  }

  for(project: string): SolidsThread {
    const count = (more: number) => {
      const total = (this.reservations.get(project) ?? 0) + more;
      if (total > 0) this.reservations.set(project, total);
      else this.reservations.delete(project);
    };
    return {
      run: (...job) => this.onThread(project, (thread) => thread.run(...job)),
      reserve() {
        count(1);
        return () => count(-1);
      },
    };
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all(this.lanes.map(({ thread }) => thread.close()));
  }

  private async onThread<T>(project: string, work: (thread: Thread) => Promise<T>): Promise<T> {
    const since = performance.now();
    for (;;) {
      const lane = this.choose(project, performance.now() - since > PATIENCE_MS);
      if (lane) return work(this.take(lane, project));
      await setTimeout(LOOK_MS);
    }
  }

  private isFree({ thread, user = "" }: Lane): boolean {
    return thread.load === 0 && !this.reservations.has(user);
  }

  private choose(project: string, isImpatient: boolean): Lane | undefined {
    const home = this.homes.get(project);
    if (home && (home.user === project || this.isFree(home))) return home;
    const idle = this.lanes.filter(({ thread }) => thread.load === 0).sort((a, b) => a.usedAt - b.usedAt);
    const free = idle.filter((lane) => this.isFree(lane));
    if (free.length > 0) return free.find(({ thread }) => thread.isStarted) ?? free[0];
    if (home && idle.includes(home)) return home;
    return home && !isImpatient ? undefined : idle[0];
  }

  private take(lane: Lane, project: string): Thread {
    this.homes.set(project, Object.assign(lane, { user: project, usedAt: performance.now() }));
    return lane.thread;
  }

  private trim(): void {
    for (const lane of this.lanes)
      if (lane.user && this.isFree(lane) && performance.now() - lane.usedAt > IDLE_MS) void lane.thread.rest();
  }
}
