import { objectSchema, PRODUCT_ID, type Proposal } from "@toolroom/model";
import * as Y from "yjs";
import { EDIT, flatten, type Leaf, objectMap, objectMaps, WITHDRAWN } from "../layout.ts";
import { asOneStep } from "./fields.ts";
import { pinItem } from "./items.ts";

function setIfChanged(map: Y.Map<unknown>, key: string, value: Leaf): void {
  if (JSON.stringify(map.get(key)) !== JSON.stringify(value)) map.set(key, value);
}

function rewrite(map: Y.Map<unknown>, fields: Map<string, Leaf>): void {
  for (const key of [...map.keys()]) if (!key.startsWith(EDIT) && !fields.has(key)) map.delete(key);
  for (const [key, value] of fields) setIfChanged(map, key, value);
}

/** A part that a person has worked on is theirs to keep. A base's parts belong to its type, and go with it. */
const isAdopted = (map: Y.Map<unknown>): boolean =>
  map.get("proposedBy") === "mould" && [...map.keys()].some((key) => key.startsWith(EDIT));

/** One undo step. Writes only what differs, so applying the same proposal twice changes nothing. */
export function applyProposal(doc: Y.Doc, { replaces, objects, items = [], product }: Proposal): void {
  const proposed = new Map(objects.map((object) => [object.id, new Map(flatten(objectSchema.parse(object)))]));
  asOneStep(doc, () => {
    for (const item of items) pinItem(doc, item);
    for (const [id, fields] of proposed) {
      const map = objectMap(doc, id);
      // A saved base may list a person's own object. It stays theirs, so that no later proposal withdraws it.
      if (map && !map.has("proposedBy") && fields.has("proposedBy")) continue;
      if (map) rewrite(map, fields);
      else objectMaps(doc).set(id, new Y.Map(fields));
    }
    for (const id of [...objectMaps(doc).keys()]) {
      const map = objectMap(doc, id);
      if (!map || proposed.has(id) || isAdopted(map)) continue;
      if (replaces.some((author) => author === map.get("proposedBy"))) setIfChanged(map, WITHDRAWN, true);
    }
    const productMap = objectMap(doc, PRODUCT_ID);
    if (product && productMap?.get("asset") === product.asset) setIfChanged(productMap, "pull", product.pull);
  });
}
