import { InputError } from "@toolroom/model";

export const MAX_TRIANGLES = 2_000_000;
/** mm along any axis of the stock. */
export const MAX_STOCK = 2000;
/** Cutter positions that one operation may plan to test. */
export const MAX_POSITIONS = 12_000_000;
/** Roughing: positions times levels. */
export const MAX_LEVEL_POSITIONS = 200_000_000;
/** In one operation. */
export const MAX_MOVES = 2_000_000;

const millions = (count: number) => `${Math.ceil(count / 1e6)} million`;

export function checkLimit(count: number, limit: number, what: string, remedy: string): void {
  if (count > limit)
    throw new InputError(`it needs ${millions(count)} ${what}, and the limit is ${millions(limit)}. ${remedy}`);
}

export function checkRange(label: string, value: number, least: number, most: number): void {
  if (!(value >= least && value <= most))
    throw new InputError(`its ${label} is ${value} mm, and must be from ${least} to ${most} mm.`);
}
