import type { Dispatcher } from "../cluster/dispatcher.ts";
import { Unavailable } from "../errors.ts";
import type { Log } from "../log.ts";
import { HEAVY, type HeavyKind, type HeavyOptions, threadFor } from "./heavy-kinds.ts";
import type { JobThread } from "./job-thread.ts";
import type { Jobs } from "./jobs.ts";

/** Each waiting job holds a mould's meshes. */
const MOST_WAITING = 8;

export function unlessBusy<Thread extends { load: number }>(thread: Thread, jobs = "exports"): Thread {
  if (thread.load < MOST_WAITING) return thread;
  throw new Unavailable(`${MOST_WAITING} ${jobs} are already waiting. Try again in a few minutes.`);
}

/** A `JobThread` whose jobs go to `toolroom worker` processes, while there are any. */
export class HeavyThread<T extends Jobs<T>> {
  private readonly local: JobThread<T>;
  private readonly dispatcher?: Dispatcher;
  private away = 0;

  constructor(
    private readonly kind: HeavyKind,
    { buildSeconds, dispatcher, log }: { buildSeconds: number; dispatcher?: Dispatcher; log: Log },
  ) {
    this.local = threadFor(kind, buildSeconds, log);
    this.dispatcher = dispatcher;
  }

  get load(): number {
    return this.local.load + this.away;
  }

  async run<Name extends keyof T & string>(
    name: Name,
    input: Parameters<T[Name]>[0],
    options: HeavyOptions = {},
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    if (this.dispatcher && HEAVY[this.kind].jobs.includes(name)) {
      this.away++;
      const done = await this.dispatcher.run(this.kind, name, input, options).finally(() => this.away--);
      if (done) return done.output as Awaited<ReturnType<T[Name]>>;
      // A worker may have begun it, and been lost.
      options.onTurn?.(false);
    }
    return this.local.run(name, input, options);
  }

  close(): Promise<void> {
    return this.local.close();
  }
}
