import type { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import type { LocalCopy } from "./local-copy.ts";
import type { Store } from "./state.ts";

const SNAPSHOT_MS = 2000;

/** The origin of a stored state, which holds nothing for the server that the unsent edits do not. */
export const RECALLED = Symbol("recalled");

/** Lets the page itself open with no network. Browsers allow that over HTTPS and on localhost. */
async function keepPage(): Promise<void> {
  await navigator.serviceWorker.register("/offline.js");
  const own = performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname);
  const wanted = new Set(["/project", "/icon.svg", ...own.filter((path) => path.startsWith("/_next/static/"))]);
  const cache = await caches.open("toolroom");
  await cache.addAll([...wanted]);
  for (const request of await cache.keys()) if (!wanted.has(new URL(request.url).pathname)) await cache.delete(request);
}

/** Fills the document from this device's copy, and keeps that up. Call it once all else listens to the document. */
export function keepOffline(provider: WebsocketProvider, store: Store, copy: LocalCopy): void {
  const { doc } = provider;
  if (copy.state) Y.applyUpdate(doc, copy.state, RECALLED);
  for (const update of copy.unsent) Y.applyUpdate(doc, update, RECALLED);
  store.setState({ loaded: copy.state !== undefined, unsaved: copy.unsent.length > 0, kept: true, built: copy.built });

  const ignore = () => {};
  let [writing, hasFailed] = [0, false];
  let built = copy.built;
  let timer: number | undefined;
  function snapshot() {
    clearTimeout(timer);
    timer = undefined;
    const state = store.getState();
    if (!state.loaded || state.link === "forbidden" || state.link === "full") return;
    copy.keep("state", Y.encodeStateAsUpdate(doc)).catch(ignore);
    if (state.built && state.built !== built) copy.keep("built", state.built).catch(ignore);
    built = state.built;
  }
  const snapshotSoon = () => {
    timer ??= window.setTimeout(snapshot, SNAPSHOT_MS);
  };

  doc.on("update", async (update: Uint8Array, origin: unknown) => {
    snapshotSoon();
    if (origin === provider) return;
    writing++;
    store.setState({ kept: false });
    await copy.keepEdit(update).catch(() => {
      hasFailed = true;
    });
    if (--writing === 0) store.setState({ kept: !hasFailed });
  });
  store.subscribe((state, before) => {
    if (before.unsaved && !state.unsaved) {
      hasFailed = false;
      copy.sent().catch(ignore);
    }
    if (state.built !== before.built) snapshotSoon();
    // Edits made from here on build on this state, so it must be there before them.
    if (state.link !== before.link) snapshot();
    if (state.link === "forbidden" && before.link !== "forbidden") copy.drop().catch(ignore);
  });
  addEventListener("pagehide", () => timer !== undefined && snapshot());
  // Not while the first picture is on its way.
  window.setTimeout(() => keepPage().catch(ignore), SNAPSHOT_MS);
}
