import { z } from "zod";
import { type NewObject, objectSchema } from "./design.ts";
import type { PlasticGrade } from "./grade.ts";
import { type CatalogItem, itemSchema, sizeSchema } from "./item.ts";
import type { Metal } from "./metal.ts";
import { idSchema } from "./object.ts";
import type { Plastic } from "./plastic.ts";
import type { ListedPress } from "./press.ts";
import type { PriceTable } from "./prices.ts";

/** One configuration of a supplier's mould bases, in all its sizes. */
export const baseFamilySchema = z.strictObject({
  supplier: z.string(),
  type: z.string(),
  name: z.string().max(200),
  /** The plate thicknesses that the supplier stocks, ascending. Empty: any multiple of 10. */
  plates: z.array(z.number()).max(100).default([]),
  /** Text fields may hold `{column}`, which is replaced by the size's value. */
  objects: z.array(z.intersection(z.object({ id: idSchema }), objectSchema)).max(2000),
  sizes: z.array(sizeSchema).min(1),
  /** For a saved base: its parts' items, as they were. */
  items: z.array(itemSchema).optional(),
});

export type BaseFamily = Omit<z.output<typeof baseFamilySchema>, "objects"> & { objects: NewObject[] };

/** Plain data, so the browser can have it as JSON. */
export interface Catalog {
  items: CatalogItem[];
  bases: BaseFamily[];
  plastics: Plastic[];
  metals: Metal[];
  presses?: ListedPress[];
}

/** What an account has added to the catalogue. */
export type Library = Pick<Catalog, "bases" | "items"> & { grades: PlasticGrade[]; prices: PriceTable[] };

/** The supplier of the bases that a team has saved. */
export const TEAM_SUPPLIER = "team";
