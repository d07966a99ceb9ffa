import type { CatalogItem, Part } from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";

export function itemOf(part: Part, evaluation: Evaluation): CatalogItem {
  const item = evaluation.items.get(part.item);
  if (!item) throw new Fault(part.id, "item", "catalog", `The catalogue has no item "${part.item}"`);
  return item;
}

/** The part's row of its item's dimension table: the first, unless it names one. */
export function sizeOf(part: Part, item: CatalogItem): CatalogItem["sizes"][number] | undefined {
  if (part.size === undefined || item.sizes.length === 0) return item.sizes[0];
  const size = item.sizes.find(({ name }) => name === part.size);
  if (size) return size;
  const sizes = item.sizes.map(({ name }) => name).join(", ");
  throw new Fault(part.id, "size", "catalog", `There is no size ${part.size}. Choose from ${sizes}`);
}
