import { z } from "zod";
import type { Finding } from "../build/finding.ts";
import { productSchema } from "../build/product.ts";
import { annotationSchema } from "./annotation.ts";
import { localId, PRODUCT_ID } from "./ids.ts";
import type { CatalogItem } from "./item.ts";
import { cutterSchema, operationSchema, surfaceSchema } from "./machining-objects.ts";
import { ownMetalSchema } from "./metal.ts";
import { common, expression, idSchema, key, text } from "./object.ts";
import { picksSchema, surfaceFileSchema } from "./picks.ts";
import { offersSchema } from "./prices.ts";
import type { ShapeSource } from "./shape.ts";
import { waiverSchema } from "./waiver.ts";

/** The layout of the document that this release writes. */
export const FORMAT = 1;

/** A project's name until it is given one. */
export const UNTITLED = "Untitled mould";

export const THE_PRODUCT = { id: PRODUCT_ID, name: "The product" };
/** What a mate names as its target to fix a part to the mould's own axes. */
export const MOULD_ID = "mould";

const mateSchema = z.object({
  kind: z.enum(["mate", "plane_align", "axis_align"]),
  /** A marker of the part being placed. */
  marker: key,
  /** The form feature that has the marker, if the part itself does not. */
  form: idSchema.optional(),
  /** A part, a form feature, a sub-assembly or the mould. */
  target: idSchema,
  targetMarker: key,
  /** Which instance of a patterned target. Absent: the place that its mates give it. */
  copy: text.optional(),
  /** Planes: the distance along the target marker's Z. */
  offset: expression.default("0"),
  /** Axes: a shift of the target marker along its part's X, Y and Z. */
  x: expression.default("0"),
  y: expression.default("0"),
  z: expression.default("0"),
  /** Axes: point against the target's axis. */
  flip: z.boolean().default(false),
});

/** Two sizes that must be equal, and the ISO 286 classes that they are made to, as in `H7/g6`. */
const fitSchema = z.object({ hole: expression, shaft: expression, classes: text });

/** In the enclosing sub-assembly. The turns are about X, then Y, then Z. It fills the freedoms that mates leave. */
const placeSchema = z.partialRecord(z.enum(["x", "y", "z", "rx", "ry", "rz"]), expression).default({});

/** A named value, `params.value`: of its parent, or with none of the whole project. */
const parameterSchema = z.object({ type: z.literal("parameter"), ...common });

/** A sub-assembly. */
const groupSchema = z.object({
  type: z.literal("group"),
  ...common,
  role: z.enum(["fixed", "moving", "ejection"]).optional(),
  place: placeSchema,
});

/** An associative feature: it has no solid, and drives parts through its values or its points. */
const featureSchema = z.object({
  type: z.literal("feature"),
  ...common,
  kind: key,
  /** Gives the feature's values short names: with `gp`, `dis_x` is `gp_dis_x`. */
  prefix: key.optional(),
  choices: z.record(key, text).default({}),
  /** A pattern that repeats this one. */
  pattern: idSchema.optional(),
  /** Faces, edges or points of the product, as its kind says. */
  picks: picksSchema.optional(),
  file: surfaceFileSchema.optional(),
  /** Of the rates: what makers ask for the bought parts. */
  offers: offersSchema.optional(),
});

export const partSchema = z.object({
  type: z.literal("part"),
  ...common,
  /** A catalogue item, as in `generic/cap-screw`. */
  item: text,
  size: text.optional(),
  /** The item's major type. */
  variant: key.optional(),
  subtype: key.optional(),
  /** By group, so that two people can never choose two from one. */
  alterations: z.record(key, key).default({}),
  material: text.optional(),
  /** A feature at each of whose points the part is repeated. */
  pattern: idSchema.optional(),
  mates: z.record(idSchema, mateSchema).default({}),
  place: placeSchema,
  fits: z.record(idSchema, fitSchema).default({}),
  /** In place of its item's. A part pockets those of lower rank. */
  rank: z.number().optional(),
  /** False: it cuts nothing, and collides instead. */
  pockets: z.boolean().default(true),
});

