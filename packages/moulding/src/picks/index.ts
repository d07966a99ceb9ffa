export { nearestLevel, partingLevel } from "../split/parting-level.ts";
export { pickedLevel } from "../split/picked-level.ts";
export { type AddedDraft, addDraft, type DraftRequest, draftVerdicts } from "./draft/add-draft.ts";
export { editOf, GUIDING_KINDS } from "./guides.ts";
export { rampedBack, unhonoured } from "./honoured.ts";
export { featuresInForce, type Picked, pickedBy, picksIn } from "./picked.ts";
