import { Assembly, recallImpression } from "@toolroom/assembly";
import { createUndo, readDesign } from "@toolroom/document";
import { type Catalog, type Design, type Facts, messageOf, type Role } from "@toolroom/model";
import * as Y from "yjs";
import { createStore } from "zustand";
import type { ProjectApi } from "../api/projects.ts";
import { followBuilds } from "./builds.ts";
import { connect } from "./connection.ts";
import { objectIdOf } from "./ids.ts";
import { colourOf, sharePresence } from "./presence.ts";
import type { Spot, State, Store } from "./state.ts";

/** One open project: the document, its room, and the state that the editor draws. */
export class Project {
  readonly doc = new Y.Doc();
  readonly undo = createUndo(this.doc);
  readonly store: Store;
  readonly sharePointer: (pointer: Spot | undefined) => void;
  readonly close: () => void;

  constructor(
    readonly api: ProjectApi,
    readonly catalog: Catalog,
    readonly role: Role,
    name: string,
  ) {
    const { doc, undo } = this;
    const assemble = (design: Design, facts?: Facts) => new Assembly(design, catalog, facts && recallImpression(facts));
    const store = createStore<State>(() => ({
      assembly: assemble(readDesign(doc)),
      canUndo: false,
      canRedo: false,
      link: "connecting",
      loaded: false,
      unsaved: false,
      status: { state: "building", programs: [] },
      me: { name, colour: colourOf(doc.clientID) },
      peers: [],
      pointers: new Map(),
      selection: [],
      hidden: [],
      spread: "open",
      explode: 0.6,
      progress: 1,
      placing: false,
      dock: "checks",
    }));
    this.store = store;

    const provider = connect(doc, api, store);
    this.sharePointer = sharePresence(provider, store);
    const stopBuilds = followBuilds(api, store);

    doc.on("update", () => {
      const { built, selection } = store.getState();
      const assembly = assemble(readDesign(doc), built?.build.facts);
      const left = selection.filter((id) => assembly.object(objectIdOf(id)));
      store.setState({ assembly, selection: left.length === selection.length ? selection : left });
    });
    store.subscribe(({ built, assembly }, before) => {
      if (built !== before.built) store.setState({ assembly: assemble(assembly.design, built?.build.facts) });
    });
    for (const event of ["stack-item-added", "stack-item-popped", "stack-cleared"] as const)
      undo.on(event, () => store.setState({ canUndo: undo.canUndo(), canRedo: undo.canRedo() }));

    const warn = (event: BeforeUnloadEvent) => store.getState().unsaved && event.preventDefault();
    addEventListener("beforeunload", warn);
    // A closing tab says goodbye, so that its pointer does not linger.
    const leave = () => provider.disconnect();
    const comeBack = (event: PageTransitionEvent) => event.persisted && provider.connect();
    addEventListener("pagehide", leave);
    addEventListener("pageshow", comeBack);
    this.close = () => {
      removeEventListener("beforeunload", warn);
      removeEventListener("pagehide", leave);
      removeEventListener("pageshow", comeBack);
      stopBuilds();
      provider.destroy();
      doc.destroy();
    };
  }

  get state(): State {
    return this.store.getState();
  }

  get canEdit(): boolean {
    return this.role !== "view" && this.state.link !== "forbidden";
  }

  set(changes: Partial<State>): void {
    this.store.setState(changes);
  }

  /** Runs one long job at a time, with a way to cancel it. A failure becomes a notice. */
  async run(label: string, job: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.state.busy?.cancel();
    const controller = new AbortController();
    const busy = { label, cancel: () => controller.abort() };
    this.set({ busy, notice: undefined });
    try {
      await job(controller.signal);
    } catch (error) {
      if (!controller.signal.aborted) this.set({ notice: messageOf(error) });
    } finally {
      if (this.state.busy === busy) this.set({ busy: undefined });
    }
  }

  /** Resolves once the server has every edit made here. */
  saved(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = () => {
        const { unsaved, link } = this.state;
        if (unsaved && link === "online" && !signal.aborted) return;
        stop();
        if (unsaved)
          reject(
            new Error("The server cannot be reached. Your edits are kept in this tab: try again when it is back."),
          );
        else resolve();
      };
      const stop = this.store.subscribe(check);
      signal.addEventListener("abort", check);
      check();
    });
  }
}
