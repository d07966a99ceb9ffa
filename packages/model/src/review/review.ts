import { z } from "zod";
import { formatNumber } from "../build/finding.ts";
import { decisionSchema, toldChangeSchema } from "./history.ts";
import { instantSchema } from "./team.ts";

const vec3 = z.tuple([z.number(), z.number(), z.number()]);
const boxSchema = z.object({ min: vec3, max: vec3 });
const partId = z.string().max(400);

/** mm. A link without downloads is sent meshes that lie up to about this far from the true surface. */
export const COARSENESS = 0.3;

/*
 * All that a supplier's or a customer's browser is sent of a build. These schemas are the allow-list: the server
 * parses what it sends with them, which drops every field that they do not name.
 */

const reviewPartSchema = z.object({
  id: z.string(),
  name: z.string(),
  category: z.string(),
  mesh: z.string(),
  frame: z.object({ origin: vec3, x: vec3, y: vec3, z: vec3 }),
  /** Around it, in its own coordinates. */
  box: boxSchema,
  /** The role of the sub-assembly that it is in. */
  half: z.string().optional(),
  /** The half that an insert forms, `sub` for a sub-insert, or `melt` for the plastic in a runner or a gate. */
  side: z.string().optional(),
  /** What a supplier may suggest a number for. Never an expression, which would name other parts. */
  values: z.array(z.object({ path: z.string(), label: z.string(), unit: z.string(), value: z.number() })),
});
export type ReviewPart = z.output<typeof reviewPartSchema>;

const reviewLineSchema = z.object({
  parts: z.array(z.string()),
  name: z.string(),
  category: z.string(),
  code: z.string(),
  steel: z.string().optional(),
  material: z.string(),
  hardness: z.string().optional(),
  treatment: z.string().optional(),
  sawnMass: z.number().optional(),
  tolerances: z.array(z.string()),
  quantity: z.number(),
  mass: z.number(),
});
export type ReviewLine = z.output<typeof reviewLineSchema>;

export const reviewSceneSchema = z.object({
  key: z.string(),
  /** Absent for the live design. */
  version: z.object({ id: z.string(), name: z.string(), hash: z.string(), at: instantSchema }).optional(),
  /** The product of each cavity is one, with the category `product`. */
  parts: z.array(reviewPartSchema),
  bom: z.array(reviewLineSchema),
  /** For a customer: the parting line on the product, and the opening. */
  lines: z.array(z.array(vec3)).optional(),
  motion: z
    .object({
      keys: z.array(z.object({ at: z.number(), stage: z.string() })),
      bodies: z.array(z.object({ parts: z.array(z.string()), path: z.array(vec3) })),
      springs: z.array(
        z.object({ part: z.string(), ends: z.array(z.object({ z: z.number(), rise: z.array(z.number()) })) }),
      ),
      opening: z.number(),
      stroke: z.number(),
    })
    .optional(),
});
export type ReviewScene = z.output<typeof reviewSceneSchema>;

/** What a customer reads beside the model. */
export const customerReportSchema = z.object({
  product: z.object({ plastic: z.string(), size: vec3, mass: z.number() }).optional(),
  findings: z.array(
    z.object({ code: z.string(), title: z.string(), grade: z.enum(["red", "amber", "green"]), message: z.string() }),
  ),
  /** The mould's errors that are neither mended nor waived. */
  errors: z.array(z.object({ code: z.string(), message: z.string() })),
  /** The hash of the version's stored solids, to which a decision is bound. */
  solids: z.string(),
  /** Against the version that this customer saw before. */
  since: z.object({ name: z.string(), changes: z.array(toldChangeSchema) }).optional(),
  /** This customer's own, on this version. */
  decisions: z.array(decisionSchema),
});
export type CustomerReport = z.output<typeof customerReportSchema>;

/** A place on a part, in its own coordinates, so that it goes wherever the part does. */
export const pinSchema = z.object({
  part: partId,
  at: vec3,
  /** The part's own, as it was then. The server sets it. */
  box: boxSchema.optional(),
});
export type Pin = z.output<typeof pinSchema>;

