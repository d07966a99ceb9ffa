import { type Cutter, rise } from "../design/cutter.ts";
import { type Box, boxSize } from "./box.ts";
import type { Vec3 } from "./vector.ts";

/** Cells along a tile's side. */
const TILE = 8;

/** Steel seen from above, as a height at the middle of each cell of a grid. Server and editor both cut it. */
export class HeightMap {
  readonly columns: number;
  readonly rows: number;
  readonly heights: Float32Array;
  /** No cell of a tile is higher than this. */
  private readonly tiles: Float32Array;
  private readonly tileColumns: number;

  constructor(
    readonly box: Box,
    readonly pitch: number,
  ) {
    const [width, depth] = boxSize(box);
    this.columns = Math.max(1, Math.round(width / pitch));
    this.rows = Math.max(1, Math.round(depth / pitch));
    this.heights = new Float32Array(this.columns * this.rows).fill(box.max[2]);
    this.tileColumns = Math.ceil(this.columns / TILE);
    this.tiles = new Float32Array(this.tileColumns * Math.ceil(this.rows / TILE)).fill(box.max[2]);
  }

  clone(): HeightMap {
    const copy = new HeightMap(this.box, this.pitch);
    copy.heights.set(this.heights);
    copy.tiles.set(this.tiles);
    return copy;
  }

  /** The middle of a column (axis 0) or a row (axis 1). */
  middle(axis: 0 | 1, index: number): number {
    return this.box.min[axis] + (index + 0.5) * this.pitch;
  }

  /** That of the nearest cell. */
  heightAt(x: number, y: number): number {
    return this.heights[this.nearest(1, y, this.rows) * this.columns + this.nearest(0, x, this.columns)];
  }

  each(visit: (x: number, y: number, cell: number) => void): void {
    for (let row = 0, cell = 0; row < this.rows; row++)
      for (let column = 0; column < this.columns; column++) visit(this.middle(0, column), this.middle(1, row), cell++);
  }

  /**
   * Sweeps a cutter's tip along a straight move, and returns the greatest height of steel that it took.
   * Exact, except that a bull cutter on a slope leaves a little more than it would.
   */
  cut(cutter: Cutter, from: Vec3, to: Vec3): number {
    const [low, high] = from[2] <= to[2] ? [from, to] : [to, from];
    const [x, y, z] = low;
    if (z >= this.box.max[2]) return 0;
    const { heights, columns, pitch } = this;
    const { radius, corner } = cutter;
    const [dx, dy] = [high[0] - x, high[1] - y];
    const run = Math.sqrt(dx * dx + dy * dy);
    const [ux, uy, slope] = run > 1e-9 ? [dx / run, dy / run, (high[2] - z) / run] : [1, 0, 0];
    const sine = slope / Math.sqrt(1 + slope * slope);
    const [radius2, flat2] = [radius * radius, (radius - corner) ** 2];
    const left = this.middle(0, 0) - x;
    let deepest = 0;

    const lastRow = this.last(1, y + Math.max(0, dy) + radius);
    for (let row = this.first(1, y + Math.min(0, dy) - radius); row <= lastRow; row++) {
      const py = this.middle(1, row) - y;
      // Only the part of the move within a radius of this row can reach it.
      const early = dy === 0 ? 0 : dx * Math.min(1, Math.max(0, (py - radius) / dy));
      const late = dy === 0 ? dx : dx * Math.min(1, Math.max(0, (py + radius) / dy));
      const beyond = Math.max(0, py - Math.max(0, dy), Math.min(0, dy) - py);
      const half = Math.sqrt(Math.max(0, radius2 - beyond * beyond));
      const lastColumn = this.last(0, x + Math.max(early, late) + half);
      for (let column = this.first(0, x + Math.min(early, late) - half); column <= lastColumn; column++) {
        const was = heights[row * columns + column];
        if (was <= z) continue;
        const px = left + column * pitch;
        const along = px * ux + py * uy;
        const off2 = (px * uy - py * ux) ** 2;
        if (off2 > radius2) continue;
        // The cutter is lowest over the cell when its axis is this far downhill of it.
        let back = 0;
        if (slope > 0) {
          const onFlat = flat2 > off2 ? Math.sqrt(flat2 - off2) : 0;
          back = onFlat + (Math.sqrt(radius2 - off2) - onFlat) * sine - 1e-9;
        }
        const at = Math.max(0, Math.min(run, along - back));
        const distance2 = (along - at) ** 2 + off2;
        if (distance2 > radius2) continue;
        const now = z + slope * at + (distance2 <= flat2 && !cutter.cone ? 0 : rise(cutter, Math.sqrt(distance2)));
        if (now >= was) continue;
        heights[row * columns + column] = now;
        if (was - now > deepest) deepest = was - now;
      }
    }
    return deepest;
  }

