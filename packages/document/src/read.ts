import {
  type CatalogItem,
  type Design,
  type DesignObject,
  defineRules,
  type Facts,
  type Finding,
  FORMAT,
  itemSchema,
  memoized,
  shapeValuesSchema,
  UNTITLED,
} from "@toolroom/model";
import * as Y from "yjs";
import { itemsOf, metaOf, objectMaps, shapeMap, shapeText } from "./layout.ts";
import { readAsProposed, readObject } from "./read-object.ts";
import { mixedRefits } from "./refits.ts";
import { unmatchedEdits } from "./unmatched.ts";

export function readName(doc: Y.Doc): string {
  const name = metaOf(doc).get("name");
  return typeof name === "string" && name.trim() ? name.slice(0, 200) : UNTITLED;
}

/** The objects whose parent is taken away: orphans, and the least id of each parent cycle. */
function unrooted(objects: DesignObject[]): Set<DesignObject> {
  const byId = new Map(objects.map((object) => [object.id, object]));
  const [seen, cut] = [new Set<DesignObject>(), new Set<DesignObject>()];
  for (const start of objects) {
    const trail: DesignObject[] = [];
    let at: DesignObject | undefined = start;
    while (at && !seen.has(at)) {
      seen.add(at);
      trail.push(at);
      const parent: DesignObject | undefined = at.parent === undefined ? undefined : byId.get(at.parent);
      if (at.parent !== undefined && !parent) cut.add(at);
      at = parent;
    }
    if (at && trail.includes(at)) cut.add(trail.slice(trail.indexOf(at)).reduce((a, b) => (a.id < b.id ? a : b)));
  }
  return cut;
}

const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

interface Reading {
  entries: [string, unknown][];
  object: DesignObject | undefined;
  asProposed: ReturnType<typeof readAsProposed>;
  findings: Finding[];
}

const readings = new WeakMap<object, Reading>();

/** An object that has not changed is the same object as last time, which is what lets evaluation skip it. */
function reread(id: string, stored: unknown): Reading {
  const entries: Reading["entries"] = stored instanceof Y.Map ? [...stored.entries()] : [];
  const last = stored instanceof Y.Map ? readings.get(stored) : undefined;
  const isSame = ([key, value]: [string, unknown], i: number) => key === entries[i][0] && value === entries[i][1];
  if (last?.entries.length === entries.length && last.entries.every(isSame)) return last;
  const findings: Finding[] = [];
  const reading = {
    entries,
    object: readObject(id, stored, findings),
    asProposed: readAsProposed(id, stored),
    findings,
  };
  if (stored instanceof Y.Map) readings.set(stored, reading);
  return reading;
}

const itemIn = memoized((stored: object) => itemSchema.safeParse(stored).data);

const malformed = defineRules("warning", "malformed", {
  item: ({ id }: Facts<never, { id: string }>) =>
    `The project's copy of the item "${id.slice(0, 200)}" cannot be read, so the catalogue's is used. Check the parts made from it.`,
});

function readItems(doc: Y.Doc, findings: Finding[]): CatalogItem[] {
  return [...itemsOf(doc).entries()].sort(byKey).flatMap(([id, stored]) => {
    const item = itemIn(Object(stored));
    if (item?.id === id) return item;
    findings.push(malformed("item", [], {}, { id }));
    return [];
  });
}

function readShape(doc: Y.Doc): Pick<Design, "shape"> {
  const [source, lastGood] = [shapeText(doc)?.toString(), shapeMap(doc).get("lastGood")];
  const goodValues = shapeValuesSchema.safeParse(shapeMap(doc).get("goodValues")).data;
  if (source === undefined) return {};
  return { shape: { source, ...(typeof lastGood === "string" && { lastGood }), ...(goodValues && { goodValues }) } };
}

const unknownFormat = defineRules("error", "format", {
  newer: ({ format }: Facts<"format">) =>
    `This project is in format ${format}, and this Toolroom reads format ${FORMAT}. Upgrade before trusting the build.`,
});

/** Total: any state of the document gives a valid design, and the same one on every peer. */
export function readDesign(doc: Y.Doc): Design {
  const findings: Finding[] = [];
  const format = metaOf(doc).get("format");
  if (typeof format === "number" && format > FORMAT) findings.push(unknownFormat("newer", [], { format }));
  const read = [...objectMaps(doc).entries()].sort(byKey).map(([id, stored]) => reread(id, stored));
  const objects = read.flatMap(({ object }) => object ?? []).sort((a, b) => a.order - b.order);
  const cut = unrooted(objects);
  const asProposed = read.flatMap((reading) => reading.asProposed ?? []);
  return {
    name: readName(doc),
    objects: objects.map((object) => (cut.has(object) ? { ...object, parent: undefined } : object)),
    ...(asProposed.length > 0 && { asProposed }),
    items: readItems(doc, findings),
    ...readShape(doc),
    findings: [
      ...findings,
      ...read.flatMap((reading) => reading.findings),
      ...unmatchedEdits(doc),
      ...mixedRefits(doc),
    ],
  };
}
