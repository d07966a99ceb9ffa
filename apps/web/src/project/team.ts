import { applyAsOwn, contentOf, designHashOf } from "@toolroom/document";
import {
  type Discussion,
  type LinkRole,
  MESSAGE_NEWS,
  MESSAGE_OWN_EDIT,
  type Pin,
  type Quote,
  type Right,
  type Topic,
  type Version,
} from "@toolroom/model";
import { readVarString, readVarUint8Array } from "lib0/decoding";
import type * as Y from "yjs";
import { createStore } from "zustand";
import { projectAddress } from "../api/projects.ts";
import { type ReviewApi, reviewApi } from "../api/review.ts";
import type { Viewer } from "../view/viewer.ts";
import type { OpenDocument } from "./connection.ts";
import { asRefitIfSo } from "./refit-steps.ts";

const HASH_MS = 150;

/** What is on the right of the history: the edits, two versions compared, or a branch to merge. No id is the live design. */
export type HistoryView =
  { kind: "edits" } | { kind: "compare"; from?: string; to?: string } | { kind: "merge"; branch: string };

/** A value that this person set, and that someone else's has replaced. */
export interface Override {
  object: string;
  path: string;
  label: string;
  /** What this person had set, as JSON. */
  mine: string;
  by: string;
  /** As the history tells it. Absent: the object was deleted. */
  to?: string;
}

export interface TeamState {
  versions: Version[];
  /** `designHashOf` the document as this browser has it. Worked out only once there is a version to hold it against. */
  hash?: string;
  discussion?: Discussion;
  quotes: Quote[];
  /** How often each has changed. */
  news: Record<Topic, number>;
  overrides: Override[];
  history?: HistoryView;
  /** The dialog for links is open, on this kind. */
  sharing?: LinkRole;
  /** The thread that is open, or the pin of one that is being written. */
  thread?: string;
  draft?: Pin;
  /** A thread to go to, once it and its part are there. */
  awaited?: string;
  /** The colleague whose view this one follows. */
  following?: number;
  viewer?: Viewer;
}

/** What the server keeps beside a project's document, kept up to date by its news. */
export class Team {
  readonly api: ReviewApi;
  readonly store = createStore<TeamState>(() => ({
    versions: [],
    quotes: [],
    news: { history: 0, versions: 0, threads: 0, quotes: 0 },
    overrides: [],
  }));
  private hashing?: number;

  constructor(private readonly project: OpenDocument & { undo: Y.UndoManager }) {
    const { doc, undo, provider, store, api } = project;
    this.api = reviewApi(api, () => ({ as: store.getState().me.name, client: doc.clientID }));
    provider.messageHandlers[MESSAGE_NEWS] = (_, decoder) => void this.refresh(readVarString(decoder) as Topic);
    provider.messageHandlers[MESSAGE_OWN_EDIT] = (_, decoder) =>
      asRefitIfSo(undo, () => applyAsOwn(doc, readVarUint8Array(decoder)));
    store.subscribe(({ link }, before) => {
      if (link === "online" && before.link !== "online") this.catchUp();
    });
    doc.on("update", () => this.rehash());
    const query = new URLSearchParams(location.search);
    const [show, branch] = [query.get("show"), query.get("merge")];
    if (show) this.show(show);
    if (branch) this.set({ history: { kind: "merge", branch } });
    if (show || branch) history.replaceState(null, "", projectAddress(api.id) + location.hash);
  }

  get state(): TeamState {
    return this.store.getState();
  }

  may(right: Right): boolean {
    return this.project.access.rights.includes(right);
  }

  set(changes: Partial<TeamState>): void {
    this.store.setState(changes);
  }

  addOverride(override: Override): void {
    const others = this.state.overrides.filter(
      ({ object, label }) => object !== override.object || label !== override.label,
    );
    this.set({ overrides: [...others, override] });
  }

  /** Opens a topic, or the thread with that id. */
  show(what: string): void {
    if (what === "versions") this.set({ history: { kind: "edits" } });
    else this.project.store.setState({ dock: what === "quotes" ? "quotes" : "comments" });
    if (!(what in this.state.news)) this.set({ thread: what, awaited: what });
  }

  /** A failure leaves what was there. The next news, or the next connection, asks again. */
  async refresh(topic: Topic): Promise<void> {
    const count = this.state.news[topic] + 1;
    this.set({ news: { ...this.state.news, [topic]: count } });
    const fetched = await this.fetch(topic).catch(() => ({}));
    if (count === this.state.news[topic]) this.set(fetched);
    if (topic === "versions") this.rehash();
  }

  private async fetch(topic: Topic): Promise<Partial<TeamState>> {
    if (topic === "versions") return { versions: await this.api.versions() };
    if (topic === "threads" && this.may("discuss")) return { discussion: await this.api.discussion() };
    return topic === "quotes" && this.may("member") ? { quotes: await this.api.quotes() } : {};
  }

  private catchUp(): void {
    for (const topic of Object.keys(this.state.news) as Topic[]) void this.refresh(topic);
  }

  private rehash(): void {
    if (this.state.versions.length === 0) return;
    this.hashing ??= window.setTimeout(() => {
      this.hashing = undefined;
      this.set({ hash: designHashOf(contentOf(this.project.doc)) });
    }, HASH_MS);
  }
}