  /** Makes `drop` quick again after much cutting. */
  settle(): void {
    const { heights, tiles, columns, tileColumns } = this;
    tiles.fill(-Infinity);
    for (let row = 0; row < this.rows; row++)
      for (let column = 0, start = Math.floor(row / TILE) * tileColumns; column < columns; column++) {
        const tile = start + Math.floor(column / TILE);
        if (heights[row * columns + column] > tiles[tile]) tiles[tile] = heights[row * columns + column];
      }
  }

  /** The height of a cutter's tip as it comes to rest on the steel, or `floor` if that is higher. */
  drop(cutter: Cutter, x: number, y: number, floor: number): number {
    const { heights, columns, tiles, pitch } = this;
    const { radius } = cutter;
    const [left, front] = [this.middle(0, 0) - x, this.middle(1, 0) - y];
    const firstColumn = this.first(0, x - radius);
    const lastColumn = this.last(0, x + radius);
    const firstRow = this.first(1, y - radius);
    const lastRow = this.last(1, y + radius);
    let best = floor;
    for (let j0 = firstRow, j1 = 0; j0 <= lastRow; j0 = j1 + 1) {
      j1 = Math.min(lastRow, j0 - (j0 % TILE) + TILE - 1);
      const gapY = Math.max(0, front + j0 * pitch, -front - j1 * pitch);
      for (let i0 = firstColumn, i1 = 0; i0 <= lastColumn; i0 = i1 + 1) {
        i1 = Math.min(lastColumn, i0 - (i0 % TILE) + TILE - 1);
        const most = tiles[Math.floor(j0 / TILE) * this.tileColumns + Math.floor(i0 / TILE)];
        if (most <= best) continue;
        const gap = Math.sqrt(gapY * gapY + Math.max(0, left + i0 * pitch, -left - i1 * pitch) ** 2);
        const least = rise(cutter, gap);
        if (gap > radius) continue;
        for (let j = j0; j <= j1 && most - least > best; j++)
          for (let i = i0; i <= i1; i++) {
            const height = heights[j * columns + i];
            if (height - least <= best) continue;
            const off2 = (left + i * pitch) ** 2 + (front + j * pitch) ** 2;
            if (off2 <= radius * radius) best = Math.max(best, height - rise(cutter, Math.sqrt(off2)));
          }
      }
    }
    return best;
  }

  private nearest(axis: 0 | 1, value: number, count: number): number {
    return Math.max(0, Math.min(count - 1, Math.floor((value - this.box.min[axis]) / this.pitch)));
  }

  private first(axis: 0 | 1, value: number): number {
    return Math.max(0, Math.ceil((value - this.box.min[axis]) / this.pitch - 0.5));
  }

  private last(axis: 0 | 1, value: number): number {
    const count = axis === 0 ? this.columns : this.rows;
    return Math.min(count - 1, Math.floor((value - this.box.min[axis]) / this.pitch - 0.5));
  }
}
