import { z } from "zod";
import { dataExpression as expression, formSchema } from "./form.ts";
import { mouldingFields } from "./moulding.ts";
import { key, text } from "./object.ts";

export { isColdFeed } from "./moulding.ts";

const point = z.tuple([expression, expression, expression]);

const paramSpecSchema = z.strictObject({
  label: z.string(),
  unit: z.enum(["mm", "°", "%", ""]).default("mm"),
  default: expression.optional(),
  min: expression.optional(),
  max: expression.optional(),
  /** It must be a whole number of these above its least value. */
  step: z.number().positive().optional(),
  integer: z.boolean().optional(),
  /** It keeps its default, and people do not see it. */
  hidden: z.boolean().optional(),
  /** People see it only on a part that sets it. */
  optional: z.boolean().optional(),
});

/** A value that an object takes. */
export type ParamSpec = z.output<typeof paramSpecSchema>;

const byKey = <T extends z.ZodType>(schema: T) => z.record(key, schema).default({});
const forms = z.array(formSchema).max(100);

/** `template.json`: an item's geometry. */
export const templateSchema = z.strictObject({
  derived: byKey(expression),
  markers: byKey(
    z.strictObject({
      at: point,
      z: z.tuple([z.number(), z.number(), z.number()]).refine((way) => way.some(Boolean), "must not be all zeros"),
    }),
  ),
  /**
   * Its default mates, for a click on a face: this marker goes to the face, and its axis through the click.
   * `offset` and `params` may hold `{host}`, `{next}`, `{gap}` and `{parting}`, which placing fills in.
   */
  placing: z
    .strictObject({
      kind: z.enum(["mate", "plane_align"]),
      marker: key,
      offset: expression.default("0"),
      params: byKey(expression),
    })
    .optional(),
  real: forms,
  /** The room that the part needs, cut from every part of lower rank that it passes through. */
  virtual: forms.default([]),
  ...mouldingFields,
});

/** What holds for a whole item, or only for one of its types, subtypes or alterations. The narrower scope wins. */
const scoped = {
  material: text.optional(),
  hardness: text.optional(),
  /** Each, in the team's currency. Those of alterations are added. */
  price: expression.optional(),
  /** Working days. Those of alterations are added. */
  leadDays: expression.optional(),
  params: byKey(paramSpecSchema),
  /** Each must hold. The message may have expressions in braces. */
  rules: z.array(z.strictObject({ holds: expression, message: z.string() })).default([]),
  /** By the value that they are on: an ISO 286 class, or the upper and lower deviations in millimetres. */
  tolerances: byKey(z.union([text, z.strictObject({ upper: expression, lower: expression })])),
  attributes: byKey(text),
};

/** While it is chosen, `has_NAME` is 1 in the item's expressions. `code` is its piece of the order code. */
const optionSchema = z.strictObject({ label: text.optional(), code: text.optional(), ...scoped });

export type ItemOption = z.output<typeof optionSchema>;

/** `config.json`: what a user chooses and orders. */
export const configSchema = z.strictObject({
  name: text.min(1),
  category: z.string().regex(/^[a-z0-9-]{1,64}$/, "must be lower-case letters, digits and -"),
  version: z.number().int().min(1),
  /** Of a built-in item: this version and those before it cut wrong steel, so projects' copies of them are not used. */
  recalls: z.number().int().min(1).optional(),
  /** Where the figures come from. */
  source: z.string().default(""),
  /** A part pockets parts of lower rank. */
  rank: z.number().default(3),
  /** Text with expressions in braces, and `{type}`, `{subtype}`, `{size}` and `{alterations}`. */
  code: text,
  ...scoped,
  material: text,
  /** The lengths that can be bought, ascending: what `stock_up` and `stock_down` round to. */
  lengths: z.array(z.number()).default([]),
  /** A part has one of each, where there are any. The first is the default. */
  types: byKey(optionSchema),
  subtypes: byKey(optionSchema),
  /** A part has at most one from each group. */
  alterations: byKey(optionSchema.extend({ group: key })),
});

/** Beside a value's default under its name, it may hold `NAME.min`, `NAME.step` and `NAME.max`. */
export const sizeSchema = z.strictObject({ name: z.string().max(64), values: z.record(z.string(), z.number()) });

export const itemSchema = z.strictObject({
  /** As parts name it: `generic/cap-screw`. */
  id: z.string().max(200),
  ...configSchema.shape,
  ...templateSchema.shape,
  /** `sizes.csv`: the dimensions of each size. */
  sizes: z.array(sizeSchema).max(500),
});

export type CatalogItem = z.output<typeof itemSchema>;
