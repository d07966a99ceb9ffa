import { applyProposal, asOneStep, deleteObjects, resetField, setField } from "@toolroom/document";
import { PRODUCT_ID, productOf } from "@toolroom/model";
import { objectIdOf } from "./ids.ts";
import type { Project } from "./project.ts";

export { uploadProduct } from "./product-file.ts";

/** Asks the server for a proposal and applies it, with `also`, as one undo step. */
function propose(project: Project, label: string, base?: string, also?: () => void): Promise<void> {
  return project.run(label, async (signal) => {
    await project.saved(signal);
    const proposal = await project.api.propose(base, signal);
    asOneStep(project.doc, () => {
      applyProposal(project.doc, proposal);
      also?.();
    });
    project.set({ map: undefined });
  });
}

export const designMould = (project: Project): Promise<void> => propose(project, "Designing the mould");

/** `family` is `supplier/type`. With no size, the smallest that fits, now and whenever the mould is designed again. */
export const chooseBase = (project: Project, family: string, size: string | undefined): Promise<void> =>
  propose(project, "Changing the base", size ? `${family}:${size}` : family, () =>
    size ? setField(project.doc, "base", "choices.size", size) : resetField(project.doc, "base", "choices.size"),
  );

export function deleteSelection(project: Project): void {
  const { selection, assembly } = project.state;
  const ids = [...new Set(selection.map(objectIdOf))].filter((id) => id !== PRODUCT_ID);
  if (!project.canEdit) return;
  if (ids.length > 0) deleteObjects(project.doc, ids);
  else if (selection.length > 0 && productOf(assembly.design))
    project.set({ notice: "The mould is built around the product. Drop in another file to replace it." });
}
