import { type Design, defineRules, type Facts, type Finding, isDescribed, objectsOf } from "@toolroom/model";
import type { ProjectAssets } from "../storage/assets.ts";

const lacking = defineRules("error", "asset", {
  missing: ({ name }: Facts) => `This project does not have the file ${name}. Import it again.`,
});

/**
 * The design without any product or parting surface whose file the project lacks. The engine's cache serves all
 * projects, so a hash typed into a document would otherwise fetch another project's product.
 */
export async function ownDesign(
  design: Design,
  assets: ProjectAssets,
): Promise<{ design: Design; missing: Finding[] }> {
  const strangers: { id: string; fileName: string }[] = [];
  for (const product of objectsOf(design, "product"))
    if (!isDescribed(product) && !(await assets.has(product.asset))) strangers.push(product);
  for (const { id, file } of objectsOf(design, "feature"))
    if (file && !(await assets.has(file.asset))) strangers.push({ id, fileName: file.fileName });
  const gone = new Set<string | undefined>(strangers.map(({ id }) => id));
  const missing = strangers.map(({ id, fileName }) => lacking("missing", [{ id, name: fileName }], {}));
  const objects = design.objects
    .filter(({ id }) => !gone.has(id))
    .map((object) => (gone.has(object.parent) ? { ...object, parent: undefined } : object));
  return { design: { ...design, objects, findings: [...design.findings, ...missing] }, missing };
}
