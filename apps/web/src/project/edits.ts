import { listNames, planDeletion } from "@toolroom/assembly";
import { asOneStep, deleteObjects, setField } from "@toolroom/document";
import { isPartingEdit, isProductId, objectIdOf, PRODUCT_ID, productOf, productsOf } from "@toolroom/model";
import { dropProduct } from "./family.ts";
import type { Project } from "./project.ts";
import { type Edit, refit } from "./redesign.ts";

export { uploadProduct } from "./product-file.ts";

/** Deletes objects with all that cannot stand without them, as one undo step. It asks before it takes more than their own hardware. */
export function remove(project: Project, asked: string[]): void {
  project.attempt(() => {
    const { assembly } = project.state;
    const objects = asked.flatMap((id) => assembly.object(id) ?? []);
    const { ids, unexpected, cleared } = planDeletion(assembly, asked);
    const question = `Without ${listNames(objects)}, nothing places or sizes ${listNames(unexpected)}. Delete all of them?`;
    if (unexpected.length > 0 && !confirm(question)) return;
    const edit: Edit = (doc) => {
      for (const { id, path } of cleared) setField(doc, id, path, null);
      deleteObjects(doc, ids);
    };
    if (objects.some(isPartingEdit)) void refit(project, `without ${asked}`, "Changing the parting", edit);
    else asOneStep(project.doc, () => edit(project.doc));
  });
}

export function deleteSelection(project: Project): void {
  const { selection, assembly } = project.state;
  const ids = [...new Set(selection.map(objectIdOf))].filter((id) => !isProductId(id));
  if (!project.canEdit) return;
  const further = productsOf(assembly.design).find(({ id }) => id !== PRODUCT_ID && selection.includes(id));
  if (ids.length > 0) remove(project, ids);
  else if (further) void dropProduct(project, further);
  else if (selection.length > 0 && productOf(assembly.design))
    project.set({ notice: "The mould is built around the product. Drop in another file to replace it." });
}
