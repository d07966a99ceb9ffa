import { Assembly, recallImpression } from "@toolroom/assembly";
import { createUndo, readDesign } from "@toolroom/document";
import { type Catalog, InputError, measurementsOf, objectIdOf, type ProjectAccess } from "@toolroom/model";
import type { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { createStore } from "zustand";
import { libraryApi } from "../api/library.ts";
import type { ProjectApi } from "../api/projects.ts";
import { FIRST_VIEW } from "../study/view.ts";
import type { Arrival } from "./arrival.ts";
import { followBuilds, followSurveys } from "./builds.ts";
import { connect, type OpenDocument } from "./connection.ts";
import { watchEditConflicts } from "./edit-conflicts.ts";
import { keepGoodValues } from "./good-values.ts";
import { runJob, type Work } from "./jobs.ts";
import type { LocalCopy } from "./local-copy.ts";
import { keepOffline } from "./offline.ts";
import { watchOverrides } from "./overrides.ts";
import { paced } from "./pace.ts";
import { colourOf, sharePresence } from "./presence.ts";
import { changesIn, type Spot, type State, type Store } from "./state.ts";
import { Team } from "./team.ts";

/** One open project: the document, its room, and the state that the editor draws. */
export class Project implements OpenDocument {
  readonly doc = new Y.Doc();
  readonly undo = createUndo(this.doc);
  readonly api: ProjectApi;
  readonly catalog: Catalog;
  readonly access: ProjectAccess;
  readonly store: Store;
  readonly provider: WebsocketProvider;
  readonly team: Team;
  readonly sharePointer: (pointer: Spot | undefined) => void;
  readonly awareness: WebsocketProvider["awareness"];
  readonly close: () => void;

  constructor({ api, opening: { standing: access, catalog, name }, copy, held, early }: Arrival) {
    const { doc, undo } = this;
    this.api = api;
    this.access = access;
    this.catalog = catalog;

    const store = createStore<State>(() => ({
      assembly: new Assembly(readDesign(doc), catalog),
      library: { bases: [], items: [], grades: [], prices: [] },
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
      moment: 0,
      progress: 1,
      studies: [],
      studyView: FIRST_VIEW,
      dock: "checks",
      jobs: [],
      held: held.length > 0 ? Y.mergeUpdates(held) : undefined,
    }));
    this.store = store;

    const provider = connect(doc, api, store);
    this.awareness = provider.awareness;
    this.provider = provider;
    this.team = new Team(this);
    this.sharePointer = sharePresence(provider, store);
    watchEditConflicts(doc, provider.awareness, store);
    const stopBuilds = followBuilds(api, store, early);
    const stopSurveys = followSurveys(api, store);
    void this.refreshLibrary();

    const evaluate = () => {
      const { assembly: earlier, selection } = store.getState();
      const assembly = new Assembly(readDesign(doc), catalog, earlier.impression, earlier);
      const left = selection.filter((id) => assembly.object(objectIdOf(id)));
      store.setState({ assembly, selection: left.length === selection.length ? selection : left });
    };
    const evaluateSoon = paced(evaluate);
    // A person's own edit, and the document on joining, must be there by the time that they are announced.
    doc.on("update", (_: Uint8Array, origin: unknown) =>
      origin === provider && provider.synced ? evaluateSoon() : evaluate(),
    );
    store.subscribe(({ built, assembly }, before) => {
      const measurements = measurementsOf(built?.build);
      if (
        built === before.built ||
        JSON.stringify(measurements) === JSON.stringify(measurementsOf(before.built?.build))
      )
        return;
      store.setState({ assembly: new Assembly(assembly.design, catalog, recallImpression(measurements), assembly) });
    });
    for (const event of ["stack-item-added", "stack-item-popped", "stack-cleared"] as const)
      undo.on(event, () => store.setState({ canUndo: undo.canUndo(), canRedo: undo.canRedo() }));

    store.subscribe(({ link }, before) => link === "online" && before.link !== "online" && this.checkRole(copy));
    if (copy) keepOffline(provider, store, copy);
    if (this.canEdit) {
      watchOverrides(this, this.team);
      keepGoodValues(this);
    }

    // Edits that wait on this device for the server's return are not lost with the tab.
    const isAtRisk = ({ unsaved, kept, link, trouble, jobs }: State) =>
      changesIn(jobs).length > 0 || (unsaved && !(kept && (link !== "online" || trouble)));
    const warn = (event: BeforeUnloadEvent) => isAtRisk(store.getState()) && event.preventDefault();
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
      stopSurveys();
      provider.destroy();
      doc.destroy();
    };
  }

  /** With another role, this page would offer edits that the server drops, or withhold ones that it takes. */
  private async checkRole(copy: LocalCopy | undefined): Promise<void> {
    const now = await this.api.describe().catch(() => undefined);
    if (!now || now.role === this.role) return;
    if (!now.rights.includes("edit")) {
      // The document has edits that the server has dropped, and must never be sent again.
      this.provider.disconnect();
      this.set({ link: "forbidden" });
      await copy?.drop().catch(() => {});
    }
    location.reload();
  }

  get state(): State {
    return this.store.getState();
  }

  get role(): ProjectAccess["role"] {
    return this.access.role;
  }

  get canEdit(): boolean {
    return this.access.rights.includes("edit") && this.state.link !== "forbidden" && this.state.link !== "full";
  }

  set(changes: Partial<State>): void {
    this.store.setState(changes);
  }

  /** Runs an edit that may be refused. The reason becomes a notice. */
  attempt(edit: () => void): void {
    this.set({ notice: undefined });
    try {
      edit();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.set({ notice: /[.?]$/.test(error.message) ? error.message : `${error.message}.` });
    }
  }

  /** If it cannot be had, the last one stays. */
  async refreshLibrary(): Promise<void> {
    if (this.canEdit)
      this.set({
        library: await libraryApi(this.api)
          .read()
          .catch(() => this.state.library),
      });
  }

  /** Runs a long job that leaves the design alone. */
  run(label: string, work: Work): Promise<boolean> {
    return runJob(this.store, { label }, work);
  }

  /** Runs a long job that ends in an edit, after those before it. A later one on the same subject takes its place. */
  change(subject: string, label: string, work: Work): Promise<boolean> {
    return runJob(this.store, { label, subject }, work);
  }

  /** Resolves once the server has every edit made here. */
  saved(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = () => {
        const { unsaved, link, trouble } = this.state;
        if (unsaved && link === "online" && !trouble && !signal.aborted) return;
        stop();
        if (unsaved)
          reject(new Error(`${trouble ?? "The server cannot be reached."} Your edits are kept: try again later.`));
        else resolve();
      };
      const stop = this.store.subscribe(check);
      signal.addEventListener("abort", check);
      check();
    });
  }
}
