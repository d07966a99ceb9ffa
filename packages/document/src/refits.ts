import { defineRules, type Finding, type Leaf } from "@toolroom/model";
import type * as Y from "yjs";
import { hashOf } from "./content.ts";
import { refitsOf } from "./layout.ts";

/*
 * Each proposal of a mould leaves its hash in `refits`, and takes out those that it has seen. Two that were made apart
 * merge field by field into a mould that neither proposed, and then both hashes are there.
 */

const mixed = defineRules("error", "mixed", {
  refits: () =>
    "Two changes that each refitted the mould were made apart, and it has parts of both. Press Design again.",
});

export function noteRefit(doc: Y.Doc, proposed: Map<string, Map<string, Leaf>>): void {
  const [refits, hash] = [refitsOf(doc), hashOf(new Map([["objects", proposed]]))];
  for (const seen of [...refits.keys()]) if (seen !== hash) refits.delete(seen);
  if (!refits.has(hash)) refits.set(hash, true);
}

export const isMixed = (doc: Y.Doc): boolean => refitsOf(doc).size > 1;

export const mixedRefits = (doc: Y.Doc): Finding[] => (isMixed(doc) ? [mixed("refits", [], {})] : []);
