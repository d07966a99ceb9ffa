import type { Dispatcher } from "../cluster/dispatcher.ts";
import { JobThread, type RunOptions, type ThreadOptions } from "./job-thread.ts";
import type { Jobs } from "./jobs.ts";

/** A `JobThread` whose jobs go to `toolroom worker` processes, while there are any. */
export class HeavyThread<T extends Jobs<T>> {
  private readonly local: JobThread<T>;

  constructor(
    private readonly options: ThreadOptions,
    private readonly dispatcher: Dispatcher | undefined,
    /** Jobs that someone watches on the screen, which must not queue behind other teams' toolpaths. */
    private readonly staying: (keyof T)[] = [],
  ) {
    this.local = new JobThread(options);
  }

  /** Of the server's own thread. */
  get load(): number {
    return this.local.load;
  }

  async run<Name extends keyof T & string>(
    name: Name,
    input: Parameters<T[Name]>[0],
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    const { label, limitMs } = this.options;
    // Another process could not call back for files.
    if (this.dispatcher && !options.assets && !this.staying.includes(name)) {
      const done = await this.dispatcher.run({ label, limitMs, name }, input, options);
      if (done) return done.output as Awaited<ReturnType<T[Name]>>;
    }
    return this.local.run(name, input, options);
  }

  close(): Promise<void> {
    return this.local.close();
  }
}
