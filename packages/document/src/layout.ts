import { FORMAT } from "@toolroom/model";
import * as Y from "yjs";

/*
 * `meta` holds `name` and `format`. `objects` holds one map an object, under its id, with one key
 * a field: `name`, `params.thickness`, `mates.seat.offset`. `items` holds a whole catalogue item under each id.
 * `shape` holds the shape program: `source`, a Y.Text, `lastGood` and `goodValues`.
 * `merges` holds the id of each merge of a branch that is in the design, so an undo or a restore takes that out too.
 * `refits` holds the hash of the proposal that the mould is from.
 *
 * Each field has two layers. The plain key is what the object was made with, and a proposal may
 * rewrite it. The same key behind EDIT is what a person has set since, and wins; `null` there
 * takes the field, and all below it, away. So a proposal never overwrites a person's work, even
 * one that it has not seen yet, and an undo that drops an edit leaves a valid value behind.
 */
export const EDIT = "@";
/** A person has deleted a proposed object. The map stays, so that the next proposal does not bring it back. */
export const DELETED = `${EDIT}deleted`;
/** The latest proposal no longer lists the object. Its edits wait in case a later one does. */
export const WITHDRAWN = "withdrawn";
/** People have worked on the set of parts whose id this holds, and the latest proposal has no match for it. */
export const UNMATCHED = "unmatched";

/** The origin of every command's transaction: what undo tracks. */
export const LOCAL = Symbol("local command");

export const metaOf = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("meta");
export const itemsOf = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("items");
export const objectMaps = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("objects");
export const shapeMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("shape");
export const MERGES = "merges";
export const mergesOf = (doc: Y.Doc): Y.Map<unknown> => doc.getMap(MERGES);
export const REFITS = "refits";
export const refitsOf = (doc: Y.Doc): Y.Map<unknown> => doc.getMap(REFITS);

/** The shape program as people type it, once there is one. */
export function shapeText(doc: Y.Doc): Y.Text | undefined {
  const text = shapeMap(doc).get("source");
  return text instanceof Y.Text ? text : undefined;
}

export function objectMap(doc: Y.Doc, id: string): Y.Map<unknown> | undefined {
  const map = objectMaps(doc).get(id);
  return map instanceof Y.Map ? map : undefined;
}

/** Starts a new document. Not undoable. */
export function initDocument(doc: Y.Doc, name: string): void {
  doc.transact(() => {
    metaOf(doc).set("format", FORMAT);
    metaOf(doc).set("name", name);
  });
}
