import {
  baseFamilySchema,
  changeSchema,
  decisionSchema,
  pinSchema,
  quoteSchema,
  savedViewSchema,
  suggestionSchema,
  TOOL_KINDS,
} from "@toolroom/model";
import { z } from "zod";
import { isId } from "../storage/ids.ts";

export const MANIFEST = "toolroom.json";
export const DOCUMENT = "document.yjs";
export const THUMBNAIL = "thumbnail.png";
export const FILE_FORMAT = 1;

export const assetPath = (hash: string) => `assets/${hash}`;
export const versionPath = (index: number) => `versions/${index + 1}.yjs`;
/** A branch's own files are under this folder, but for its product files, which it may share. */
export const branchFolder = (index: number) => `branches/${index + 1}/`;
export const replacedPath = (hash: string) => `replaced/${hash}.yjs`;
export const BRANCH_BASE = "base.yjs";
export const mergePath = (index: number, end: "before" | "after") => `merges/${index + 1}-${end}.yjs`;

const text = z.string().regex(/^[^\0]*$/, "must not hold a NUL");
const hash = z.string().regex(/^[0-9a-f]{64}$/);
const at = z.iso.datetime().transform((iso) => new Date(iso));

/** Everything of a project that is not its document or a file. No ids: the importing server makes its own. */
const recordsSchema = z.object({
  /** Of the document. */
  hash,
  assets: z.array(z.object({ hash, fileName: text })),
  /** The saved base that the mould was designed on, for designing it again. */
  bases: z.array(baseFamilySchema.extend({ type: text })),
  history: z.array(z.object({ at, name: text, note: text.nullable(), changes: z.array(changeSchema) })),
  versions: z.array(
    z.object({
      at,
      name: text,
      by: text,
      hash,
      decisions: z.array(
        z.object({
          ...{ at, decision: decisionSchema.shape.decision, name: text, note: text, party: text.nullable() },
          solids: hash.nullish(),
          /** It opens nothing, and only tells one customer's decisions from another's. */
          link: text.nullish(),
        }),
      ),
    }),
  ),
  replaced: z.array(z.object({ hash, at, by: text, restored: text })).default([]),
  threads: z.array(
    z.object({
      at,
      party: text.nullable(),
      pin: pinSchema,
      view: savedViewSchema.nullable(),
      resolved: z.boolean(),
      suggestion: suggestionSchema.nullable(),
      comments: z.array(z.object({ at, name: text, text })),
    }),
  ),
  quotes: z.array(
    quoteSchema.omit({ ended: true }).extend({
      at,
      title: text.nullish(),
      ...{ part: text, party: text, name: text, currency: text, line: text },
      ...{ leadDays: z.int32().nullable(), quantity: z.int32() },
    }),
  ),
});

const branchSchema = recordsSchema.extend({
  /** The index of the earlier branch that it is a branch of. Null: of the project. */
  parent: z.int().nonnegative().nullable(),
  base: hash,
  mergedAt: at.nullable(),
  /** A merge keeps its id, since the parent's document holds that. */
  merges: z.array(z.object({ id: z.string().refine(isId), at, before: hash, after: hash })),
});

/** With all that tells one tool from another. */
const toolSchema = z.object({
  ...{ kind: z.enum(TOOL_KINDS), diameter: z.number(), reach: z.number(), holder: z.number() },
  ...{ cornerRadius: z.number().optional(), pointAngle: z.number().optional(), pitch: z.number().optional() },
  isBottoming: z.boolean().optional(),
  shank: z.object({ diameter: z.number(), from: z.number() }).optional(),
});

export const manifestSchema = recordsSchema.extend({
  format: z.literal(FILE_FORMAT),
  /** Of the project and its branches, in the order of their numbers. */
  numbering: z.object({ tools: z.array(toolSchema), programs: z.array(text) }).default({ tools: [], programs: [] }),
  branches: z
    .array(branchSchema)
    .refine((all) => all.every(({ parent }, index) => (parent ?? -1) < index), "each must follow its parent")
    .default([]),
});

export type Records = z.output<typeof recordsSchema>;
export type Manifest = z.output<typeof manifestSchema>;
