import { type Cutter, distance, type Vec3 } from "@toolroom/model";
import { checkLimit, MAX_MOVES } from "../limits.ts";
import type { Stock } from "../stock.ts";
import { fit } from "./fit.ts";
import type { Arc, Motion, Move } from "./moves.ts";

/** mm above the stock: for tool changes and the way to and from them, and between cuts. */
export const SAFE_HEIGHT = 50;
export const RETRACT_HEIGHT = 2;
/** mm above the steel at which a rapid ends. */
export const CLEARANCE = 1;

/**
 * Moves of a tool's tip. An operation cannot ask for a rapid: the only ones lie above the stock, go
 * straight up through the space that the cutter itself fills, or stop short of the steel below.
 */
export class Toolpath {
  readonly moves: Move[] = [];
  at: Vec3 | undefined;
  /** Points that wait to be fitted, from the end of the last move on. */
  private run: Vec3[] = [];
  private motion: Motion = "rapid";

  /** Moves are merged and fitted with arcs to within `merging`. */
  constructor(
    private readonly stock: Stock,
    private readonly cutter: Cutter,
    private readonly merging: number,
  ) {}

  /** Goes over the stock to a point and down to it. `cleared` is a height to which this operation has cut there. */
  approach([x, y, z]: Vec3, cleared = Infinity): void {
    const top = this.stock.box.max[2];
    const over = top + RETRACT_HEIGHT;
    if (this.at) this.lift(over);
    else this.add([x, y, top + SAFE_HEIGHT], "rapid");
    this.add([x, y, over], "rapid");
    const steel = Math.min(cleared, this.stock.highest(this.cutter.radius, x, y, z - CLEARANCE));
    this.add([x, y, Math.min(over, Math.max(z, steel + CLEARANCE))], "rapid");
    this.add([x, y, Math.min(z, over)], "cut");
  }

  cut(points: Vec3[]): void {
    for (const point of points) this.add(point, "cut");
  }

  enter(points: Vec3[]): void {
    for (const point of points) this.add(point, "entry");
  }

  /** Half a turn at most. */
  arc(to: Vec3, arc: Arc, motion: "cut" | "entry"): void {
    this.flush();
    this.moves.push({ to, motion, arc });
    [this.at, this.run] = [to, [to]];
  }

  leave(): Move[] {
    this.lift(this.stock.box.max[2] + SAFE_HEIGHT);
    return this.moves;
  }

  private lift(z: number): void {
    if (this.at) this.add([this.at[0], this.at[1], z], "rapid");
  }

  private add(to: Vec3, motion: Motion): void {
    if (this.at && distance(this.at, to) < 1e-9) return;
    if (motion !== this.motion) this.flush();
    this.at = to;
    this.motion = motion;
    if (motion !== "rapid") return void this.run.push(to);
    this.moves.push({ to, motion });
    this.run = [to];
  }

  private flush(): void {
    for (const { to, arc } of fit(this.run, this.merging)) this.moves.push({ to, motion: this.motion, arc });
    this.run = this.run.slice(-1);
    checkLimit(this.moves.length, MAX_MOVES, "moves", "Use a larger cutter or larger steps.");
  }
}
