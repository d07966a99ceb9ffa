// A cell of steel is one node. Where plastic passes through a cell, each piece of steel that it leaves is a node, joined
// to its neighbours by as much of each face as is open. So a pin far narrower than a cell keeps its own section.
import type { Mesh, Vec3 } from "@toolroom/model";
import type { Grid } from "./grid.ts";
import { inSpecks, markPlastic, PARTED, PLASTIC, SIDE, SPECK_STRIDES, SPECKS, speckMiddle } from "./plastic-marks.ts";

/** Two nodes for each link, the mm² that are open between them, and the mm from each to that face. */
export interface Links {
  pairs: Uint32Array;
  areas: Float32Array;
  lengths: Float32Array;
}

const layerIn = (speck: number, axis: number) => Math.floor(speck / SPECK_STRIDES[axis]) % SIDE;

export class Cells {
  /** For each cell, and one more: its first node. */
  readonly firsts: Uint32Array;
  /** Three for each node: the centre of its steel. */
  readonly centres: Float32Array;
  /** Each piece of a cut cell, with a point that is surely in it. */
  readonly pieces: { node: number; within: Vec3 }[] = [];
  private readonly starts: Int32Array;
  private readonly marks: Uint8Array;
  /** For each speck: 0 if it is plastic, or which of its cell's pieces it is in, from 1. */
  private readonly labels: Uint8Array;

  constructor(
    readonly grid: Grid,
    mouldings: Mesh[],
  ) {
    ({ starts: this.starts, marks: this.marks } = markPlastic(grid, mouldings));
    this.labels = new Uint8Array(this.marks.length);
    this.firsts = new Uint32Array(grid.count + 1);
    const waiting = new Uint8Array(SPECKS);
    for (let cell = 0; cell < grid.count; cell++)
      this.firsts[cell + 1] = this.firsts[cell] + (this.starts[cell] < 0 ? 1 : this.label(this.starts[cell], waiting));
    this.centres = new Float32Array(3 * this.count);
    const [xs, ys, zs] = grid.middles;
    for (let k = 0, cell = 0; k < zs.length; k++)
      for (let j = 0; j < ys.length; j++)
        for (let i = 0; i < xs.length; i++, cell++) {
          const at = 3 * this.firsts[cell];
          if (this.starts[cell] >= 0) this.placePieces(cell, [i, j, k]);
          else {
            this.centres[at] = xs[i];
            this.centres[at + 1] = ys[j];
            this.centres[at + 2] = zs[k];
          }
        }
  }

  get count(): number {
    return this.firsts[this.grid.count];
  }

  isCut(cell: number): boolean {
    return this.starts[cell] >= 0;
  }

  /** The node whose speck holds a point, or −1 if that is plastic. `middle` is given the speck's. */
  nodeAt(point: Vec3, middle: Vec3): number {
    const { grid } = this;
    let cell = 0;
    let speck = 0;
    for (let axis = 0; axis < 3; axis++) {
      const along = Math.min(SIDE * grid.middles[axis].length - 1, Math.floor(inSpecks(grid, axis, point[axis])));
      cell += Math.floor(along / SIDE) * grid.strides[axis];
      speck += (along % SIDE) * SPECK_STRIDES[axis];
      middle[axis] = speckMiddle(grid, axis, along);
    }
    return this.nodeOf(cell, speck);
  }

  private nodeOf(cell: number, speck: number): number {
    const label = this.starts[cell] < 0 ? 1 : this.labels[this.starts[cell] + speck];
    return label === 0 ? -1 : this.firsts[cell] + label - 1;
  }

  /** Numbers the pieces of the cell whose specks begin at `start`, and gives their count. */
  private label(start: number, waiting: Uint8Array): number {
    const { marks, labels } = this;
    let count = 0;
    let size = 0;
    const reach = (speck: number) => {
      if (labels[start + speck] > 0 || marks[start + speck] & PLASTIC) return;
      labels[start + speck] = count;
      waiting[size++] = speck;
    };
    for (let seed = 0; seed < SPECKS; seed++) {
      if (labels[start + seed] > 0 || marks[start + seed] & PLASTIC) continue;
      count++;
      for (reach(seed); size > 0; ) {
        const speck = waiting[--size];
        for (let axis = 0; axis < 3; axis++) {
          const layer = layerIn(speck, axis);
          const stride = SPECK_STRIDES[axis];
          if (layer < SIDE - 1 && !(marks[start + speck] & (PARTED << axis))) reach(speck + stride);
          if (layer > 0 && !(marks[start + speck - stride] & (PARTED << axis))) reach(speck - stride);
        }
      }
    }
    return count;
  }

