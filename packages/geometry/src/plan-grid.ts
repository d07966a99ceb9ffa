import { indexAt } from "./box-grid.ts";

/** Writes the x, y of an item's three corners. A segment repeats one end, and a point is all three. */
export type PlanCorners = (item: number, corners: Float64Array) => void;

const MOST_CELLS_ACROSS = 1024;

/** Triangles, segments or points, listed under every cell of a uniform grid that they touch in plan. */
export class PlanGrid {
  /** Cell `c` holds `items[starts[c]]` up to, but not including, `items[starts[c + 1]]`. */
  readonly starts: Uint32Array;
  readonly items: Uint32Array;
  private readonly left: number;
  private readonly front: number;
  private readonly pitch: number;
  private readonly columns: number;
  private readonly rows: number;

  /** An item also counts as touching the cells within `reach` of it. */
  constructor(count: number, cornersOf: PlanCorners, reach = 0) {
    const corners = new Float64Array(6);
    let [left, right, front, back] = count > 0 ? [Infinity, -Infinity, Infinity, -Infinity] : [0, 0, 0, 0];
    for (let item = 0; item < count; item++) {
      cornersOf(item, corners);
      left = Math.min(left, corners[0], corners[2], corners[4]);
      right = Math.max(right, corners[0], corners[2], corners[4]);
      front = Math.min(front, corners[1], corners[3], corners[5]);
      back = Math.max(back, corners[1], corners[3], corners[5]);
    }
    const [width, depth] = [right - left, back - front];
    this.left = left;
    this.front = front;
    this.pitch = Math.max(Math.sqrt((width * depth) / (count + 1)), Math.max(width, depth) / MOST_CELLS_ACROSS) || 1;
    this.columns = Math.floor(width / this.pitch) + 1;
    this.rows = Math.floor(depth / this.pitch) + 1;

    // Each item's runs of cells, as item, first cell and last cell.
    let runs = new Uint32Array(6 * count + 3);
    let end = 0;
    const starts = new Uint32Array(this.columns * this.rows + 1);
    let item = 0;
    const note = (first: number, last: number) => {
      if (end === runs.length) {
        const longer = new Uint32Array(2 * end);
        longer.set(runs);
        runs = longer;
      }
      runs[end++] = item;
      runs[end++] = first;
      runs[end++] = last;
      for (let cell = first; cell <= last; cell++) starts[cell]++;
    };
    for (; item < count; item++) {
      cornersOf(item, corners);
      this.scan(corners, reach, note);
    }
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    const items = new Uint32Array(starts[starts.length - 1]);
    for (let run = end - 3; run >= 0; run -= 3)
      for (let cell = runs[run + 1]; cell <= runs[run + 2]; cell++) items[--starts[cell]] = runs[run];
    this.starts = starts;
    this.items = items;
  }

  /** The cell that holds a point, or the nearest one. */
  cellAt(x: number, y: number): number {
    return this.row(y) * this.columns + this.column(x);
  }

  /** Visits each row's run of cells within `reach` of a triangle, and perhaps a few more. */
  scan(corners: ArrayLike<number>, reach: number, visit: (firstCell: number, lastCell: number) => void): void {
    // Rounding must never drop a cell that the shape only grazes.
    const margin = reach + this.pitch * 1e-6;
    const lastRow = this.row(Math.max(corners[1], corners[3], corners[5]) + margin);
    const firstRow = this.row(Math.min(corners[1], corners[3], corners[5]) - margin);
    const left = this.column(Math.min(corners[0], corners[2], corners[4]) - margin);
    const right = this.column(Math.max(corners[0], corners[2], corners[4]) + margin);
    // Only a shape that runs across several cells both ways misses enough of its box to repay clipping.
    const fillsBox = right - left < 2 || lastRow - firstRow < 2;
    for (let row = firstRow; row <= lastRow; row++) {
      if (fillsBox) {
        visit(row * this.columns + left, row * this.columns + right);
        continue;
      }
      const low = row === 0 ? -Infinity : this.front + row * this.pitch - margin;
      const high = row === this.rows - 1 ? Infinity : this.front + (row + 1) * this.pitch + margin;
      let from = Infinity;
      let to = -Infinity;
      for (let a = 0, b = 4; a < 6; b = a, a += 2) {
        const ay = corners[a + 1];
        const by = corners[b + 1];
        if ((ay < low && by < low) || (ay > high && by > high)) continue;
        const slope = ay === by ? 0 : (corners[b] - corners[a]) / (by - ay);
        const ax = corners[a] + (Math.min(high, Math.max(low, ay)) - ay) * slope;
        const bx = corners[b] + (Math.min(high, Math.max(low, by)) - by) * slope;
        from = Math.min(from, ax, bx);
        to = Math.max(to, ax, bx);
      }
      if (from <= to)
        visit(row * this.columns + this.column(from - margin), row * this.columns + this.column(to + margin));
    }
  }

  private column(x: number): number {
    return indexAt((x - this.left) / this.pitch, this.columns);
  }

  private row(y: number): number {
    return indexAt((y - this.front) / this.pitch, this.rows);
  }
}
