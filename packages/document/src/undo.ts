import * as Y from "yjs";
import { itemsOf, LOCAL, mergesOf, metaOf, objectMaps, refitsOf, shapeMap } from "./layout.ts";

/** Undoes the commands run on this copy of the document, one at a time, and nobody else's. */
export const createUndo = (doc: Y.Doc): Y.UndoManager =>
  new Y.UndoManager([metaOf(doc), itemsOf(doc), objectMaps(doc), shapeMap(doc), mergesOf(doc), refitsOf(doc)], {
    trackedOrigins: new Set([LOCAL]),
    captureTimeout: 0,
  });

/** Makes every command until the returned function is called part of one undo step, as a drag should be. */
export function joinSteps(undo: Y.UndoManager): () => void {
  undo.stopCapturing();
  undo.captureTimeout = Number.MAX_SAFE_INTEGER;
  return () => {
    undo.captureTimeout = 0;
    undo.stopCapturing();
  };
}