  private placePieces(cell: number, layers: number[]): void {
    const { grid, labels, firsts } = this;
    const start = this.starts[cell];
    for (let node = firsts[cell], label = 1; node < firsts[cell + 1]; node++, label++) {
      const mean = [0, 0, 0];
      let count = 0;
      for (let speck = 0; speck < SPECKS; speck++) {
        if (labels[start + speck] !== label) continue;
        count++;
        for (let axis = 0; axis < 3; axis++) mean[axis] += layerIn(speck, axis);
      }
      let nearest = 0;
      for (let speck = 0, least = Infinity; speck < SPECKS; speck++) {
        if (labels[start + speck] !== label) continue;
        let away = 0;
        for (let axis = 0; axis < 3; axis++) away += (layerIn(speck, axis) - mean[axis] / count) ** 2;
        if (away < least) nearest = speck;
        least = Math.min(least, away);
      }
      const within: Vec3 = [0, 0, 0];
      for (let axis = 0; axis < 3; axis++) {
        this.centres[3 * node + axis] = speckMiddle(grid, axis, SIDE * layers[axis] + mean[axis] / count);
        within[axis] = speckMiddle(grid, axis, SIDE * layers[axis] + layerIn(nearest, axis));
      }
      this.pieces.push({ node, within });
    }
  }

  links(): Links {
    const { grid, starts, marks, firsts, centres } = this;
    const { planes, strides } = grid;
    const most = 3 * grid.count + (6 * SIDE * SIDE * marks.length) / SPECKS;
    const [pairs, areas, lengths] = [new Uint32Array(2 * most), new Float32Array(most), new Float32Array(2 * most)];
    let count = 0;
    /** Those from `since` on are of the same face. */
    const join = (a: number, b: number, axis: number, plane: number, area: number, since: number) => {
      let link = since;
      while (link < count && (pairs[2 * link] !== a || pairs[2 * link + 1] !== b)) link++;
      areas[link] += area;
      if (link < count) return;
      pairs[2 * link] = a;
      pairs[2 * link + 1] = b;
      lengths[2 * link] = plane - centres[3 * a + axis];
      lengths[2 * link + 1] = centres[3 * b + axis] - plane;
      count++;
    };
    const cross = (cell: number, axis: number, plane: number, area: number) => {
      const other = cell + strides[axis];
      if (starts[cell] < 0 && starts[other] < 0) return join(firsts[cell], firsts[other], axis, plane, area, count);
      const since = count;
      for (let i = 0; i < SIDE * SIDE; i++) {
        const far = (i % SIDE) * SPECK_STRIDES[(axis + 1) % 3] + Math.floor(i / SIDE) * SPECK_STRIDES[(axis + 2) % 3];
        const near = far + (SIDE - 1) * SPECK_STRIDES[axis];
        if (starts[cell] >= 0 && marks[starts[cell] + near] & (PARTED << axis)) continue;
        const a = this.nodeOf(cell, near);
        const b = this.nodeOf(other, far);
        if (a >= 0 && b >= 0) join(a, b, axis, plane, area / (SIDE * SIDE), since);
      }
    };
    const [xs, ys, zs] = planes.map((each) => each.slice(1).map((plane, i) => plane - each[i]));
    for (let k = 0, cell = 0; k < zs.length; k++)
      for (let j = 0; j < ys.length; j++)
        for (let i = 0; i < xs.length; i++, cell++) {
          if (i + 1 < xs.length) cross(cell, 0, planes[0][i + 1], ys[j] * zs[k]);
          if (j + 1 < ys.length) cross(cell, 1, planes[1][j + 1], xs[i] * zs[k]);
          if (k + 1 < zs.length) cross(cell, 2, planes[2][k + 1], xs[i] * ys[j]);
        }
    return { pairs: pairs.subarray(0, 2 * count), areas: areas.subarray(0, count), lengths };
  }
}
