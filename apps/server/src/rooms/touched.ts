import * as Y from "yjs";

/** Fields that say nothing of any other object, as a parent or a deletion does. */
const OWN_FIELD = /^@?(name$|params\.|mates\.)/;

/** The ids of the objects whose own values an update would set. Nothing if it might do any more than that. */
export function objectsTouched(
  doc: Y.Doc,
  { structs, ds }: ReturnType<typeof Y.decodeUpdate>,
): Set<string> | undefined {
  const { store } = doc;
  // This update may release one that has been held back.
  if (store.pendingStructs || store.pendingDs) return undefined;
  const ids = new Set<string>();
  const itemAt = (id: unknown) => {
    const item = id instanceof Y.ID && id.clock < Y.getState(store, id.client) && Y.getItem(store, id);
    return item instanceof Y.Item ? item : undefined;
  };
  const note = (object: Y.Item | null | undefined, key: string | null | undefined) =>
    object?.parentSub &&
    object.parent === doc.share.get("objects") &&
    OWN_FIELD.test(key ?? "") &&
    ids.add(object.parentSub);
  const noteValue = (value: Y.Item | undefined) =>
    value?.parent instanceof Y.Map && note(value.parent._item, value.parentSub);

  // A new value names the one that it follows, or else its map and its key.
  const isOwnValue = (struct: unknown) =>
    struct instanceof Y.Item &&
    (struct.origin ? noteValue(itemAt(struct.origin)) : note(itemAt(struct.parent), struct.parentSub));
  const deletesOwnValues = [...ds.clients].every(([client, ranges]) =>
    ranges.every(({ clock, len }) => len === 1 && noteValue(itemAt(Y.createID(client, clock)))),
  );
  return deletesOwnValues && structs.every(isOwnValue) ? ids : undefined;
}
