import type { Box, Vec3 } from "@toolroom/model";

/** Away from the impressions a cell grows by this share of the distance, to at most this many of the finest. */
const GROWTH = { rate: 0.25, most: 5 };
const SAMPLES = 1000;

/** How many cells lie before each of evenly spaced places along an axis, where the finest is `size` mm. */
function countsAlong(box: Box, fine: Box[], axis: number, size: number): Float64Array {
  const step = (box.max[axis] - box.min[axis]) / SAMPLES;
  const counts = new Float64Array(SAMPLES + 1);
  for (let i = 0; i < SAMPLES; i++) {
    const at = box.min[axis] + (i + 0.5) * step;
    let away = Infinity;
    for (const { min, max } of fine) away = Math.min(away, Math.max(0, min[axis] - at, at - max[axis]));
    counts[i + 1] = counts[i] + step / Math.min(GROWTH.most * size, size + GROWTH.rate * away);
  }
  return counts;
}

/** A box in cells, which are finest in line with some smaller boxes. X runs fastest in their numbers. */
export class Grid {
  /** For each axis: the planes that bound the cells, and the cells' middles. */
  readonly planes: Float64Array[];
  readonly middles: Float64Array[];
  /** From a cell's number to its neighbour's, along each axis. */
  readonly strides: number[];
  readonly count: number;
  /** mm: the finest cell. */
  readonly size: number;

  /** It has about so many `cells`; or fewer, if the finest would then be under `least` mm. */
  constructor(box: Box, fine: Box[], cells: number, least = 0) {
    const cellsAt = (size: number) => [0, 1, 2].reduce((all, k) => all * countsAlong(box, fine, k, size)[SAMPLES], 1);
    let size = 1;
    for (let turn = 0; turn < 8; turn++) size *= Math.cbrt(cellsAt(size) / cells);
    size = Math.max(size, least);
    this.size = size;
    this.planes = [0, 1, 2].map((axis) => {
      const counts = countsAlong(box, fine, axis, size);
      const whole = Math.max(1, Math.round(counts[SAMPLES]));
      let i = 0;
      return Float64Array.from({ length: whole + 1 }, (_, plane) => {
        const wanted = (plane * counts[SAMPLES]) / whole;
        while (i < SAMPLES - 1 && counts[i + 1] < wanted) i++;
        const share = (i + (wanted - counts[i]) / (counts[i + 1] - counts[i])) / SAMPLES;
        return box.min[axis] + share * (box.max[axis] - box.min[axis]);
      });
    });
    this.middles = this.planes.map((planes) => planes.slice(1).map((plane, i) => (plane + planes[i]) / 2));
    const [x, y, z] = this.middles.map(({ length }) => length);
    this.strides = [1, x, x * y];
    this.count = x * y * z;
  }

  /** The layer of cells that holds a place along an axis, or the nearest. */
  layerAt(axis: number, place: number): number {
    const planes = this.planes[axis];
    let low = 0;
    let high = planes.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (planes[middle] <= place) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The layer that a cell is in, along an axis. */
  layerOf(axis: number, cell: number): number {
    return Math.floor(cell / this.strides[axis]) % this.middles[axis].length;
  }

  /** The first and the last layer that a box touches, along an axis. */
  span({ min, max }: Box, axis: number): [number, number] {
    return [this.layerAt(axis, min[axis]), this.layerAt(axis, max[axis])];
  }

  cellAt([x, y, z]: Vec3): number {
    return this.layerAt(0, x) + this.strides[1] * this.layerAt(1, y) + this.strides[2] * this.layerAt(2, z);
  }

  middleOf(cell: number): Vec3 {
    const [x, y, z] = this.middles;
    return [x[this.layerOf(0, cell)], y[this.layerOf(1, cell)], z[this.layerOf(2, cell)]];
  }
}
