import { z } from "zod";

export const MAX_EXPRESSION_LENGTH = 1000;

export const idSchema = z.string().regex(/^[a-z0-9][a-z0-9-]{0,63}$/);
export const key = z
  .string()
  .regex(/^[A-Za-z][A-Za-z0-9_]{0,63}$/, "must be letters, digits and _, starting with a letter");
export const text = z.string().max(200);

/** An expression as stored: references hold ids, as in `[a-plate]::thickness + 5`. */
export const expression = z.string().max(MAX_EXPRESSION_LENGTH);

/** A condition on an object. A drag stops at it, and an edit that breaks it is reported. */
const limitSchema = z.object({ value: expression, min: expression, max: expression });

/** The fields that every object has. */
export const common = {
  name: text.default("Unnamed"),
  parent: idSchema.optional(),
  order: z.number().default(0),
  /** The automation that wrote the object, and may rewrite or withdraw it. Absent on a person's own objects. */
  proposedBy: z.enum(["base", "mould"]).optional(),
  /** Objects that name the same set, such as an interlock's halves and their screws, are placed and deleted as one. */
  set: idSchema.optional(),
  params: z.record(key, expression).default({}),
  /** The object, and all beneath it, is suppressed while this is 0. */
  when: expression.optional(),
  limits: z.record(idSchema, limitSchema).default({}),
  /** Whatever people want to record. */
  attributes: z.record(key, z.union([text, z.number(), z.boolean()])).default({}),
};
