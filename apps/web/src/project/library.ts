import { captureBase, listNames } from "@toolroom/assembly";
import { asOneStep, pinItem, setField } from "@toolroom/document";
import {
  type CatalogItem,
  differing,
  flatten,
  ID,
  objectsOf,
  type Part,
  type Plastic,
  type PlasticGrade,
  plasticOf,
} from "@toolroom/model";
import { zipSync } from "fflate";
import { libraryApi } from "../api/library.ts";
import type { Project } from "./project.ts";

export const saveBase = (project: Project, name: string, plates: number[]): Promise<boolean> =>
  project.run("Saving the base", async () => {
    const { assembly } = project.state;
    const [width = 0, length = 0] = assembly.values(ID.base, "width", "length");
    const values = { width, length, ring: assembly.value(ID.locatingRing, "d") ?? 100 };
    const sizes = [{ name: `${Math.floor(width / 10)}${Math.floor(length / 10)}`, values }];
    const objects = captureBase(assembly);
    const left = objectsOf(assembly.design, "part").filter(
      ({ id, proposedBy }) => !proposedBy && !objects.some((each) => each.id === id),
    );
    const question = `A base cannot keep what is mated to the inserts or to other parts made for this product: ${listNames(left)}. Save it without?`;
    if (left.length > 0 && !confirm(question)) return;
    const items = assembly.design.items.filter(({ id }) =>
      objects.some((object) => object.type === "part" && object.item === id),
    );
    await libraryApi(project.api).saveBase({ name, plates, sizes, objects, items });
    await project.refreshLibrary();
  });

/** The newest version of every item that can be had: the catalogue's and the library's. */
export const latestItems = ({ catalog, state }: Project): CatalogItem[] => [...catalog.items, ...state.library.items];

/** A zip, or an item's loose files. Gives the ids of the items. */
export async function uploadItems(project: Project, files: File[]): Promise<string[]> {
  const isZip = files.length === 1 && /\.zip$/i.test(files[0].name);
  // Whatever the table was saved as, it is the item's only one.
  const entry = async (file: File) =>
    [/\.(csv|tsv|txt)$/i.test(file.name) ? "sizes.csv" : file.name, new Uint8Array(await file.arrayBuffer())] as const;
  if (files.some(({ size }) => size > 5 * 2 ** 20)) throw new Error("An upload may be at most 5 MB.");
  const zip = isZip
    ? files[0]
    : new Blob([new Uint8Array(zipSync(Object.fromEntries(await Promise.all(files.map(entry)))))]);
  const { items } = await libraryApi(project.api).upload(zip);
  await project.refreshLibrary();
  return items;
}

/** Each leaf of the fields that the library edits, by its path. */
const leavesOf = ({ name, item, size, variant, subtype, material, alterations, params, mates }: Part) =>
  flatten({ name, item, size, variant, subtype, material, alterations, params, mates });

/** Writes only what the buffer has changed, as one undo step, so that a colleague's edits in the meantime stay. */
export function applyDraft({ doc }: Project, original: Part, draft: Part, item: CatalogItem): void {
  asOneStep(doc, () => {
    pinItem(doc, item);
    for (const [path, , value = null] of differing(leavesOf(original), leavesOf(draft)))
      setField(doc, original.id, path, value);
  });
}

export async function saveGrade(project: Project, grade: PlasticGrade): Promise<void> {
  await libraryApi(project.api).saveGrade(grade);
  await project.refreshLibrary();
}

/** The built-in plastics, and then the library's grades. */
export const plasticChoices = ({ catalog, state }: Project): Plastic[] => [
  ...catalog.plastics,
  ...state.library.grades.map((grade) => plasticOf({ plastic: grade.name, grade }, catalog)),
];

/** What `setPlastic` takes, for one of those by its name. */
export const plasticCalled = ({ state }: Project, name: string): string | PlasticGrade =>
  state.library.grades.find((grade) => grade.name === name) ?? name;

const REMOVALS = { base: "removeBase", item: "removeItem", grade: "removeGrade", table: "removePrices" } as const;

/** Asks first. */
export const removeFromLibrary = (project: Project, kind: keyof typeof REMOVALS, id: string, name = id) =>
  confirm(`Remove ${name} from the library? That cannot be undone. Moulds that use it keep their copy.`) &&
  project.run(`Removing the ${kind}`, async () => {
    await libraryApi(project.api)[REMOVALS[kind]](id);
    await project.refreshLibrary();
  });
