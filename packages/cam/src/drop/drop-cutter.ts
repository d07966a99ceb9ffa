import type { Cutter } from "../cutter.ts";
import { FacetContact } from "./facet-contact.ts";
import { RidgeTree } from "./ridge-tree.ts";
import type { Skin } from "./skin.ts";

/** The height of a cutter's tip as it comes to rest on the part, or `floor` if that is higher. */
export type Drop = (x: number, y: number, floor: number) => number;

export function dropCutter({ facets, ridges }: Skin, cutter: Cutter): Drop {
  const onFacets = new FacetContact(facets, cutter);
  const onRidges = new RidgeTree(ridges, cutter);
  return (x, y, floor) => onRidges.height(x, y, onFacets.height(x, y, floor));
}
