import { z } from "zod";
import type { Frame } from "./frame.ts";
import { common, text } from "./object.ts";
import type { Vec3 } from "./vector.ts";

export const UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4 } as const;
export type Unit = keyof typeof UNITS;

export const productSchema = z.object({
  type: z.literal("product"),
  ...common,
  /** SHA-256 of the product file. */
  asset: z.string().regex(/^[0-9a-f]{64}$/),
  fileName: text,
  /** For a file that declares no unit. */
  unit: z.enum(["mm", "cm", "m", "in"]).optional(),
  /** Counted from 1. Absent: the largest body. */
  body: z.number().int().min(1).optional(),
  plastic: text.default("ABS"),
  /** The way the cavity leaves, in the file's coordinates. */
  pull: z
    .tuple([z.number(), z.number(), z.number()])
    .refine((v) => Math.hypot(...v) > 1e-9)
    .optional(),
});

/** What a product file holds, in millimetres, after repair. */
export interface ProductSummary {
  /** What the file declares, or `none`. */
  unit: string;
  size: Vec3;
  volume: number;
  bodies: { name: string; size: Vec3; volume: number }[];
  repairs: string[];
}

export interface ProductFile {
  bytes: Uint8Array;
  fileName: string;
  unit?: Unit;
}

export interface BuiltProduct extends ProductSummary {
  /** The chosen body, counted from 1. `size` and `volume` are its own, before shrinkage. */
  body: number;
  /** percent */
  shrinkage: number;
  pull: Vec3;
  /** The impression: the product with shrinkage, in the inserts' coordinates. */
  mesh: string;
  /** From the inserts' coordinates to the mould's. */
  frame: Frame;
  /** grams */
  mass: number;
}
