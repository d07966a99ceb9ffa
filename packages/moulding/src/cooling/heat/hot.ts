import { HOT_SPOT } from "@toolroom/model";

/** The share of the surface that is the cool steel, from which a hot spot is measured. */
const COOLEST = 0.1;
/** Of the surface. Less does not set the cycle, which does not wait for the last twentieth of the product either. */
export const TOLERATED_SHARE = 0.05;

/** The °C that the coolest tenth of some spots stays under. */
export const coolLevelOf = (spots: Float64Array): number => spots.toSorted()[Math.floor(COOLEST * spots.length)];

/** The numbers of those that are hot spots, or within `spare` K of it. */
export function hotAmong(spots: Float64Array, spare = 0): number[] {
  const level = coolLevelOf(spots) + HOT_SPOT - spare;
  return [...spots.keys()].filter((i) => spots[i] > level);
}
