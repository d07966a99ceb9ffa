import { type Box, boxSize, lerp, type Vec3 } from "@toolroom/model";
import { checkLimit, MAX_POSITIONS } from "../limits.ts";
import { planDistance } from "../path/points.ts";
import type { Drop } from "./drop-cutter.ts";
import type { Crossing } from "./outlines.ts";

/** mm. A floor this little above a level is at it. */
export const LEVEL = 1e-4;

/** A test of a place in plan. */
export type Zone = (x: number, y: number) => boolean;

/** How low a cutter may go, at each node of a grid over the stock. */
export class DropGrid {
  readonly columns: number;
  readonly rows: number;
  /** Infinite outside the zone, and on the outermost nodes, which lie off the stock. */
  readonly heights: Float64Array;
  private readonly left: number;
  private readonly front: number;
  /** By grid line, where a wall was last found on it. */
  private readonly walls = new Map<number, { z: number; inside: number; step: number }>();

  constructor(
    private readonly drop: Drop,
    readonly box: Box,
    readonly pitch: number,
    zone?: Zone,
  ) {
    const [width, depth] = boxSize(box);
    this.columns = Math.floor(width / pitch) + 3;
    this.rows = Math.floor(depth / pitch) + 3;
    this.left = box.min[0] + (width - (this.columns - 1) * pitch) / 2;
    this.front = box.min[1] + (depth - (this.rows - 1) * pitch) / 2;
    checkLimit(this.columns * this.rows, MAX_POSITIONS, "cutter positions", "Use a larger cutter.");
    this.heights = new Float64Array(this.columns * this.rows).fill(Infinity);
    for (let row = 1; row < this.rows - 1; row++)
      for (let column = 1; column < this.columns - 1; column++) {
        const [x, y] = [this.left + column * pitch, this.front + row * pitch];
        if (!zone || zone(x, y)) this.heights[row * this.columns + column] = drop(x, y, box.min[2]);
      }
  }

  point(node: number, z: number): Vec3 {
    const column = node % this.columns;
    return [this.left + column * this.pitch, this.front + ((node - column) / this.columns) * this.pitch, z];
  }

  isFree(node: number, z: number): boolean {
    return this.heights[node] <= z + LEVEL;
  }

  /** The nodes at which the cutter gets below the top of the stock. */
  sunken(): number[] {
    const nodes: number[] = [];
    for (let node = 0; node < this.heights.length; node++)
      if (this.heights[node] < this.box.max[2] - 10 * LEVEL) nodes.push(node);
    return nodes;
  }

  readonly isClear = ([x, y, z]: Vec3): boolean => {
    const { min, max } = this.box;
    return x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && this.drop(x, y, z) <= z + LEVEL;
  };

  /** The last good position, to within `precision`, on the way from a free node to its neighbour. */
  wallAt([inside, outside]: Crossing, z: number, precision: number, isGood = this.isClear): Vec3 {
    const [from, to] = [this.point(inside, z), this.point(outside, z)];
    const steps = Math.ceil(this.pitch / precision);
    const line = (inside + outside) * 2 + Number(Math.abs(inside - outside) > 1);
    // The room only shrinks on the way down, and by little on a steep wall, so the search starts from the level above.
    const above = this.walls.get(line);
    const isKnown = above !== undefined && above.z > z && above.inside === inside;
    let [good, bad, stride] = [0, isKnown ? above.step + 1 : steps, isKnown ? 1 : steps];
    for (; bad - good > 1; stride *= 2) {
      const step = Math.max(bad - stride, (good + bad) >> 1);
      if (isGood(lerp(from, to, step / steps))) good = step;
      else bad = step;
    }
    this.walls.set(line, { z, inside, step: good });
    return lerp(from, to, good / steps);
  }

  /**
   * Whether a level move between two clear positions is good. It must also stay by free nodes: a gap
   * that fits between two nodes has not been cleared on the levels above.
   */
  canCross(from: Vec3, to: Vec3, isGood = this.isClear): boolean {
    const { pitch, columns } = this;
    const steps = Math.ceil(planDistance(from, to) / pitch);
    for (let i = 1; i < steps; i++) {
      const point = lerp(from, to, i / steps);
      const node = Math.floor((point[1] - this.front) / pitch) * columns + Math.floor((point[0] - this.left) / pitch);
      const byFree = [0, 1, columns, columns + 1].some((corner) => this.isFree(node + corner, from[2]));
      if (!byFree || !isGood(point)) return false;
    }
    return true;
  }
}
