import { type DesignObject, flatten, type NewObject, objectSchema } from "@toolroom/model";
import * as Y from "yjs";
import { DELETED, objectMap, objectMaps } from "../layout.ts";
import { readDesign } from "../read.ts";
import { asOneStep, setField } from "./fields.ts";

type WithoutId<T> = T extends unknown ? Omit<T, "id"> : never;

/** 64 random bits. Not `randomUUID`, which browsers withhold from pages served over plain HTTP. */
const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Adds a person's own object after all others, and returns its id. */
export function addObject(doc: Y.Doc, object: WithoutId<NewObject>): string {
  const id = newId();
  const order = readDesign(doc).objects.reduce((last, other) => Math.max(last, other.order + 1), 0);
  const fields = objectSchema.parse({ ...object, order, proposedBy: undefined });
  asOneStep(doc, () => objectMaps(doc).set(id, new Y.Map(flatten(fields))));
  return id;
}

type Relation = "mates" | "limits" | "fits";

/** Gives an object a mate, a limit or a fit, and returns its id there. */
export function addRelation(doc: Y.Doc, id: string, relation: Relation, fields: object): string {
  // Ids sort by age, so where mates conflict the newer one is blamed; a letter first keeps them after proposed ones too.
  const added = `z${Date.now().toString(36)}-${newId().slice(0, 6)}`;
  asOneStep(doc, () => {
    for (const [path, value] of flatten(fields, `${relation}.${added}.`)) setField(doc, id, path, value);
  });
  return added;
}

/** Deletes objects with everything beneath them. */
export function deleteObjects(doc: Y.Doc, ids: string[]): void {
  const { objects } = readDesign(doc);
  const byId = new Map(objects.map((object) => [object.id, object]));
  const doomed = (object: DesignObject | undefined): boolean =>
    object !== undefined && (ids.includes(object.id) || doomed(byId.get(object.parent ?? "")));
  asOneStep(doc, () => {
    for (const { id, proposedBy } of objects.filter(doomed))
      if (proposedBy) objectMap(doc, id)?.set(DELETED, true);
      else objectMaps(doc).delete(id);
  });
}
