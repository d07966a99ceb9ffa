import { type Design, InputError, localId, PRODUCT_ID } from "@toolroom/model";
import * as Y from "yjs";
import { asOneStep } from "./commands/fields.ts";
import { EDIT, objectMap, objectMaps } from "./layout.ts";
import { readDesign } from "./read.ts";

/* An edit that the rest of the mould must be fitted to is tried on a copy, so that it never stands without its proposal. */

function copyOf(doc: Y.Doc): Y.Doc {
  // Values that lose to another must keep their place, for `replayed`.
  const copy = new Y.Doc({ gc: false });
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  return copy;
}

/** The update that `edit` would make, if any. The document stays as it is. */
export function draftEdit(doc: Y.Doc, edit: (draft: Y.Doc) => void): Uint8Array | undefined {
  const draft = copyOf(doc);
  let update: Uint8Array | undefined;
  draft.on("update", (made: Uint8Array) => {
    update = made;
  });
  asOneStep(draft, () => edit(draft));
  return update;
}

/** The design as it would be with that update. */
export function readDraft(doc: Y.Doc, update: Uint8Array): Design {
  const draft = copyOf(doc);
  try {
    Y.applyUpdate(draft, update);
  } catch {
    throw new InputError("The edit is not a Yjs update.");
  }
  if (draft.store.pendingStructs || draft.store.pendingDs)
    throw new InputError("The edit follows others that have not been saved yet. Try again.");
  return readDesign(draft);
}

/**
 * A copy with edits that were held back, as if they were made now: a field that they set has their value, even if
 * someone else has set it since.
 */
export function replayed(doc: Y.Doc, update: Uint8Array): Y.Doc {
  const draft = copyOf(doc);
  Y.applyUpdate(draft, update);
  const { structs, ds } = Y.decodeUpdate(update);
  for (const struct of structs) {
    const { client, clock } = struct.id;
    const isNew = Y.getState(doc.store, client) <= clock && clock < Y.getState(draft.store, client);
    if (!isNew || !(struct instanceof Y.Item) || Y.isDeleted(ds, struct.lastId)) continue;
    const { parent, parentSub: key } = Y.getItem(draft.store, struct.id);
    if (parent instanceof Y.Map && key && struct.content instanceof Y.ContentAny)
      parent.set(key, struct.content.getContent().at(-1));
  }
  return draft;
}

/** What proposals have written, and the product that they were for. Once it changes, a proposal on its way is stale. */
export function fittingOf(doc: Y.Doc): string {
  return JSON.stringify(
    [...objectMaps(doc).keys()].sort().flatMap((id) => {
      const map = objectMap(doc, id);
      if (!map || !(map.has("proposedBy") || localId(id) === PRODUCT_ID)) return [];
      return [id, [...map.entries()].filter(([key]) => !key.startsWith(EDIT)).sort()];
    }),
  );
}
