import { type Box, boxSize, type Vec3 } from "@toolroom/model";
import { type Cutter, chordFor } from "../cutter.ts";
import { type Drop, dropCutter } from "../drop/drop-cutter.ts";
import type { Skin } from "../drop/skin.ts";
import { checkLimit, MAX_POSITIONS } from "../limits.ts";
import { between, planDistance } from "../toolpath.ts";

/** mm sideways that a move may stray between two tested positions, and again when moves are merged. */
export const SLACK = 0.02;
/** mm. A floor this little above a level is at it. */
export const LEVEL = 1e-4;
/** Halvings of a grid line that find a wall to within half of `SLACK`. */
const HALVINGS = 6;

/**
 * How low a roughing cutter may go, at each node of a grid over the stock. The cutter is grown all
 * round by the allowance, and sideways by both slacks, so the allowance is a true minimum.
 */
export class Field {
  readonly box: Box;
  readonly cutter: Cutter;
  /** mm between rings: less than the radius of the cutter's flat, so that no corner keeps a pip. */
  readonly stepover: number;
  readonly pitch: number;
  readonly columns: number;
  readonly rows: number;
  /** Infinite on the outermost nodes, which lie off the stock. */
  readonly heights: Float64Array;
  private readonly allowance: number;
  private readonly drop: Drop;
  private readonly left: number;
  private readonly front: number;

  constructor(skin: Skin, box: Box, cutter: Cutter, allowance: number) {
    const flat = cutter.radius - cutter.corner;
    this.box = box;
    this.cutter = cutter;
    this.allowance = allowance;
    this.stepover = 0.9 * flat;
    // Every level slice of the cutter is a disc at least as large as its flat, and a cell's diagonal is its chord.
    this.pitch = Math.min(chordFor(flat, SLACK) / Math.SQRT2, this.stepover / 3);
    const [width, depth] = boxSize(box);
    this.columns = Math.floor(width / this.pitch) + 3;
    this.rows = Math.floor(depth / this.pitch) + 3;
    this.left = box.min[0] + (width - (this.columns - 1) * this.pitch) / 2;
    this.front = box.min[1] + (depth - (this.rows - 1) * this.pitch) / 2;
    checkLimit(this.columns * this.rows, MAX_POSITIONS, "cutter positions", "Use a larger cutter.");

    this.drop = dropCutter(skin, { radius: cutter.radius + allowance + 2 * SLACK, corner: cutter.corner + allowance });
    this.heights = new Float64Array(this.columns * this.rows).map((_, node) => {
      const [x, y] = this.point(node, 0);
      return this.lowest(x, y, box.min[2]);
    });
  }

  point(node: number, z: number): Vec3 {
    const column = node % this.columns;
    return [this.left + column * this.pitch, this.front + ((node - column) / this.columns) * this.pitch, z];
  }

  isFree(node: number, z: number): boolean {
    return this.heights[node] <= z + LEVEL;
  }

  /** The last clear position on the way from a free node to its blocked neighbour. */
  wallBetween(free: number, blocked: number, z: number): Vec3 {
    let [near, far] = [this.point(free, z), this.point(blocked, z)];
    for (let i = 0; i < HALVINGS; i++) {
      const middle = between(near, far, 0.5);
      if (this.isClear(middle)) near = middle;
      else far = middle;
    }
    return near;
  }

  /**
   * Whether a level move between two clear positions keeps the allowance. It must also stay by free
   * nodes: a gap that fits between two nodes has not been cleared on the levels above.
   */
  canCross(from: Vec3, to: Vec3): boolean {
    const { pitch, columns } = this;
    const steps = Math.ceil(planDistance(from, to) / pitch);
    for (let i = 1; i < steps; i++) {
      const point = between(from, to, i / steps);
      const node = Math.floor((point[1] - this.front) / pitch) * columns + Math.floor((point[0] - this.left) / pitch);
      const byFree = [0, 1, columns, columns + 1].some((corner) => this.isFree(node + corner, from[2]));
      if (!byFree || !this.isClear(point)) return false;
    }
    return true;
  }

  private isClear([x, y, z]: Vec3): boolean {
    return this.lowest(x, y, z) <= z + LEVEL;
  }

  private lowest(x: number, y: number, floor: number): number {
    const { min, max } = this.box;
    if (x < min[0] || x > max[0] || y < min[1] || y > max[1]) return Infinity;
    return this.drop(x, y, floor - this.allowance) + this.allowance;
  }
}