export const sectionSchema = z.object({
  axis: z.literal([0, 1, 2]),
  at: z.number(),
  away: z.literal([1, -1]),
});

/** How the author was looking. The camera is relative to the pin, so it too follows the part. */
export const savedViewSchema = z.object({
  eye: vec3,
  target: vec3,
  section: sectionSchema.optional(),
  /** Whether the mould was opened or exploded. */
  apart: z.boolean().default(false),
  /** How far, if it was exploded in the editor. */
  explode: z.number().min(0).max(1).optional(),
  hidden: z.array(partId).max(2000).default([]),
});
export type SavedView = z.output<typeof savedViewSchema>;

export const suggestionSchema = z.object({
  path: z.string(),
  label: z.string(),
  unit: z.string(),
  from: z.number(),
  to: z.number(),
  state: z.enum(["open", "accepted", "declined"]),
  /** Who accepted or declined it. */
  by: z.string().optional(),
});
export type Suggestion = z.output<typeof suggestionSchema>;

/** A suggestion beside the design as it is now. An accepted value may since have been `undone`, or `replaced`. */
const toldSuggestionSchema = suggestionSchema.extend({
  state: z.enum([...suggestionSchema.shape.state.options, "undone", "replaced"]),
  /** The live value. Null if the part no longer has one, and absent for a link to a version. */
  now: z.number().nullish(),
});
export type ToldSuggestion = z.output<typeof toldSuggestionSchema>;

export const isSameValue = (a: number | null, b: number): boolean =>
  a !== null && formatNumber(a, 6) === formatNumber(b, 6);

export function suggestionAt(suggestion: ToldSuggestion, now: number | null): ToldSuggestion {
  const { state, from, to } = suggestion;
  if (state === "open" || state === "declined") return { ...suggestion, now };
  return {
    ...suggestion,
    now,
    state: isSameValue(now, to) ? "accepted" : isSameValue(now, from) ? "undone" : "replaced",
  };
}

/** Whether it can be accepted or declined. */
export const awaitsVerdict = ({ state }: ToldSuggestion): boolean => state === "open" || state === "undone";

const commentSchema = z.object({ id: z.number(), at: instantSchema, name: z.string(), text: z.string() });

const assigneeSchema = z.object({ id: z.string(), name: z.string() });
export type Assignee = z.output<typeof assigneeSchema>;

const threadSchema = z.object({
  id: z.string(),
  pin: pinSchema,
  view: savedViewSchema.nullable(),
  /** The supplier's link that takes part. Null: only the team sees the thread. */
  link: z.string().nullable(),
  /** The supplier who takes part, or who has written in it. */
  party: z.string().nullable(),
  assignee: assigneeSchema.nullable(),
  resolved: z.boolean(),
  suggestion: toldSuggestionSchema.nullable(),
  comments: z.array(commentSchema),
});
export type Thread = z.output<typeof threadSchema>;

export const discussionSchema = z.object({
  threads: z.array(threadSchema),
  assignees: z.array(assigneeSchema),
  /** Those of the assignees that are suppliers' links, which are neither revoked nor expired. */
  suppliers: z.array(assigneeSchema),
});
export type Discussion = z.output<typeof discussionSchema>;

export const quoteSchema = z.object({
  /** A part of the BOM line. */
  part: z.string(),
  party: z.string(),
  name: z.string(),
  at: instantSchema,
  /** Each */
  price: z.number().nullable(),
  currency: z.string(),
  leadDays: z.number().nullable(),
  /** What the line was when it was quoted: see `quotedAs`. */
  line: z.string(),
  quantity: z.number(),
  /** The line's name then. Null for a quote of release 0.1. */
  title: z.string().nullable(),
  /** Why the supplier can no longer stand by it or change it. Null while their link works. */
  ended: z.enum(["revoked", "expired", "imported"]).nullable(),
});
export type Quote = z.output<typeof quoteSchema>;

/** What a price is for. Once this reads otherwise, the price is for something else. */
export const quotedAs = ({ code, material, hardness, tolerances }: Omit<ReviewLine, "parts">): string =>
  [code, material, hardness, ...tolerances].filter(Boolean).join(", ");
