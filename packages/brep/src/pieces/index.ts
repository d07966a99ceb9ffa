export { type ExactSideCore, exactSideCore, lessSideCores, lessTrapped } from "../side-cores/side-cores.ts";
export type { StoredShape } from "../stored.ts";
export { disagreement } from "./agreement.ts";
export { THINNER } from "./bores.ts";
export { describedShape, finished, finishedLike, meshedShape, retried, shaped } from "./finish.ts";
export { type Hollow, hollowIn, hollowsOf } from "./hollows.ts";
export type { Exactness, Proof } from "./judge.ts";
export { cutShaping, formsShaping, pocketShaping, type Shaping } from "./shaping.ts";
export { type StoredHalves, storedHalves } from "./split.ts";
