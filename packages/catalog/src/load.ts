import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type Catalog,
  type CatalogItem,
  configSchema,
  metalSchema,
  plasticSchema,
  templateSchema,
} from "@toolroom/model";
import { loadBases } from "./base-files.ts";
import { foldersIn, readJson, readSizes } from "./files.ts";

const BUILT_IN = fileURLToPath(new URL("../data", import.meta.url));

function loadItems(folder: string, supplier: string): CatalogItem[] {
  return foldersIn(folder).map((name) => {
    const file = (leaf: string) => join(folder, name, leaf);
    const config = readJson(file("config.json"), configSchema);
    const sizes = existsSync(file("sizes.csv")) ? readSizes(file("sizes.csv")) : [];
    return {
      id: `${supplier}/${name}`,
      ...config,
      ...readJson(file("template.json"), templateSchema),
      sizes,
    };
  });
}

/** Reads everything under `components/` and `bases/`, and the materials. */
export function loadCatalog(folder = BUILT_IN): Catalog {
  const bySupplier = <T>(section: string, load: (folder: string, supplier: string) => T[]): T[] =>
    foldersIn(join(folder, section)).flatMap((supplier) => load(join(folder, section, supplier), supplier));
  return {
    items: bySupplier("components", loadItems),
    bases: bySupplier("bases", loadBases),
    plastics: readJson(join(folder, "plastics.json"), plasticSchema.array().min(1)),
    metals: readJson(join(folder, "metals.json"), metalSchema.array().min(1)),
  };
}
