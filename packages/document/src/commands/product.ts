import {
  type Carried,
  type Catalog,
  flatten,
  InputError,
  isPartingEdit,
  memberOf,
  type PlasticGrade,
  PRODUCT_ID,
  type Product,
  plasticChosen,
  plasticOf,
  productsOf,
  USUAL_PLASTIC,
} from "@toolroom/model";
import * as Y from "yjs";
import { EDIT, objectMap, objectMaps } from "../layout.ts";
import { readDesign } from "../read.ts";
import { asOneStep, resetField } from "./fields.ts";
import { deleteObjects } from "./objects.ts";

/** Chooses a built-in plastic by its name, or takes a copy of a grade; and with it the shrinkage unless a person has typed their own. */
export function setPlastic(doc: Y.Doc, catalog: Catalog, chosen: string | PlasticGrade): void {
  const plastic = plasticChosen(chosen, catalog.plastics);
  asOneStep(doc, () => {
    // One shot fills a whole family.
    for (const { id } of productsOf(readDesign(doc))) {
      const map = objectMap(doc, id);
      map?.set("plastic", plastic.name);
      if (typeof chosen === "string") map?.delete("grade");
      else map?.set("grade", JSON.parse(JSON.stringify(chosen)));
      map?.set("params.shrinkage", String(plastic.shrinkage[1]));
    }
  });
}

/** Whether the product has only the plastic that stands in until someone chooses. */
export function lacksPlastic(doc: Y.Doc): boolean {
  const map = objectMap(doc, PRODUCT_ID);
  return map !== undefined && !map.has("plastic") && !map.has(`${EDIT}plastic`);
}

type Source = Pick<Product, "asset" | "fileName" | "unit" | "tolerance">;

/** What means nothing for another file. */
const OF_THE_FILE = ["unit", "tolerance", "body", "bodies", "pull", "stance", "revision"];

/**
 * Puts a file in as the product. A replacement keeps the plastic and the mould, and forgets what described the old
 * file, but for what `carried` has translated to the new one.
 */
export function setProduct(
  doc: Y.Doc,
  catalog: Catalog,
  file: Source,
  carried?: Carried,
  id: string = PRODUCT_ID,
): void {
  const old = productsOf(readDesign(doc)).find((product) => product.id === id);
  if (!old && id !== PRODUCT_ID) throw new InputError("That product is no longer in the family.");
  asOneStep(doc, () => {
    if (!old) {
      objectMaps(doc).set(PRODUCT_ID, new Y.Map(Object.entries({ type: "product", name: "Product", order: -1 })));
      // Something to go by until a plastic is chosen.
      objectMap(doc, PRODUCT_ID)?.set(
        "params.shrinkage",
        String(plasticOf({ plastic: USUAL_PLASTIC }, catalog).shrinkage[1]),
      );
    }
    const map = objectMap(doc, id);
    for (const key of [...(map?.keys() ?? [])])
      if (OF_THE_FILE.includes(key.replace(EDIT, "").split(".")[0])) map?.delete(key);
    const { asset, fileName, unit, tolerance } = file;
    const fields = {
      asset,
      fileName: fileName.slice(-200),
      unit,
      tolerance,
      ...carried,
      bodies: carried?.bodies ?? [],
    };
    for (const [path, value] of flatten(fields)) {
      // A pull that a person chose stays theirs.
      const layer = path === "pull" && old?.edited.includes(path) ? EDIT : "";
      map?.set(layer + path, value);
    }
  });
}

/**
 * Drops what people decided about a product that another is to replace: its shrinkage, its parting and the waivers,
 * which name "the product" and its inserts and would cover the new one unseen.
 */
export function forgetProduct(doc: Y.Doc, id: string = PRODUCT_ID): void {
  const design = readDesign(doc);
  const spent = design.objects.filter(
    (object) => object.type === "waiver" || (isPartingEdit(object) && memberOf(object.id) === memberOf(id)),
  );
  asOneStep(doc, () => {
    deleteObjects(
      doc,
      spent.map((object) => object.id),
    );
    for (const path of design.objects.find((object) => object.id === id)?.edited ?? [])
      if (path.startsWith("params.")) resetField(doc, id, path);
    objectMap(doc, id)?.delete("isMirrored");
  });
}
