import { z } from "zod";
import { idSchema, type NewObject, objectSchema } from "./design.ts";
import { dataExpression as expression, formSchema } from "./form.ts";

const point = z.tuple([expression, expression, expression]);

export const paramSpecSchema = z.strictObject({
  label: z.string(),
  unit: z.enum(["mm", "°", "%", ""]).default("mm"),
  default: expression.optional(),
  min: expression.optional(),
  max: expression.optional(),
  integer: z.boolean().optional(),
});

/** A value that an object takes. */
export type ParamSpec = z.output<typeof paramSpecSchema>;

/** `template.json`: an item's geometry. */
export const templateSchema = z.strictObject({
  derived: z.record(z.string(), expression).default({}),
  markers: z.record(z.string(), z.strictObject({ at: point, z: z.tuple([z.number(), z.number(), z.number()]) })),
  real: z.array(formSchema),
  /** The room that the part needs, cut from every part of lower rank that it passes through. */
  virtual: z.array(formSchema).default([]),
  /** The part is this half of the split; its real solid gives the block. */
  forms: z.enum(["cavity", "core"]).optional(),
  /** The part's tip is ground to this half's surface. */
  trimTo: z.enum(["core"]).optional(),
});

/** `config.json`: what a user chooses and orders. */
export const configSchema = z.strictObject({
  name: z.string(),
  category: z.string(),
  version: z.number().int().min(1),
  /** A part pockets parts of lower rank. */
  rank: z.number(),
  material: z.string(),
  /** Text with expressions in braces. */
  code: z.string(),
  params: z.record(z.string(), paramSpecSchema),
  /** The lengths that can be bought, ascending: what `stock_up` and `stock_down` round to. */
  lengths: z.array(z.number()).default([]),
  /** Each must hold. The message may have expressions in braces. */
  rules: z.array(z.strictObject({ holds: expression, message: z.string() })).default([]),
  /** Where the figures come from. */
  source: z.string(),
});

export interface CatalogItem extends z.output<typeof configSchema>, z.output<typeof templateSchema> {
  /** As parts name it: `generic/cap-screw@1`. */
  id: string;
  /** `sizes.csv`: the dimensions of each size. */
  sizes: { name: string; values: Record<string, number> }[];
}

export const plasticSchema = z.strictObject({
  name: z.string(),
  /** percent: least, usual, most */
  shrinkage: z.tuple([z.number(), z.number(), z.number()]),
  /** g/cm³ */
  density: z.number(),
});
export type Plastic = z.output<typeof plasticSchema>;

export const metalSchema = z.strictObject({
  name: z.string(),
  /** g/cm³ */
  density: z.number(),
  cutting: z.enum(["unalloyed", "alloy", "hardened", "aluminium"]),
});
export type Metal = z.output<typeof metalSchema>;

const sizeSchema = z.strictObject({ name: z.string().max(64), values: z.record(z.string(), z.number()) });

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
});

export type BaseFamily = Omit<z.output<typeof baseFamilySchema>, "objects"> & { objects: NewObject[] };

/** Plain data, so the browser can have it as JSON. */
export interface Catalog {
  items: CatalogItem[];
  bases: BaseFamily[];
  plastics: Plastic[];
  metals: Metal[];
}

/** What an account has added to the catalogue. */
export type Library = Pick<Catalog, "bases" | "items">;

/** The supplier of the bases that a team has saved. */
export const TEAM_SUPPLIER = "team";
