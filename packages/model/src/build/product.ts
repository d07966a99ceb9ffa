import { z } from "zod";
import { gradeSchema } from "../design/grade.ts";
import { common, text } from "../design/object.ts";
import type { Frame } from "../geometry/frame.ts";
import { cross, dot, norm, type Vec3 } from "../geometry/vector.ts";
import type { ProductAnalysis } from "./analysis.ts";
import type { BuiltFill } from "./fill.ts";
import type { ProductMeasurements } from "./measurements.ts";
import { type Revision, revisionSchema } from "./revision.ts";

export const UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4 } as const;
export type Unit = keyof typeof UNITS;

/** mm that a triangle may lie off its CAD face. Finer than the least, single precision decides. */
export const TOLERANCE = { least: 0.001, usual: 0.015, most: 0.5 };

/** It stands in until someone chooses. */
export const USUAL_PLASTIC = "ABS";

/** As people type them: `2`, or `1,2` for two united. */
export const BODY_NUMBERS = /^ *[1-9]\d{0,5}( *, *[1-9]\d{0,5})* *$/;
export const bodyNumbers = (text: string): number[] => [...new Set(text.split(",").map(Number))].sort((a, b) => a - b);

const bodyNumber = z.number().int().min(1);

const direction = z.tuple([z.number(), z.number(), z.number()]).refine((v) => Math.hypot(...v) > 1e-9);

/** Unit vectors in the file's coordinates: while the product has this `pull`, `across` lies along the inserts' X. */
const stanceSchema = z
  .object({ pull: direction, across: direction })
  .refine(({ pull, across }) => Math.abs(norm(cross(pull, across)) - 1) + Math.abs(dot(pull, across)) < 1e-6);
export type Stance = z.output<typeof stanceSchema>;

export const productSchema = z.object({
  type: z.literal("product"),
  ...common,
  /** SHA-256 of the product file. */
  asset: z.string().regex(/^[0-9a-f]{64}$/),
  fileName: text,
  /** For a file that declares no unit. */
  unit: z.enum(["mm", "cm", "m", "in"]).optional(),
  /** For STEP and IGES. Absent: the usual one. */
  tolerance: z.number().min(TOLERANCE.least).max(TOLERANCE.most).optional(),
  /** The bodies that are moulded, united, counted from 1. Empty until they are chosen. */
  bodies: z.array(bodyNumber).optional(),
  /**
   * What projects stored before `bodies` hold in its place: one shell of the file, or if absent the largest. With no
   * `bodies` the file's shells are left apart, so that such a project's steel stays as it was.
   */
  body: bodyNumber.optional(),
  /** It is the other hand of its file, mirrored in X. Its pull and picks are in those coordinates. */
  isMirrored: z.boolean().optional(),
  plastic: text.default(USUAL_PLASTIC),
  /** The project's copy of the grade that `plastic` names. It is stored whole, so two people's sheets never mix. */
  grade: gradeSchema.optional(),
  /** The way the cavity leaves, in the file's coordinates. */
  pull: direction.optional(),
  /** Kept by a proposal, so that the product stays as its mould was made round it. */
  stance: stanceSchema.optional().catch(undefined),
  revision: revisionSchema.optional(),
});

export interface BodySummary {
  name: string;
  size: Vec3;
  volume: number;
  /** mm³ of each hollow sealed inside it, if it has any. */
  voids?: number[];
  /** Why it cannot be moulded, though others of its file can. */
  fault?: string;
}

/** By body number, a picture of each of the largest: rows of digits, 0 for none and 1 to 4 for light. */
export type Sketches = Record<number, string[]>;

/** What a product file holds, in millimetres, after repair. */
export interface ProductSummary {
  /** What the file declares, or `none`. */
  unit: string;
  size: Vec3;
  volume: number;
  bodies: BodySummary[];
  repairs: string[];
}

/** What there is to choose from in a file of several bodies. */
export interface BodyChoice {
  bodies: BodySummary[];
  sketches?: Sketches;
}

export interface ProductFile {
  bytes: Uint8Array;
  fileName: string;
  unit?: Unit;
  tolerance?: number;
  /** Each shell is a body as it lies in the file: none is united, cut or dropped. */
  shellsApart?: boolean;
}

/** Why a file was not read, with whatever helps a person to put it right. */
export interface FileRefusal {
  error: string;
  /** It can be read once a unit is given. */
  needsUnit?: boolean;
  /** Base 64 of `encodeMesh`: the bad edges as pairs of positions, and the surface unless it is too large to send. */
  edges?: string;
  surface?: string;
}

/** A side core's turning about a line along its direction. */
export interface Turn {
  centre: Vec3;
  /** mm of travel for one right-handed turn; negative for a left-handed one. */
  pitch: number;
}

/** Steel of the core that the product is forced over. `strain` is a fraction, and `force` is in N. */
export interface BuiltStripping {
  mesh: string;
  strain: number;
  force: number;
  depth: number;
  at: Vec3;
}

/** One impression before any pocket is cut: hashes of meshes that the product's frame places. */
export interface BuiltSplit {
  cavity: string;
  core: string;
  /** The heads of slides and lifters. Each leaves the product by `travel` mm along `direction`. */
  /** Older builds give no `half`: theirs all stay with the core. */
  actions: { part: string; mesh: string; direction: Vec3; travel: number; half?: "cavity" | "core"; turn?: Turn }[];
  undercuts: string[];
  /** If anything is stripped: that steel, which `core` has, and the core without it. */
  stripping?: { pieces: BuiltStripping[]; core: string };
  /** The parting line and the rims of the shut-offs, as closed loops. */
  lines?: Vec3[][];
}

export interface BuiltProduct extends ProductSummary {
  id: string;
  /** The first of the moulded bodies, counted from 1. `size` and `volume` are their union's, before shrinkage. */
  body: number;
  /** percent */
  shrinkage: number;
  /** percent along the inserts' X, Y and Z. Each is `shrinkage` unless it has been set. */
  shrinkageByAxis: Vec3;
  pull: Vec3;
  /** The impression: the product with shrinkage, in the inserts' coordinates. */
  mesh: string;
  /** The product as it came, in the file's coordinates: the impression's triangles, each with its face as its value. */
  faces?: string;
  /** From the inserts' coordinates to the mould's, for its first impression. */
  frame: Frame;
  /** grams */
  mass: number;
  triangles: number;
  /** A shape program's surfaces, by face number. An edit may renumber them, so a design refers to one by its name. */
  faceNames?: string[];
  /** mm to which its CAD faces were meshed. A mesh file has none. */
  tolerance?: number;
  /** If the file gives no unit and millimetres make no sense: the units that would. */
  likelierUnits?: Unit[];
  /** If there are several bodies. */
  sketches?: Sketches;
  measurements: ProductMeasurements;
  split?: BuiltSplit;
  /** The last place to fill, in the inserts' coordinates, and the mm that the melt flows from its gate to get there. */
  fill?: { at: Vec3; length: number };
  flow?: BuiltFill;
  analysis?: ProductAnalysis;
}

/** The fields that carry a design over to a new product file. */
export interface Carried {
  unit?: Unit;
  bodies?: number[];
  pull?: Vec3;
  stance?: Stance;
  revision?: Revision;
}

/** A new file, laid on the product that it would replace. */
export interface Likeness {
  carried: Carried;
  /** The share of the old surface that is still there, from 0 to 1. */
  kept: number;
  /** It is plainly a revision. If not, only a person can tell. */
  isAlike: boolean;
}
