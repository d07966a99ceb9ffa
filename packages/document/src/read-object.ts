import {
  type Design,
  type DesignObject,
  defineRules,
  type Facts,
  type Finding,
  idSchema,
  MOULD_ID,
  objectSchema,
} from "@toolroom/model";
import * as Y from "yjs";
import { DELETED, EDIT, UNMATCHED, WITHDRAWN } from "./layout.ts";

type Tree = Record<string, unknown>;
type Entry = [key: string, value: unknown];

const PATH = /^@?[A-Za-z][\w-]*(\.[A-Za-z0-9][\w-]*){0,5}$/;
const pathOf = (key: string): string => (key.startsWith(EDIT) ? key.slice(EDIT.length) : key);
const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;

/** Later entries win. */
function unflatten(entries: Entry[]): Tree {
  const root: Tree = Object.create(null);
  const removed: string[] = [];
  for (const [key, value] of entries) {
    const path = pathOf(key);
    if (removed.some((gone) => path.startsWith(gone))) continue;
    const steps = path.split(".");
    let tree = root;
    for (const step of steps.slice(0, -1)) {
      const next = tree[step];
      const branch: Tree = isTree(next) ? next : Object.create(null);
      tree[step] = branch;
      tree = branch;
    }
    const last = steps[steps.length - 1];
    if (value === null) {
      delete tree[last];
      removed.push(`${path}.`);
    } else tree[last] = value;
  }
  return root;
}

/** The entries to blame for a bad value: the edit before the value beneath it, a field before its whole branch. */
function culprits(entries: Entry[], path: string[]): Entry[] {
  for (let depth = path.length; depth > 0; depth--) {
    const at = path.slice(0, depth).join(".");
    const exact = entries.findLast(([key, value]) => pathOf(key) === at && value !== null);
    if (exact) return [exact];
    // A missing field spoils its own branch (one mate), never all the siblings of that branch.
    const below = depth > 1 || path.length === 1 ? entries.filter(([key]) => pathOf(key).startsWith(`${at}.`)) : [];
    if (below.length > 0) return below;
  }
  return [];
}

const byLayerThenKey = ([a]: Entry, [b]: Entry): number =>
  Number(a.startsWith(EDIT)) - Number(b.startsWith(EDIT)) || (a < b ? -1 : 1);

const lost = defineRules("error", "malformed", {
  object: ({ name }: Facts) => `The stored object "${name.slice(0, 64)}" cannot be read and is left out.`,
});

const spoilt = defineRules("warning", "malformed", {
  field: ({ name, ignored }: Facts<never, { ignored: string[] }>) =>
    `${name}: the stored ${ignored.join(", ")} is malformed and is ignored. Set it again.`,
});

/** Reads whatever is stored under an id. A malformed field falls back on the layer beneath or its default. */
export function readObject(id: string, stored: unknown, findings: Finding[]): DesignObject | undefined {
  const unreadable = () => void findings.push(lost("object", [{ id, name: id }], {}));
  if (!(stored instanceof Y.Map) || !idSchema.safeParse(id).success || id === MOULD_ID) return unreadable();
  if (stored.get(DELETED) === true || stored.get(WITHDRAWN) === true) return undefined;

  let entries: Entry[] = [...stored.entries()].filter(([key]) => PATH.test(key)).sort(byLayerThenKey);
  const ignored: string[] = [];
  for (;;) {
    const result = objectSchema.safeParse(unflatten(entries));
    if (result.success) {
      if (ignored.length > 0) findings.push(spoilt("field", [{ id, name: result.data.name }], {}, { ignored }));
      const edited = entries.filter(([key]) => key.startsWith(EDIT)).map(([key]) => pathOf(key));
      return { ...result.data, id, edited };
    }
    const bad = new Set(result.error.issues.flatMap(({ path }) => culprits(entries, path.map(String))));
    if (bad.size === 0) return unreadable();
    ignored.push(...[...bad].map(([key]) => pathOf(key)));
    entries = entries.filter((entry) => !bad.has(entry));
  }
}

/** The layer beneath people's edits, if the mould's proposal wrote the object and they have worked on it or on its set. */
export function readAsProposed(id: string, stored: unknown): NonNullable<Design["asProposed"]>[number] | undefined {
  if (!(stored instanceof Y.Map) || stored.get("proposedBy") !== "mould") return undefined;
  const entries: Entry[] = [...stored.entries()].filter(([key]) => PATH.test(key)).sort(byLayerThenKey);
  const edited = entries.filter(([key]) => key.startsWith(EDIT)).map(([key]) => pathOf(key));
  const isUnmatched = stored.has(UNMATCHED);
  if (edited.length === 0 && !isUnmatched) return undefined;
  const object = objectSchema.safeParse(unflatten(entries.filter(([key]) => !key.startsWith(EDIT)))).data;
  return object && { ...object, id, edited, isUnmatched };
}
