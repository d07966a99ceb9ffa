import { type Box, boxSize, type Vec3 } from "@toolroom/model";
import { type Cutter, rise } from "./cutter.ts";
import type { Move } from "./toolpath.ts";

const MOST_CELLS = 2_000_000;

/** The steel that is left, as a height at the middle of each cell of a grid. It errs towards more steel. */
export class Stock {
  readonly box: Box;
  readonly pitch: number;
  readonly columns: number;
  readonly rows: number;
  readonly heights: Float32Array;

  constructor(box: Box, finestPitch: number) {
    const [width, depth] = boxSize(box);
    this.box = box;
    this.pitch = Math.max(finestPitch, Math.sqrt((width * depth) / MOST_CELLS));
    this.columns = Math.max(1, Math.floor(width / this.pitch));
    this.rows = Math.max(1, Math.floor(depth / this.pitch));
    this.heights = new Float32Array(this.columns * this.rows).fill(box.max[2]);
  }

  /** The middle of a column (axis 0) or a row (axis 1). */
  middle(axis: 0 | 1, index: number): number {
    return this.box.min[axis] + (index + 0.5) * this.pitch;
  }

  run(cutter: Cutter, moves: Move[]): void {
    for (let i = 1; i < moves.length; i++) this.cut(cutter, moves[i - 1].to, moves[i].to);
  }

  /** Each cell is cut from the move's nearest point in plan, and from its lower end: exact on a level move. */
  cut(cutter: Cutter, from: Vec3, to: Vec3): void {
    const low = from[2] < to[2] ? from : to;
    if (low[2] >= this.box.max[2]) return;
    const { heights, columns } = this;
    const { radius } = cutter;
    const [ux, uy, uz] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
    const span2 = ux * ux + uy * uy;
    const lastRow = this.last(1, Math.max(from[1], to[1]) + radius);
    for (let row = this.first(1, Math.min(from[1], to[1]) - radius); row <= lastRow; row++) {
      const py = this.middle(1, row) - from[1];
      // Only the part of the move within a radius of this row can reach it.
      const early = uy === 0 ? 0 : ux * Math.min(1, Math.max(0, (py - radius) / uy));
      const late = uy === 0 ? ux : ux * Math.min(1, Math.max(0, (py + radius) / uy));
      const lastColumn = this.last(0, from[0] + Math.max(early, late) + radius);
      for (let column = this.first(0, from[0] + Math.min(early, late) - radius); column <= lastColumn; column++) {
        const cell = row * columns + column;
        if (heights[cell] <= low[2]) continue;
        const px = this.middle(0, column) - from[0];
        const share = span2 === 0 ? 0 : Math.min(1, Math.max(0, (px * ux + py * uy) / span2));
        const off2 = (px - share * ux) ** 2 + (py - share * uy) ** 2;
        if (off2 > radius * radius) continue;
        let z = from[2] + share * uz + rise(cutter, Math.sqrt(off2));
        const offLow2 = (px + from[0] - low[0]) ** 2 + (py + from[1] - low[1]) ** 2;
        if (uz !== 0 && offLow2 <= radius * radius) z = Math.min(z, low[2] + rise(cutter, Math.sqrt(offLow2)));
        if (z < heights[cell]) heights[cell] = z;
      }
    }
  }

  /** The height of a cutter's tip as it comes to rest on the steel, or `floor` if that is higher. */
  drop(cutter: Cutter, x: number, y: number, floor: number): number {
    const { heights, columns } = this;
    const { radius } = cutter;
    const [firstColumn, lastColumn] = [this.first(0, x - radius), this.last(0, x + radius)];
    let best = floor;
    for (let row = this.first(1, y - radius), lastRow = this.last(1, y + radius); row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++) {
        const height = heights[row * columns + column];
        if (height <= best) continue;
        const off2 = (this.middle(0, column) - x) ** 2 + (this.middle(1, row) - y) ** 2;
        if (off2 <= radius * radius) best = Math.max(best, height - rise(cutter, Math.sqrt(off2)));
      }
    return best;
  }

  private first(axis: 0 | 1, value: number): number {
    return Math.max(0, Math.ceil((value - this.box.min[axis]) / this.pitch - 0.5));
  }

  private last(axis: 0 | 1, value: number): number {
    const count = axis === 0 ? this.columns : this.rows;
    return Math.min(count - 1, Math.floor((value - this.box.min[axis]) / this.pitch - 0.5));
  }
}
