import { flatten, type Leaf, objectSchema, PRODUCT_ID, type Proposal, type Unmatched } from "@toolroom/model";
import * as Y from "yjs";
import { DELETED, EDIT, objectMap, objectMaps, UNMATCHED, WITHDRAWN } from "../layout.ts";
import { noteRefit } from "../refits.ts";
import { asOneStep } from "./fields.ts";
import { pinItem } from "./items.ts";

function setIfChanged(map: Y.Map<unknown>, key: string, value: Leaf): void {
  if (JSON.stringify(map.get(key)) !== JSON.stringify(value)) map.set(key, value);
}

function rewrite(map: Y.Map<unknown>, fields: Map<string, Leaf>): void {
  for (const key of [...map.keys()]) if (!key.startsWith(EDIT) && !fields.has(key)) map.delete(key);
  for (const [key, value] of fields) setIfChanged(map, key, value);
}

const isEdited = (map: Y.Map<unknown>): boolean => [...map.keys()].some((key) => key.startsWith(EDIT));

/** Withdraws what is no longer proposed, unless people have worked on it and it can stay. Either way their edits are reported. */
function retire(doc: Y.Doc, { id, members, canStay }: Unmatched): void {
  const root = objectMap(doc, id);
  // Whoever deleted it had been told that it was unmatched.
  if (!root || (root.has(DELETED) && root.has(UNMATCHED))) return;
  const maps = members.flatMap((member) => objectMap(doc, member) ?? []).filter((map) => map.has("proposedBy"));
  const isWorkedOn = maps.some(isEdited);
  const stays = isWorkedOn && canStay && !root.has(DELETED);
  for (const map of maps) {
    if (isWorkedOn) setIfChanged(map, UNMATCHED, id);
    else map.delete(UNMATCHED);
    if (!stays) setIfChanged(map, WITHDRAWN, true);
  }
}

/** One undo step. Writes only what differs, so applying the same proposal twice changes nothing. */
export function applyProposal(
  doc: Y.Doc,
  { replaces, objects, unmatched = [], items = [], product, others }: Proposal,
): void {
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
    for (const set of unmatched) retire(doc, set);
    const settled = new Set([...proposed.keys(), ...unmatched.flatMap(({ members }) => members)]);
    for (const id of [...objectMaps(doc).keys()]) {
      const map = objectMap(doc, id);
      if (!map || settled.has(id) || !replaces.some((author) => author === map.get("proposedBy"))) continue;
      // What a person has worked on is theirs to keep. A base's parts belong to its type, and go with it.
      const canStay = map.get("proposedBy") === "mould";
      if (map.get("type") === "part" && !map.has(DELETED)) retire(doc, { id, members: [id], canStay });
      else if (!(canStay && isEdited(map))) setIfChanged(map, WITHDRAWN, true);
    }
    if (replaces.length > 0) noteRefit(doc, proposed);
    for (const [id, placing] of Object.entries({ [PRODUCT_ID]: product, ...others })) {
      const map = objectMap(doc, id);
      if (placing && map?.get("asset") === placing.asset)
        for (const [key, value] of flatten(placing)) setIfChanged(map, key, value);
    }
  });
}
