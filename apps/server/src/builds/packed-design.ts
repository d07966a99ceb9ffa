import { type CatalogItem, type Design, type DesignObject, memoized } from "@toolroom/model";
import { resultKind, threadCache } from "@toolroom/model/cache";

/**
 * A design on its way to another thread, with each object and item as JSON. Text crosses quickly, and the
 * thread parses only what it has not seen.
 */
export type PackedDesign = Omit<Design, "objects" | "items"> & { objects: string[]; items: string[] };

const textOf = memoized((value: object) => JSON.stringify(value));

export const packDesign = (design: Design): PackedDesign => ({
  ...design,
  objects: design.objects.map(textOf),
  items: design.items.map(textOf),
});

const PARSED = resultKind<unknown>();
const parse = (text: string) => threadCache.get(PARSED, text, () => JSON.parse(text));

export const unpackDesign = (design: PackedDesign): Design => ({
  ...design,
  objects: design.objects.map((text) => parse(text) as DesignObject),
  items: design.items.map((text) => parse(text) as CatalogItem),
});
