import { InputError } from "@toolroom/model";

/** mm. Points this near are one point: ends meet, and edges are sewn. Drawings give two decimals. */
export const GAP = 0.01;
/** mm from the origin. */
export const MAX_REACH = 5000;
/** In one curve. */
export const MAX_PIECES = 500;
/** In one surface. */
export const MAX_PATCHES = 2000;
/** In one mesh. */
const MAX_TRIANGLES = 500_000;
/** For one run, in steps that each take about as long as finding a point of a patch. */
const MAX_WORK = 20_000_000;

/** Counts work instead of timing it, so that a program passes or fails alike on every machine. */
export class Budget {
  spent = 0;

  constructor(private readonly limit = MAX_WORK) {}

  spend(steps: number): void {
    this.spent += steps;
    if (!(this.spent <= this.limit))
      throw new InputError("The program takes too much work. Repeat less, or give a coarser tolerance");
  }
}

export function checkTriangles(count: number): void {
  if (count > MAX_TRIANGLES)
    throw new InputError(`This takes more than ${MAX_TRIANGLES} triangles. Give a coarser tolerance`);
}
