import { editedValue, observeOwnEdits } from "@toolroom/document";
import { guestAuthor } from "@toolroom/model";
import type { OpenDocument } from "./connection.ts";
import type { Team } from "./team.ts";

/** How long a value stays a person's own, for hearing that it was changed. Never less than it takes to send it. */
const OWN_MS = 12 * 3_600_000;

type Own = Record<string, { value: string; at: number }>;

/** Notices when a value that was set in this browser no longer stands, and asks the server's history who changed it. */
export function watchOverrides({ doc, provider, store, access }: OpenDocument, team: Team): void {
  const storageKey = `toolroom.own ${access.id} ${access.caller}`;
  // Read each time, since another tab may have set the value again.
  function update(change: (own: Own) => void): void {
    try {
      const own: Own = JSON.parse(localStorage.getItem(storageKey) ?? "{}");
      change(own);
      if (Object.keys(own).length > 0) localStorage.setItem(storageKey, JSON.stringify(own));
      else localStorage.removeItem(storageKey);
    } catch {
      // With no storage, the history still tells.
    }
  }

  const fresh = new Set<string>();
  observeOwnEdits(doc, (object, path) => fresh.add(`${object} ${path}`));
  const valueAt = (key: string) => editedValue(doc, ...(key.split(" ") as [string, string]));
  const exists = (key: string) => store.getState().assembly.object(key.split(" ")[0]) !== undefined;

  const { role, label: party, rights } = access;
  /** An account is one person's, but several guests may come by one link. */
  const isOwnName = (name: string) =>
    role === "owner" ||
    rights.includes("member") ||
    name === guestAuthor(store.getState().me.name, { role, label: party });

  async function explain(key: string, mine: string): Promise<void> {
    const [object, path] = key.split(" ");
    for (const { name, author, changes } of await team.api.history({ object })) {
      const change = changes.find((each) => each.object === object && `${path}.`.startsWith(`${each.path ?? path}.`));
      if (!change) continue;
      const to = change.kind === "changed" ? (change.to ?? "another value") : undefined;
      const label = path === "name" && to ? "The name" : change.label;
      // Their own doing, in another tab.
      const isOwn = author === access.caller && isOwnName(name);
      if (change.kind !== "added" && !isOwn) team.addOverride({ object, path, label, mine, by: name, to });
      return;
    }
  }

  function check(isOwnEdit = false): void {
    const { link, unsaved } = store.getState();
    update((own) => {
      // What this person has deleted, they have not lost.
      if (isOwnEdit) for (const key of Object.keys(own)) if (!exists(key)) delete own[key];
      for (const key of fresh) {
        const value = valueAt(key);
        if (value === undefined || !exists(key)) delete own[key];
        else own[key] = { value, at: Date.now() };
      }
      fresh.clear();
      // Only then is the document the server's, with this person's edits merged into it.
      if (link !== "online" || unsaved || isOwnEdit) return;
      for (const [key, { value, at }] of Object.entries(own)) {
        const stands = valueAt(key) === value && exists(key);
        // If the history cannot be had now, the next check asks again.
        if (!stands)
          explain(key, value).catch(() =>
            update((later) => Object.assign(later, { [key]: later[key] ?? { value, at } })),
          );
        if (!stands || Date.now() - at > OWN_MS) delete own[key];
      }
    });
  }

  doc.on("update", (_: Uint8Array, origin: unknown) => origin !== provider && check(true));
  store.subscribe(({ link, unsaved, assembly }, before) => {
    if (link !== before.link || unsaved !== before.unsaved || (assembly !== before.assembly && !unsaved)) check();
  });
}
