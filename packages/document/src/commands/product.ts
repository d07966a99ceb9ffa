import { type Carried, type Catalog, InputError, PRODUCT_ID, type Product, productOf } from "@toolroom/model";
import * as Y from "yjs";
import { EDIT, flatten, objectMap, objectMaps } from "../layout.ts";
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

type Source = Pick<Product, "asset" | "fileName" | "unit" | "tolerance">;

/** What means nothing for another file. */
const OF_THE_FILE = ["unit", "tolerance", "body", "pull", "revision"];

/**
 * Puts a file in as the product. A replacement keeps the plastic and the mould, and forgets what described the old
 * file, but for what `carried` has translated to the new one.
 */
export function setProduct(doc: Y.Doc, catalog: Catalog, file: Source, carried?: Carried): void {
  const old = productOf(readDesign(doc));
  asOneStep(doc, () => {
    if (!old) {
      objectMaps(doc).set(PRODUCT_ID, new Y.Map(Object.entries({ type: "product", name: "Product", order: -1 })));
      setPlastic(doc, catalog, catalog.plastics[0].name);
    }
    const map = objectMap(doc, PRODUCT_ID);
    for (const key of [...(map?.keys() ?? [])])
      if (OF_THE_FILE.includes(key.replace(EDIT, "").split(".")[0])) map?.delete(key);
    const { asset, fileName, unit, tolerance } = file;
    for (const [path, value] of flatten({ asset, fileName: fileName.slice(-200), unit, tolerance, ...carried })) {
      // A pull that a person chose stays theirs.
      const layer = path === "pull" && old?.edited.includes(path) ? EDIT : "";
      map?.set(layer + path, value);
    }
  });
}
