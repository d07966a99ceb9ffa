import { type CatalogItem, type Design, objectSchema, type Part } from "@toolroom/model";
import { Assembly } from "../assembly.ts";
import type { ItemChoice } from "./configuration.ts";

export const ALONE_ID = "part";

/** A design of nothing but one part of an item: for a preview, an order, or a trial of the item itself. */
export function designAlone(
  item: CatalogItem,
  { size, variant, subtype, alterations }: ItemChoice,
  params: Part["params"] = {},
): Design {
  const part = objectSchema.parse({
    type: "part",
    name: item.name,
    item: item.id,
    size,
    variant,
    subtype,
    alterations,
    params,
  });
  return { name: item.name, objects: [{ ...part, id: ALONE_ID, edited: [] }], items: [item], findings: [] };
}

const NO_CATALOG = { items: [], bases: [], plastics: [], metals: [] };

export const assembleAlone = (...args: Parameters<typeof designAlone>): Assembly =>
  new Assembly(designAlone(...args), NO_CATALOG);

/** The item's default choice, then each other type, subtype and alteration by itself. */
export const optionsOf = ({ types, subtypes, alterations }: CatalogItem): ItemChoice[] => [
  {},
  ...Object.keys(types)
    .slice(1)
    .map((variant) => ({ variant })),
  ...Object.keys(subtypes)
    .slice(1)
    .map((subtype) => ({ subtype })),
  ...Object.entries(alterations).map(([name, { group }]) => ({ alterations: { [group]: name } })),
];
