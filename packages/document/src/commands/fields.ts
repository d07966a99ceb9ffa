import type { Leaf } from "@toolroom/model";
import type * as Y from "yjs";
import { EDIT, LOCAL, metaOf, objectMap } from "../layout.ts";

/** Makes all that `commands` does one update and one undo step. */
export const asOneStep = (doc: Y.Doc, commands: () => void): void => doc.transact(commands, LOCAL);

export const renameProject = (doc: Y.Doc, name: string): void => asOneStep(doc, () => metaOf(doc).set("name", name));

/** Sets one field, such as `params.thickness`. `null` clears it. Does nothing to an object that is gone. */
export const setField = (doc: Y.Doc, id: string, path: string, value: Leaf): void =>
  asOneStep(doc, () => objectMap(doc, id)?.set(EDIT + path, value));

/** Drops a person's edit, so that the field follows the proposal or its default again. */
export const resetField = (doc: Y.Doc, id: string, path: string): void =>
  asOneStep(doc, () => objectMap(doc, id)?.delete(EDIT + path));
