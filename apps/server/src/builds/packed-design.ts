import type { CatalogItem, Design, DesignObject } from "@toolroom/model";
import { LRUCache } from "lru-cache";

/**
 * A design on its way to another thread, with each object and item as JSON. Text crosses quickly, and the
 * thread parses only what it has not seen.
 */
export type PackedDesign = Omit<Design, "objects" | "items"> & { objects: string[]; items: string[] };

const KNOWN_LENGTH = 16 * 2 ** 20;

const texts = new WeakMap<object, string>();

function textOf(value: object): string {
  const text = texts.get(value) ?? JSON.stringify(value);
  texts.set(value, text);
  return text;
}

export const packDesign = (design: Design): PackedDesign => ({
  ...design,
  objects: design.objects.map(textOf),
  items: design.items.map(textOf),
});

const known = new LRUCache<string, object>({
  maxSize: KNOWN_LENGTH,
  sizeCalculation: (_, text) => text.length,
  memoMethod: (text) => JSON.parse(text),
});

export const unpackDesign = (design: PackedDesign): Design => ({
  ...design,
  objects: design.objects.map((text) => known.memo(text) as DesignObject),
  items: design.items.map((text) => known.memo(text) as CatalogItem),
});
