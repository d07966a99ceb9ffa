import { defineRules, type Facts, type Finding } from "@toolroom/model";
import type * as Y from "yjs";
import { DELETED, EDIT, objectMap, objectMaps, UNMATCHED, WITHDRAWN } from "./layout.ts";

const nameOf = (map: Y.Map<unknown>): string => String(map.get(`${EDIT}name`) ?? map.get("name")).slice(0, 200);

/** As in "travel of Slide 1 head". */
function editsOf(map: Y.Map<unknown>): string[] {
  return [...map.keys()].sort().flatMap((key) => {
    if (!key.startsWith(EDIT)) return [];
    const [group, field] = key.slice(EDIT.length).split(".");
    const what = key === DELETED ? "deletion" : group === "params" ? field : group === "mates" ? "place" : group;
    return `${what} of ${nameOf(map)}`;
  });
}

const unmatched = defineRules("warning", "unmatched", {
  deleted: ({ name }: Facts) =>
    `A deleted part, ${name}, matches nothing in the mould as it is now designed, so another may have come near its place. Delete that one too, or waive this.`,
  "left-out": ({ edits }: Facts<never, { edits: string }>) =>
    `Changes by hand match nothing in the mould as it is now designed, and are left out: ${edits}. Make them again where they are needed, and waive this.`,
  kept: ({ name, edits }: Facts<never, { edits: string }>) =>
    `${name} matches nothing in the mould as it is now designed, and is kept for its changes by hand: ${edits}. Delete it, or waive this.`,
});

function tell(id: string, root: Y.Map<unknown>, members: Y.Map<unknown>[]): Finding[] {
  const parts = [{ id, name: nameOf(root) }];
  if (root.has(DELETED)) return root.has(WITHDRAWN) ? [unmatched("deleted", parts, {})] : [];
  const edits = new Intl.ListFormat("en-GB").format(new Set(members.flatMap(editsOf)));
  return edits ? [unmatched(root.has(WITHDRAWN) ? "left-out" : "kept", parts, {}, { edits })] : [];
}

/** A warning for each set of parts that people have worked on, and that the latest proposal had no match for. */
export function unmatchedEdits(doc: Y.Doc): Finding[] {
  const flagged = [...objectMaps(doc).keys()].sort().flatMap((id) => {
    const map = objectMap(doc, id);
    return map?.has(UNMATCHED) ? { id, map, set: map.get(UNMATCHED) } : [];
  });
  return flagged.flatMap(({ id, map, set }): Finding[] => {
    const members = flagged.flatMap((each) => (each.set === id ? each.map : []));
    return set === id ? tell(id, map, members) : [];
  });
}
