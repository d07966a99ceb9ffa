import type { Vec3 } from "@toolroom/model";
import { checkLimit, MAX_MOVES } from "./limits.ts";

/** mm above the stock: for tool changes and the way to and from them, and between cuts. */
export const SAFE_HEIGHT = 50;
export const RETRACT_HEIGHT = 2;

/** An `entry` takes the cutter down into steel, at a lower feed than a `cut`. */
export type Motion = "rapid" | "cut" | "entry";

export interface Move {
  to: Vec3;
  motion: Motion;
}

export const planDistance = (a: Vec3, b: Vec3): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export const distance = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

export const between = (a: Vec3, b: Vec3, share: number): Vec3 => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
  a[2] + (b[2] - a[2]) * share,
];

/**
 * Straight moves of a tool's tip. An operation cannot ask for a rapid: the only ones lie above the
 * stock, or go straight up through the space that the cutter itself fills.
 */
export class Toolpath {
  readonly moves: Move[] = [];
  private readonly top: number;

  constructor(stockTop: number) {
    this.top = stockTop;
  }

  get at(): Vec3 | undefined {
    return this.moves.at(-1)?.to;
  }

  /** Goes over the stock to a point, and comes down to it at feed. */
  approach([x, y, z]: Vec3): void {
    const over = this.top + RETRACT_HEIGHT;
    if (this.at) this.lift(over);
    else this.add([x, y, this.top + SAFE_HEIGHT], "rapid");
    this.add([x, y, over], "rapid");
    this.add([x, y, Math.min(z, over)], "cut");
  }

  cut(points: Vec3[]): void {
    for (const point of points) this.add(point, "cut");
  }

  enter(points: Vec3[]): void {
    for (const point of points) this.add(point, "entry");
  }

  leave(): void {
    this.lift(this.top + SAFE_HEIGHT);
  }

  private lift(z: number): void {
    if (this.at) this.add([this.at[0], this.at[1], z], "rapid");
  }

  private add(to: Vec3, motion: Motion): void {
    if (this.at && distance(this.at, to) < 1e-9) return;
    checkLimit(this.moves.push({ to, motion }), MAX_MOVES, "moves", "Use a larger cutter or larger steps.");
  }
}
