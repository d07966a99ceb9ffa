import { addOtherHand, addProduct, nextMember, readDesign, setField } from "@toolroom/document";
import { assetHash, type Engine } from "@toolroom/engine";
import { InputError, isShapeFile, PRODUCT_ID, type ProductFile, productsOf, SHAPE_ASSET } from "@toolroom/model";
import type * as Y from "yjs";
import { onlyBody } from "./bodies.ts";

export interface FamilyOptions {
  body?: number[];
  family?: boolean;
  mirror?: boolean;
}

export const sourceOf = (file: ProductFile) => ({
  ...file,
  asset: isShapeFile(file.fileName) ? SHAPE_ASSET : assetHash(file.bytes),
});

/** The bodies of each product that a file gives. */
async function bodiesIn(engine: Engine, file: ProductFile, { body, family }: FamilyOptions): Promise<number[][]> {
  if (isShapeFile(file.fileName)) return [body ?? []];
  if (body) return family ? body.map((each) => [each]) : [body];
  const summary = await engine.inspect(file);
  return family ? summary.bodies.map((_, i) => [i + 1]) : [onlyBody(summary, file.fileName)];
}

/** Chooses the bodies of the first product, which the document has, and adds the rest of its family. */
export async function addProducts(doc: Y.Doc, engine: Engine, files: ProductFile[], options: FamilyOptions) {
  if (options.body && files.length > 1)
    throw new InputError("--body chooses within one file. With several, each must hold one body, or add --family.");
  const products = () => productsOf(readDesign(doc));
  for (const file of files)
    for (const [i, bodies] of (await bodiesIn(engine, file, options)).entries())
      if (i > 0 || file !== files[0]) addProduct(doc, nextMember(products()), { ...sourceOf(file), bodies });
      else if (bodies.length > 0) setField(doc, PRODUCT_ID, "bodies", bodies);
}

/** Once their pulls and shrinkages are set, which each other hand takes. */
export function addOtherHands(doc: Y.Doc): void {
  for (const product of productsOf(readDesign(doc)))
    addOtherHand(doc, nextMember(productsOf(readDesign(doc))), product);
}