export const FACES = ["top", "bottom", "left", "right", "front", "rear"] as const;
export type Face = (typeof FACES)[number];

/** A form feature on a face of its parent part. */
const formFeatureSchema = z.object({
  type: z.literal("form"),
  ...common,
  kind: key,
  face: z.enum(FACES).default("top"),
  choices: z.record(key, text).default({}),
  pattern: idSchema.optional(),
  fits: z.record(idSchema, fitSchema).default({}),
});

export const objectSchema = z.discriminatedUnion("type", [
  productSchema,
  parameterSchema,
  groupSchema,
  featureSchema,
  partSchema,
  formFeatureSchema,
  operationSchema,
  cutterSchema,
  surfaceSchema,
  ownMetalSchema,
  waiverSchema,
  annotationSchema,
]);

export type Mate = z.output<typeof mateSchema>;

export type DesignObject = z.output<typeof objectSchema> & {
  id: string;
  /** Paths of the fields that a person has set, such as `params.thickness`. */
  edited: string[];
};

/** An object as a command or a proposal gives it: defaults may be left out. */
export type NewObject = z.input<typeof objectSchema> & { id: string };

export type ObjectType = DesignObject["type"];
export type ObjectOf<T extends ObjectType> = Extract<DesignObject, { type: T }>;
export type Product = ObjectOf<"product">;
export type Part = ObjectOf<"part">;
export type Feature = ObjectOf<"feature">;
export type FormFeature = ObjectOf<"form">;
export type Group = ObjectOf<"group">;

/** All that people have decided about a mould, as plain data. */
export interface Design {
  name: string;
  /** Sorted by `order`, then id. Every parent exists, and no object is its own ancestor. */
  objects: DesignObject[];
  /**
   * What the proposal itself made of the objects that people have since changed or deleted, whether or not they are
   * still in the design. The next proposal finds them again by this.
   */
  asProposed?: (DesignObject & { isUnmatched: boolean })[];
  /** The project's own copy of each item that it uses, which no later catalogue can change. */
  items: CatalogItem[];
  shape?: ShapeSource;
  /** Stored values that could not be used. */
  findings: Finding[];
}

/** A part, or a set of them such as a slide, that an earlier proposal made and a later one has nothing like in that place. */
export interface Unmatched {
  id: string;
  /** With itself. */
  members: string[];
  /** Whether it is of use without the proposal, and so stays if a person has worked on it. */
  canStay: boolean;
}

/** What an automation suggests. Applying it never touches a value that a person has set. */
export interface Proposal {
  /** Objects that these automations wrote earlier, and that `objects` no longer lists, are withdrawn. */
  replaces: ("base" | "mould")[];
  objects: NewObject[];
  unmatched?: Unmatched[];
  /** The items that the objects use. Those that the project has no copy of yet are copied in. */
  items?: CatalogItem[];
  /** For the product with this asset hash. */
  product?: Pick<Product, "asset" | "pull" | "stance">;
  /** The same for a family's further products, by their ids. */
  others?: Record<string, Proposal["product"]>;
}

export const objectsOf = <T extends ObjectType>(design: Design, type: T): ObjectOf<T>[] =>
  design.objects.filter((object): object is ObjectOf<T> => object.type === type);

/** The first, and then the rest of its family. */
export const productsOf = (design: Design): Product[] =>
  objectsOf(design, "product")
    .filter(({ id }) => localId(id) === PRODUCT_ID)
    .sort((a, b) => Number(b.id === PRODUCT_ID) - Number(a.id === PRODUCT_ID));

export const productOf = (design: Design): Product | undefined => productsOf(design)[0];

/** A person's say in how this one product is parted. The mould is fitted to it, and it goes with that product. */
export const isPartingEdit = (object: DesignObject | NewObject | undefined): boolean =>
  object?.type === "feature" && (Boolean(object.picks ?? object.file) || ["region", "shut_off"].includes(object.kind));
