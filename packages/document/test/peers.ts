import * as Y from "yjs";
import { createUndo, initDocument, readDesign } from "../src/index.ts";

export const CATALOG = {
  plastics: [
    { name: "ABS", shrinkage: [0.4, 0.5, 0.7] },
    { name: "PP", shrinkage: [1, 1.6, 2.5] },
  ],
};

export const send = (from, to) =>
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)), "remote");

export function sync(...peers) {
  for (const from of [...peers, ...peers]) for (const to of peers) if (from !== to) send(from, to);
}

/** Copies of one new document. The last has the highest client id, and so wins ties. */
export function peers(count) {
  const all = Array.from({ length: count }, (_, i) => {
    const doc = new Y.Doc();
    doc.clientID = i + 1;
    const object = (id) => readDesign(doc).objects.find((each) => each.id === id);
    return { doc, undo: createUndo(doc), object, ids: () => readDesign(doc).objects.map(({ id }) => id) };
  });
  initDocument(all[0].doc, "Test");
  sync(...all);
  return all;
}

export const plate = (id, thickness, proposedBy = "base") => ({
  id,
  type: "part",
  name: id,
  item: "generic/plate",
  proposedBy,
  params: { thickness: String(thickness), width: "100" },
});

export const proposal = (...objects) => ({ replaces: ["base", "mould"], objects });
