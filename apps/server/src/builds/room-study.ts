import { EventEmitter } from "node:events";
import { type MouldStudy, messageOf, type StudyStatus } from "@toolroom/model";
import type { StoredMould } from "./stored-mould.ts";
import type { Studies } from "./studies.ts";

/** Stopping a study costs a worker, so none starts while edits still follow each other closely. */
const SETTLE_MS = 400;

/** Nobody has the project open; someone has; someone is looking at its study. */
export type Interest = "none" | "open" | "watched";

export type StudyOrder = { order: "start" | "cancel"; key: string };

type State = Pick<StudyStatus, "state" | "message">;

/**
 * Keeps a room's study up with its build. It starts promptly while someone is looking at it, and otherwise once the
 * design has rested with someone there. Until it has a result of its own, the last one stays.
 */
export class RoomStudy extends EventEmitter<{ change: []; order: [StudyOrder] }> {
  /** The newest result. It may be of an earlier key, or lack its later stages. */
  latest?: { study: MouldStudy; key: string; id: string };
  private subject?: { key: string; mould: StoredMould };
  private state: State = { state: "due" };
  private interest: Interest = "none";
  private partials = 0;
  private isBuilding = false;
  private controller?: AbortController;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly studies: Pick<Studies, "of" | "find" | "inMemory">,
    private readonly project: string,
    private readonly restMs: number,
  ) {
    super();
  }

  get status(): StudyStatus | undefined {
    const { subject, latest, state } = this;
    if (!subject) return undefined;
    const isOwn = latest?.key === subject.key;
    const result = latest && { key: latest.key, id: latest.id };
    return { key: subject.key, ...state, result, findings: isOwn ? latest.study.findings : [] };
  }

  /** The design has changed, and its build is on the way. A study under way goes on, since the edit may not matter. */
  pause(): void {
    this.isBuilding = true;
    clearTimeout(this.timer);
  }

  /** Takes the latest build. `isCurrent` unless the design has moved on since. */
  follow(mould: StoredMould | undefined, isCurrent = true): void {
    const [key, before] = [mould?.build.studyKey, this.subject?.key];
    this.subject = mould && key ? { key, mould } : undefined;
    this.isBuilding = !isCurrent;
    if (key !== before) {
      this.stop({ state: "due" });
      if (key) void this.recall(key);
    }
    this.plan();
  }

  attend(interest: Interest): void {
    if (interest === this.interest) return;
    this.interest = interest;
    this.plan();
  }

  /** What a person asks, which the room's copies on other servers must do too. */
  order(order: StudyOrder["order"]): void {
    if (!this.subject) return;
    const given = { order, key: this.subject.key };
    this.obey(given);
    this.emit("order", given);
  }

  obey({ order, key }: StudyOrder): void {
    if (key !== this.subject?.key || this.state.state === "ready") return;
    if (order === "start") return void this.run();
    this.stop({ state: "cancelled" });
    this.emit("change");
  }

  private stop(state: State): void {
    clearTimeout(this.timer);
    this.controller?.abort();
    this.controller = undefined;
    this.state = state;
  }

  private plan(): void {
    clearTimeout(this.timer);
    if (!this.subject || this.isBuilding || this.state.state !== "due" || this.interest === "none") return;
    this.timer = setTimeout(() => void this.run(), this.interest === "watched" ? SETTLE_MS : this.restMs);
  }

  /** One that is in memory, as after an undo, is ready by the time that its build is announced. */
  private async recall(key: string): Promise<void> {
    const study = this.studies.inMemory(this.project, key) ?? (await this.studies.find(this.project, key));
    if (study && key === this.subject?.key) this.finish(key, study);
  }

  private finish(key: string, study: MouldStudy): void {
    this.stop({ state: "ready" });
    this.latest = { study, key, id: key };
    this.emit("change");
  }

  private async run(): Promise<void> {
    if (!this.subject || this.controller) return;
    const { key, mould } = this.subject;
    clearTimeout(this.timer);
    this.controller = new AbortController();
    const { signal } = this.controller;
    try {
      const study = await this.studies.of(this.project, key, () => mould, {
        signal,
        onProgress: ({ stage, partial }) => {
          if (signal.aborted) return;
          this.state = { state: "running", message: stage };
          if (partial && partial !== this.latest?.study)
            this.latest = { study: partial, key, id: `${key}-${++this.partials}` };
          this.emit("change");
        },
      });
      if (!signal.aborted) this.finish(key, study);
    } catch (error) {
      if (signal.aborted) return;
      this.stop({ state: "failed", message: messageOf(error) });
      this.emit("change");
    }
  }
}
