export { designHashOf, solidsHashOf } from "./approved.ts";
export { annotate, setDrawingAngle, setPaper, setPlacing } from "./commands/annotations.ts";
export { addOtherHand, addProduct, type NewProduct, nextMember, removeProduct } from "./commands/family.ts";
export { asOneStep, renameProject, resetField, setField } from "./commands/fields.ts";
export { pinItem, setItem } from "./commands/items.ts";
export { addObject, addRelation, deleteObjects } from "./commands/objects.ts";
export { takeOffers } from "./commands/prices.ts";
export { forgetProduct, lacksPlastic, setPlastic, setProduct } from "./commands/product.ts";
export { applyProposal } from "./commands/proposal.ts";
export { addSetting, choosePress, releasePress } from "./commands/settings.ts";
export {
  addMissingParameters,
  rememberGoodShape,
  rememberGoodValues,
  setShapeProduct,
  setShapeSource,
} from "./commands/shape.ts";
export { waive } from "./commands/waivers.ts";
export { type Content, contentOf, documentOf, hashOf, mergeContent, withName, writeContent } from "./content.ts";
export { draftEdit, fittingOf, readDraft, replayed } from "./draft.ts";
export { initDocument, mergesOf, refitsOf, shapeText } from "./layout.ts";
export { applyAsOwn, editedValue, observeOwnEdits } from "./own-values.ts";
export { readDesign, readName } from "./read.ts";
export { isMixed } from "./refits.ts";
export { createUndo, joinSteps } from "./undo.ts";
