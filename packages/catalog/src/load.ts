import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Catalog, type CatalogItem, listedPressSchema, metalSchema, plasticSchema } from "@toolroom/model";
import { loadBases } from "./base-files.ts";
import { foldersIn, readTextFile } from "./files.ts";
import { parseItem } from "./item-files.ts";
import { parseJson } from "./json.ts";

const BUILT_IN = fileURLToPath(new URL("../data", import.meta.url));

function loadItems(folder: string, supplier: string): CatalogItem[] {
  return foldersIn(folder).map((name) => {
    const file = (leaf: string) => readTextFile(join(folder, name, leaf));
    const sizes = existsSync(join(folder, name, "sizes.csv")) ? file("sizes.csv") : undefined;
    return parseItem({ template: file("template.json"), config: file("config.json"), sizes }, supplier, name);
  });
}

/** Reads everything under `components/` and `bases/`, and the materials. */
export function loadCatalog(folder = BUILT_IN): Catalog {
  const bySupplier = <T>(section: string, load: (folder: string, supplier: string) => T[]): T[] =>
    foldersIn(join(folder, section)).flatMap((supplier) => load(join(folder, section, supplier), supplier));
  const presses = join(folder, "presses.json");
  return {
    items: bySupplier("components", loadItems),
    bases: bySupplier("bases", loadBases),
    plastics: parseJson(readTextFile(join(folder, "plastics.json")), plasticSchema.array().min(1)),
    metals: parseJson(readTextFile(join(folder, "metals.json")), metalSchema.array().min(1)),
    presses: existsSync(presses) ? parseJson(readTextFile(presses), listedPressSchema.array()) : [],
  };
}
