import { toHexString } from "lib0/buffer";
import { simpleDiffString } from "lib0/diff";
import { digest } from "lib0/hash/sha256";
import * as Y from "yjs";
import { MERGES, REFITS } from "./layout.ts";

/*
 * What a document holds, without how it came to. Nothing here knows a kind of object or a field, so a new one is
 * hashed, restored and merged like the rest.
 */

/** Text that people type into together. */
class Prose {
  constructor(readonly text: string) {}
}

/** A JSON value, a `Prose`, or more content. */
type Node = unknown;
export type Content = Map<string, Node>;

const isContent = (node: Node): node is Content => node instanceof Map;

function nodeOf(stored: unknown): Node {
  if (stored instanceof Y.Map) return new Map([...stored.entries()].map(([key, value]) => [key, nodeOf(value)]));
  if (stored instanceof Y.Text) return new Prose(stored.toString());
  return stored instanceof Y.AbstractType || stored instanceof Y.Doc ? null : stored;
}

/** Every top-level type is a map. An empty one is the same as none. */
export function contentOf(doc: Y.Doc): Content {
  const names = [...doc.share.keys()].filter((name) => doc.getMap(name).size > 0);
  const content = new Map(names.map((name) => [name, nodeOf(doc.getMap(name))]));
  // Any browser notes that the shape program ran. That is no edit, and must not end an approval.
  const shape = content.get("shape");
  if (isContent(shape) && isSame(shape.get("lastGood"), shape.get("source"))) shape.delete("lastGood");
  if (isContent(shape)) shape.delete("goodValues");
  return content;
}

/** JSON with sorted keys. */
function canonical(node: Node): string {
  if (node instanceof Prose) return JSON.stringify(node.text);
  if (Array.isArray(node)) return `[${node.map(canonical)}]`;
  if (typeof node !== "object" || node === null) return typeof node === "string" ? JSON.stringify(node) : String(node);
  const entries = isContent(node) ? [...node] : Object.entries(node);
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, value]) => `${JSON.stringify(key)}:${canonical(value)}`)}}`;
}

const isSame = (a: Node, b: Node): boolean => a === b || canonical(a) === canonical(b);

/** SHA-256. Versions and approvals are bound to it, so the canonical form must never change. */
export function hashOf(content: Content): string {
  // One design has one hash, by whichever merges and refits it came.
  const design = new Map([...content].filter(([name]) => name !== MERGES && name !== REFITS));
  return toHexString(digest(new TextEncoder().encode(canonical(design))));
}

function storedOf(node: Node): unknown {
  if (isContent(node)) return new Y.Map([...node].map(([key, value]) => [key, storedOf(value)]));
  return node instanceof Prose ? new Y.Text(node.text) : node;
}

function writeMap(map: Y.Map<unknown>, content: Content): void {
  for (const key of [...map.keys()]) if (!content.has(key)) map.delete(key);
  for (const [key, node] of content) {
    const stored = map.get(key);
    if (stored instanceof Y.Map && isContent(node)) writeMap(stored, node);
    else if (stored instanceof Y.Text && node instanceof Prose) {
      const { index, remove, insert } = simpleDiffString(stored.toString(), node.text);
      stored.delete(index, remove);
      stored.insert(index, insert);
    } else if (!map.has(key) || node instanceof Prose || isContent(node) || !isSame(nodeOf(stored), node))
      map.set(key, storedOf(node));
  }
}

/** Makes the document hold this, as one new edit that touches only what differs. */
export function writeContent(doc: Y.Doc, content: Content): void {
  doc.transact(() => {
    for (const name of new Set([...doc.share.keys(), ...content.keys()])) {
      const node = content.get(name);
      writeMap(doc.getMap(name), isContent(node) ? node : new Map());
    }
  });
}

/** A new document with no past. */
export function documentOf(content: Content): Y.Doc {
  const doc = new Y.Doc();
  writeContent(doc, content);
  return doc;
}

export function withName(content: Content, name: string): Content {
  const meta = content.get("meta");
  return new Map(content).set("meta", new Map(isContent(meta) ? meta : []).set("name", name));
}

/**
 * Brings what `theirs` has changed since `base` into `ours`, field by field. Where both have changed one field, or
 * one has changed what the other has removed, the dispute is named by its entry, as in `objects/a-plate`, and ours
 * stands unless `take` holds that name.
 */
export function mergeContent(
  base: Content,
  ours: Content,
  theirs: Content,
  take: ReadonlySet<string> = new Set(),
): { merged: Content; disputes: string[] } {
  const disputes = new Set<string>();
  function mergeMaps(from: Node, mine: Content, other: Content, path: string[]): Content {
    const merged: Content = new Map();
    for (const key of new Set([...mine.keys(), ...other.keys()])) {
      const node = merge(isContent(from) ? from.get(key) : undefined, mine.get(key), other.get(key), [...path, key]);
      if (node !== undefined) merged.set(key, node);
    }
    return merged;
  }
  function merge(from: Node, mine: Node, other: Node, path: string[]): Node {
    // A top-level map that is missing is only empty.
    const [a, b] = path.length === 1 ? [mine ?? new Map(), other ?? new Map()] : [mine, other];
    if (isContent(a) && isContent(b)) return mergeMaps(from, a, b, path);
    if (isSame(from, other) || isSame(mine, other)) return mine;
    if (isSame(from, mine)) return other;
    const name = path.slice(0, 2).join("/");
    disputes.add(name);
    return take.has(name) ? other : mine;
  }
  return { merged: mergeMaps(base, ours, theirs, []), disputes: [...disputes] };
}
