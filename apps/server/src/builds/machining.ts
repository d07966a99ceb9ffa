import { setTimeout } from "node:timers/promises";
import { type Mesh, messageOf, type Program, type ProgramStatus, type Setup } from "@toolroom/model";
import type { ToolpathsThread } from "./workers.ts";

/** Aborting a toolpath costs a worker, so none starts while edits still follow each other closely. */
const SETTLE_MS = 250;

export interface Machinist {
  toolpaths: ToolpathsThread;
  /** Finished programs by set-up key. It may forget any of them. */
  programs: { get(key: string): Program | undefined; set(key: string, program: Program): void };
}

/** The making of one set-up's program. With neither `program` nor `failure`, it is running or was aborted. */
export class Machining {
  program?: Program;
  failure?: string;
  /** Resolves when the work has ended in any way. */
  readonly ended: Promise<void>;
  private readonly controller = new AbortController();

  constructor(
    readonly setup: Setup,
    mesh: Mesh,
    machinist: Machinist,
    onResult: () => void,
  ) {
    this.program = machinist.programs.get(setup.key);
    this.ended = this.program ? Promise.resolve() : this.run(mesh, machinist, onResult);
  }

  get hasResult(): boolean {
    return this.program !== undefined || this.failure !== undefined;
  }

  abort(): void {
    this.controller.abort();
  }

  get status(): ProgramStatus {
    const { key, part } = this.setup;
    const { program } = this;
    if (program) {
      const { paths: _paths, gcode: _gcode, ...summary } = program;
      return { key, part, state: "ready", program: summary };
    }
    return this.failure === undefined
      ? { key, part, state: "computing" }
      : { key, part, state: "failed", message: this.failure };
  }

  private async run(mesh: Mesh, { toolpaths, programs }: Machinist, onResult: () => void): Promise<void> {
    const { setup } = this;
    const { signal } = this.controller;
    try {
      await setTimeout(SETTLE_MS, undefined, { signal });
      this.program = await toolpaths.run("machine", { setup, mesh }, { signal });
      programs.set(setup.key, this.program);
    } catch (error) {
      if (signal.aborted) return;
      this.failure = messageOf(error);
    }
    onResult();
  }
}
