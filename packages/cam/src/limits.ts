import { InputError } from "@toolroom/model";

export const MAX_TRIANGLES = 2_000_000;
/** mm along any axis of the stock. */
export const MAX_STOCK = 2000;
/** Cutter positions that one operation may plan to test. */
export const MAX_POSITIONS = 12_000_000;
/** Finishing: positions on the passes that need layers. */
export const MAX_LAYERED_POSITIONS = 4_000_000;
/** Positions times roughing levels or finishing layers. */
export const MAX_LEVEL_POSITIONS = 200_000_000;
/** In one operation. */
export const MAX_MOVES = 2_000_000;

export function checkLimit(count: number, limit: number, what: string, remedy: string): void {
  if (count > limit) throw new InputError(`it needs more ${what} than the limit of ${limit / 1e6} million. ${remedy}`);
}

export function checkRange(label: string, value: number, least: number, most: number): void {
  if (!(value >= least && value <= most))
    throw new InputError(`its ${label} is ${value} mm, and must be from ${least} to ${most} mm.`);
}
