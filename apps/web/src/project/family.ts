import { placedByHand } from "@toolroom/assembly";
import { addOtherHand, addProduct, type NewProduct, nextMember, removeProduct, resetField } from "@toolroom/document";
import { LAYOUT_ID, memberOf, type Product, productsOf } from "@toolroom/model";
import type * as Y from "yjs";
import type { Project } from "./project.ts";
import { applyFitted, type Edit, refit, resetGatePlace } from "./redesign.ts";

/** So that the products which two people add at once stay apart. */
const salt = (): string => Math.random().toString(36).slice(2, 6);

/** A family is gated at its rims and laid out afresh, where the old places mean nothing. */
function relaid(project: Project, edit: Edit): Edit {
  const { assembly } = project.state;
  const isAlone = productsOf(assembly.design).length === 1 && assembly.value(LAYOUT_ID, "cavities") === 1;
  return (doc: Y.Doc) => {
    edit(doc);
    for (const [id, path] of placedByHand(assembly)) resetField(doc, id, path);
    if (isAlone) resetGatePlace(project, doc);
  };
}

const newKey = ({ state }: Project): string => nextMember(productsOf(state.assembly.design), salt());

/** Adds a stored file to the family, within a job that is already running. */
export function joinFamily(project: Project, signal: AbortSignal, file: NewProduct): Promise<void> {
  const member = newKey(project);
  return applyFitted(
    project,
    signal,
    relaid(project, (doc) => addProduct(doc, member, file)),
  );
}

export const mirrorProduct = (project: Project, product: Product): Promise<boolean> =>
  project.change(`mirror ${product.id}`, `Adding the other hand of ${product.name}`, (signal) => {
    const member = newKey(project);
    return applyFitted(
      project,
      signal,
      relaid(project, (doc) => addOtherHand(doc, member, product)),
    );
  });

/** With its inserts, and all that people have put in them. */
export function dropProduct(project: Project, { id, name }: Product): Promise<boolean> {
  const { assembly } = project.state;
  const own = assembly.design.objects
    .map((object) => object.id)
    .filter((each) => assembly.ownerOf(each) === memberOf(id));
  const edit = relaid(project, (doc) => removeProduct(doc, memberOf(id), own));
  return refit(project, `without ${id}`, `Taking ${name} out`, edit);
}
