import type { CatalogItem } from "@toolroom/model";
import type * as Y from "yjs";
import { itemsOf } from "../layout.ts";
import { asOneStep } from "./fields.ts";

/** Gives the project this version of an item. Every part made from it follows. */
export const setItem = (doc: Y.Doc, item: CatalogItem): void =>
  asOneStep(doc, () => itemsOf(doc).set(item.id, JSON.parse(JSON.stringify(item))));

/** Copies an item into the project, unless it has some version of it already. */
export function pinItem(doc: Y.Doc, item: CatalogItem): void {
  if (!itemsOf(doc).has(item.id)) setItem(doc, item);
}
