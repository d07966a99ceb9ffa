import { z } from "zod";
import { dataExpression as expression, formSchema } from "./form.ts";
import { mouldingFields } from "./moulding.ts";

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
  ...mouldingFields,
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

export const sizeSchema = z.strictObject({ name: z.string().max(64), values: z.record(z.string(), z.number()) });

export const itemSchema = z.strictObject({
  /** As parts name it: `generic/cap-screw`. */
  id: z.string().max(200),
  ...configSchema.shape,
  ...templateSchema.shape,
  /** `sizes.csv`: the dimensions of each size. */
  sizes: z.array(sizeSchema),
});

export type CatalogItem = z.output<typeof itemSchema>;
