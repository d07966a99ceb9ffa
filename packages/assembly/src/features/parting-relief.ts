import { length } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

/**
 * The halves bear on a land, and the cavity is cut back beyond it. The least land holds the longest land of a vent.
 * A depth of 0 leaves the whole face to bear.
 */
export const partingRelief: FeatureKind = {
  label: "Parting relief",
  prefix: "relief",
  isProposed: true,
  params: () => ({ land: length("Land", 10, 5, 500), depth: length("Relief depth", 1, 0, 3) }),
};
