import type { Assembly } from "@toolroom/assembly";
import { idFor, MOST_GATES, placeIds } from "./gates/gate.ts";

export { GATE_PLACE_IDS, placeIds } from "./gates/gate.ts";
export { isBranch } from "./runners/branches.ts";

/** Those of an impression's proposed gates, in their order. A direct sprue has a place, and no part of this id. */
export const gateIdsIn = (assembly: Assembly): string[] =>
  Array.from({ length: MOST_GATES }, (_, index) => index)
    .filter((index) => index === 0 || assembly.object(placeIds(index)[0]))
    .map((index) => idFor("gate", index));
