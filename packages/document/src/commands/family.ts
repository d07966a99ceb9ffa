import {
  FIRST_MEMBER,
  flatten,
  InputError,
  isDescribed,
  MOST_PRODUCTS,
  memberId,
  memberLetter,
  memberOf,
  PRODUCT_ID,
  type Product,
  productsOf,
  type Vec3,
} from "@toolroom/model";
import * as Y from "yjs";
import { EDIT, objectMap, objectMaps } from "../layout.ts";
import { readDesign } from "../read.ts";
import { asOneStep } from "./fields.ts";

export type NewProduct = Pick<
  Product,
  "asset" | "fileName" | "unit" | "tolerance" | "bodies" | "body" | "isMirrored" | "pull"
>;

/** The next letter. `salt` keeps apart the products that two people add at once. */
export function nextMember(products: Product[], salt = ""): string {
  const taken = products.map(({ id }) => memberLetter(memberOf(id)).toLowerCase());
  const letter = [..."bcdefghijklmnopqrstuvwxyz"].find((each) => !taken.includes(each));
  if (!letter || products.length >= MOST_PRODUCTS)
    throw new InputError(`A family mould has at most ${MOST_PRODUCTS} products.`);
  return letter + salt;
}

/** Adds a product to the family, under a key from `nextMember`. It is of the first one's plastic. */
export function addProduct(doc: Y.Doc, member: string, file: NewProduct): void {
  const [products, first] = [productsOf(readDesign(doc)), objectMap(doc, PRODUCT_ID)];
  if (!first) throw new InputError("A family starts from its first product. Load that.");
  if (isDescribed(file))
    throw new InputError(
      "Only a family's first product can be a shape program. Export this one as STEP, and add that.",
    );
  const { asset, fileName, unit, tolerance, bodies, body, isMirrored, pull } = file;
  const fields = flatten({
    ...{
      type: "product",
      name: `Product ${memberLetter(member)}`,
      order: Math.max(...products.map(({ order }) => order)) + 0.01,
    },
    ...{ asset, fileName: fileName.slice(-200), unit, tolerance, bodies, body, isMirrored, pull },
  });
  const ofPlastic = ["plastic", "grade", "params.shrinkage"].flatMap((key) =>
    first.has(key) ? [[key, first.get(key)] as const] : [],
  );
  asOneStep(doc, () => objectMaps(doc).set(memberId(member, PRODUCT_ID), new Y.Map([...fields, ...ofPlastic])));
}

/** Adds the other hand of a product, with its pull and the values that people have given it. */
export function addOtherHand(doc: Y.Doc, member: string, product: Product): void {
  const pull = product.pull && ([0 - product.pull[0], product.pull[1], product.pull[2]] satisfies Vec3);
  asOneStep(doc, () => {
    addProduct(doc, member, { ...product, isMirrored: !product.isMirrored, pull });
    for (const [key, value] of Object.entries(product.params))
      if (product.edited.includes(`params.${key}`))
        objectMap(doc, memberId(member, PRODUCT_ID))?.set(`${EDIT}params.${key}`, value);
  });
}

/** Takes a further product out, with all that was made for it. `added` are the ids of people's own objects that go with it. */
export function removeProduct(doc: Y.Doc, member: string, added: string[] = []): void {
  if (member === FIRST_MEMBER)
    throw new InputError("The mould is built around its first product. Replace its file instead.");
  asOneStep(doc, () => {
    for (const id of [...objectMaps(doc).keys()])
      if (memberOf(id) === member || added.includes(id)) objectMaps(doc).delete(id);
  });
}
