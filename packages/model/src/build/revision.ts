import { z } from "zod";
import { text } from "../design/object.ts";
import { type Frame, IDENTITY } from "../geometry/frame.ts";
import type { Finding } from "./finding.ts";

const vector = z.tuple([z.number(), z.number(), z.number()]);
export const frameSchema = z.object({ origin: vector, x: vector, y: vector, z: vector });

/** What a product keeps from the file that it replaced. */
export const revisionSchema = z.object({
  /** The file that this describes. When two people replace a product at once, one file wins and may not be this one. */
  asset: z.string(),
  /** From the file's coordinates to the inserts', before shrinkage: the place that the old product had. */
  seat: frameSchema.optional(),
  /** From the file's coordinates to those of the product's first file, in which picks are stored. */
  datum: frameSchema.optional(),
  /** Until a person dismisses it. */
  report: z
    .object({
      replaced: text,
      /** The share of the old surface that is still there, from 0 to 1. */
      kept: z.number(),
      /** mm³ gained. */
      growth: z.number(),
      /** The names of the parts whose size followed the product. */
      resized: z.string().max(1000),
      /** A `fingerprint` of each finding that the old product had. */
      known: z.array(z.number()).default([]),
    })
    .optional(),
});
export type Revision = z.output<typeof revisionSchema>;

export const revisionOf = ({ asset, revision }: { asset: string; revision?: Revision }): Revision | undefined =>
  revision?.asset === asset ? revision : undefined;

export const datumOf = (product: { asset: string; revision?: Revision }): Frame =>
  revisionOf(product)?.datum ?? IDENTITY;

/** FNV-1a of a finding's words. */
export const fingerprint = ({ message }: Finding): number =>
  [...message].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 0;
