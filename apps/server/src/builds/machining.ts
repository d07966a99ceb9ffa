import {
  type Mesh,
  messageOf,
  type Plan,
  type Program,
  type ProgramStatus,
  type Setup,
  summaryOf,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { metrics } from "../metrics.ts";
import type { Archive } from "./archive.ts";
import type { ToolpathsThread } from "./workers.ts";

/** Aborting a toolpath costs a worker, so none starts while edits still follow each other closely. */
const SETTLE_MS = 250;

/** By set-up key. */
export const PROGRAMS = resultKind<Program>();

export interface Machinist {
  toolpaths: ToolpathsThread;
  cache: ResultCache;
  /** How long a design must rest before programs that nobody has asked for are made. */
  readonly idleMs?: number;
}

/** The making of one set-up's program. With neither `program` nor `failure`, it is waiting, running or aborted. */
export class Machining {
  program?: Program;
  failure?: string;
  isRunning = false;
  /** Resolves when the work has ended in any way. */
  readonly ended: Promise<void>;
  private end = () => {};
  private readonly controller = new AbortController();

  constructor(
    readonly setup: Setup,
    private readonly meshes: { mesh: Mesh; milled?: Mesh },
    private readonly machinist: Machinist,
    private readonly archive?: Archive,
  ) {
    this.program = machinist.cache.find(PROGRAMS, setup.key);
    this.ended = new Promise((resolve) => {
      this.end = resolve;
    });
    if (this.program) this.end();
  }

  get hasResult(): boolean {
    return this.program !== undefined || this.failure !== undefined;
  }

  abort(): void {
    this.controller.abort();
    this.end();
  }

  get status(): ProgramStatus {
    const { key, part } = this.setup;
    if (this.program) return { key, part, state: "ready", program: summaryOf(this.program) };
    return this.failure === undefined
      ? { key, part, state: "computing", waiting: !this.isRunning }
      : { key, part, state: "failed", message: this.failure };
  }

  /** `plans` are an earlier program's. The worker takes over those whose keys still stand. */
  async run(plans: Plan[], onChange: () => void): Promise<void> {
    const { setup, meshes, machinist, archive } = this;
    const { signal } = this.controller;
    const kept = plans.filter(({ key }) => setup.operations.some((operation) => operation.key === key));
    const onTurn = (isRunning: boolean) => {
      this.isRunning = isRunning;
      onChange();
    };
    try {
      const stored = archive && (await archive.program(setup.key));
      this.program =
        stored ?? (await machinist.toolpaths.run("machine", { setup, ...meshes, plans: kept }, { signal, onTurn }));
      if (!stored) archive?.keepProgram(setup.key, this.program);
      metrics.programs.inc({ source: stored ? "stored" : "computed" });
      machinist.cache.keep(PROGRAMS, setup.key, this.program);
    } catch (error) {
      if (!signal.aborted) this.failure = messageOf(error);
    }
    this.isRunning = false;
    this.end();
  }
}

const placeOf = ({ part, side }: Setup) => `${part} ${side}`;

/**
 * Makes one project's programs, one at a time, so that projects take turns at the worker. Until someone
 * asks for a program it waits for the design to rest. From then on it keeps up, with that set-up first.
 */
export class MachiningQueue {
  private all: Machining[] = [];
  private wanted?: string;
  private isAsked = false;
  private running?: Machining;
  private timer?: NodeJS.Timeout;
  /** By part and side, the operations as they were last planned. */
  private plans = new Map<string, Plan[]>();

  constructor(
    private readonly machinist: Machinist,
    private readonly onChange: () => void,
  ) {}

  /** Takes the latest build's set-ups in place of the last one's. */
  follow(machinings: Machining[]): void {
    for (const machining of this.all) if (!machinings.includes(machining)) machining.abort();
    this.all = machinings;
    const places = new Set(machinings.map(({ setup }) => placeOf(setup)));
    this.plans = new Map([...this.plans].filter(([place]) => places.has(place)));
    clearTimeout(this.timer);
    const delay = this.isAsked ? SETTLE_MS : (this.machinist.idleMs ?? SETTLE_MS);
    this.timer = machinings.length > 0 ? setTimeout(() => this.start(), delay) : undefined;
  }

  /** Someone waits for one program, or for them all. */
  hurry(machining?: Machining): void {
    if (machining) this.wanted = placeOf(machining.setup);
    if (this.isAsked) return;
    this.isAsked = true;
    this.start();
  }

  private start(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    void this.advance();
  }

  private async advance(): Promise<void> {
    const due = this.all.filter(({ hasResult }) => !hasResult);
    const next = due.find(({ setup }) => placeOf(setup) === this.wanted) ?? due[0];
    if (this.running || this.timer || !next) return;
    const place = placeOf(next.setup);
    this.running = next;
    await next.run(this.plans.get(place) ?? [], this.onChange);
    if (next.program) this.plans.set(place, next.program.plans);
    this.running = undefined;
    this.onChange();
    void this.advance();
  }
}
