import { type CatalogItem, InputError, messageOf, TEAM_SUPPLIER } from "@toolroom/model";
import { unzipSync } from "fflate";
import { checkItem } from "./check-item.ts";
import { decode, type TextFile } from "./files.ts";
import { parseItem } from "./item-files.ts";

export const MAX_UPLOAD_BYTES = 5 * 2 ** 20;
const MAX_FILE_BYTES = 2 ** 20;
const MAX_FILES = 300;

const ITEM_FILE = /(?:^|\/)(template\.json|config\.json|sizes\.csv)$/i;

const slug = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);

/** Only the files of items are unpacked, so nothing else in the zip costs anything. */
function unpack(bytes: Uint8Array): TextFile[] {
  let count = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    const path = name.replaceAll("\\", "/");
    if (!ITEM_FILE.test(path) || path.includes("__MACOSX/")) return false;
    if (originalSize > MAX_FILE_BYTES)
      throw new InputError(`${path} is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB for an item's file.`);
    if (++count > MAX_FILES)
      throw new InputError(`The zip holds more than ${MAX_FILES / 3} items. Upload it in parts.`);
    return true;
  };
  try {
    return Object.entries(unzipSync(bytes, { filter })).map(([name, content]) =>
      decode(name.replaceAll("\\", "/"), content),
    );
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`The file is not a zip that can be read: ${messageOf(error)}.`);
  }
}

/**
 * The items in a zip: each a folder `SUPPLIER/NAME/`, at any depth. Without those folders the supplier is
 * the team, and the name is the category. All are good, or the first mistake is thrown.
 */
export function readUpload(bytes: Uint8Array, reservedSuppliers: string[]): CatalogItem[] {
  const files = unpack(bytes);
  const folders = [...new Set(files.map(({ name }) => name.replace(ITEM_FILE, "")))].sort();
  if (folders.length === 0)
    throw new InputError("There is no item here. An item is template.json, config.json and sizes.csv.");
  const items = folders.map((folder) => {
    const find = (leaf: string) =>
      files.find(({ name }) => name.toLowerCase() === (folder ? `${folder}/${leaf}` : leaf).toLowerCase());
    const [template, config, sizes] = ["template.json", "config.json", "sizes.csv"].map(find);
    if (!template || !config)
      throw new InputError(`${folder || "The item"} has no ${template ? "config.json" : "template.json"}.`);
    const [name, supplier = TEAM_SUPPLIER] = folder.split("/").map(slug).filter(Boolean).reverse();
    if (reservedSuppliers.includes(supplier))
      throw new InputError(
        `${folder}: the supplier "${supplier}" is built in. Put the item in a folder of another name.`,
      );
    const item = parseItem({ template, config, sizes }, supplier, name);
    checkItem(item, { template, config, sizes });
    return item;
  });
  const twice = items.find(({ id }, i) => items.findIndex((other) => other.id === id) < i);
  if (twice) throw new InputError(`The zip holds ${twice.id} twice.`);
  return items;
}
