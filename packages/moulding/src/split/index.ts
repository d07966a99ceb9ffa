export { type PartingEdit, partingEdits } from "./edits.ts";
export { editParting, findParting, type Parting, type Split, splitBlock, splitProduct } from "./split-product.ts";
