import { type Catalog, InputError, PRODUCT_ID, type Product, productOf } from "@toolroom/model";
import * as Y from "yjs";
import { EDIT, objectMap, objectMaps } from "../layout.ts";
import { readDesign } from "../read.ts";
import { asOneStep } from "./fields.ts";

/** Chooses the plastic, and with it the shrinkage unless a person has typed their own. */
export function setPlastic(doc: Y.Doc, catalog: Catalog, name: string): void {
  const plastic = catalog.plastics.find((candidate) => candidate.name.toLowerCase() === name.trim().toLowerCase());
  if (!plastic)
    throw new InputError(
      `There is no plastic "${name}". Choose from ${catalog.plastics.map((p) => p.name).join(", ")}.`,
    );
  asOneStep(doc, () => {
    const map = objectMap(doc, PRODUCT_ID);
    map?.set("plastic", plastic.name);
    map?.set("params.shrinkage", String(plastic.shrinkage[1]));
  });
}

/** Puts a file in as the product. A replacement keeps the plastic and the mould, and forgets what described the old file. */
export function setProduct(doc: Y.Doc, catalog: Catalog, file: Pick<Product, "asset" | "fileName" | "unit">): void {
  const isFirst = productOf(readDesign(doc)) === undefined;
  asOneStep(doc, () => {
    if (isFirst) {
      objectMaps(doc).set(PRODUCT_ID, new Y.Map(Object.entries({ type: "product", name: "Product", order: -1 })));
      setPlastic(doc, catalog, catalog.plastics[0].name);
    }
    const map = objectMap(doc, PRODUCT_ID);
    for (const path of ["unit", "body", "pull"]) for (const layer of ["", EDIT]) map?.delete(layer + path);
    map?.set("asset", file.asset);
    map?.set("fileName", file.fileName.slice(-200));
    if (file.unit) map?.set("unit", file.unit);
  });
}
