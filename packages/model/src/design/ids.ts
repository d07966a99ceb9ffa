export const PRODUCT_ID = "product";

/** The ids that bases and proposals give to what a mould has one of. They are stored, and expressions name them. */
export const ID = {
  base: "base",
  plateStack: "plate-stack",
  fixedHalf: "fixed-half",
  movingHalf: "moving-half",
  topClamp: "top-clamp",
  runnerPlate: "runner-plate",
  aPlate: "a-plate",
  stripperPlate: "stripper-plate",
  bPlate: "b-plate",
  supportPlate: "support-plate",
  riser: "riser",
  ejectorRetainer: "ejector-retainer",
  ejectorPlate: "ejector-plate",
  bottomClamp: "bottom-clamp",
  returnPin: "return-pin",
  ejectorStroke: "ejector-stroke",
  cavityInsert: "cavity-insert",
  coreInsert: "core-insert",
  locatingRing: "locating-ring",
  sprueBush: "sprue-bush",
} as const;

/** The feature that repeats the cavities. Its choices name the arrangement, the gate and the runner's section. */
export const LAYOUT_ID = "layout";

/** One part in its place: its object's id, which in a pattern is followed by `/` and the copy's. */
export type InstanceId = string & { readonly brand: "InstanceId" };

/** A pattern's seed has no copy id. */
export const instanceId = (object: string, copy?: string) => (copy ? `${object}/${copy}` : object) as InstanceId;

/** The product in a cavity, counted from 0. */
export const productInstanceId = (cavity: number, product = PRODUCT_ID) =>
  instanceId(product, cavity === 0 ? undefined : `c${cavity + 1}`);

/** Selections and findings mix the ids of instances with those of objects, so these take either. */
export const objectIdOf = (id: string): string => id.split("/")[0];
export const copyIdOf = (id: string): string | undefined => id.split("/")[1];

/** The pattern of the inserts, where several impressions share each. Otherwise they follow the layout. */
export const SHARED_INSERTS_ID = "shared-inserts";

/** Each further product of a family has a key, with which the ids of all its own objects begin. The first has none. */
export const FIRST_MEMBER = "";
export const MOST_PRODUCTS = 8;
const AFTER_KEY = "--";

export const memberOf = (id: string): string => id.slice(0, Math.max(0, objectIdOf(id).indexOf(AFTER_KEY)));
/** The id that an object would have in a mould of its product alone. */
export const localId = (id: string): string => (memberOf(id) ? id.slice(memberOf(id).length + AFTER_KEY.length) : id);
export const memberId = (member: string, id: string): string => (member ? member + AFTER_KEY + id : id);
/** What people call it by: its key begins with that letter. */
export const memberLetter = (member: string): string => (member[0] ?? "a").toUpperCase();
/** What the names of its own parts end with. */
export const memberTag = (member: string): string => member && ` (${memberLetter(member)})`;

/** Whether it is one of the products, or an impression of one. */
export const isProductId = (id: string): boolean => localId(objectIdOf(id)) === PRODUCT_ID;
