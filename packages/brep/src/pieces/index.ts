export { type ExactSideCore, exactSideCore, lessSideCores } from "../side-cores/side-cores.ts";
export type { StoredShape } from "../stored.ts";
export { disagreement } from "./agreement.ts";
export { describedShape, type Exactness, finished, meshedShape, retried, shaped } from "./finish.ts";
export { type Hollow, hollowIn, hollowsOf } from "./hollows.ts";
export { cutShaping, formsShaping, pocketShaping, type Shaping } from "./shaping.ts";
export { type StoredHalves, storedHalves } from "./split.ts";
