import { verticalRays } from "@toolroom/geometry";
import type { Vec3 } from "@toolroom/model";
import type { Lattice } from "./lattice.ts";

/** In cells: a stretch that ends this near to a cell's end does not enter the next. */
const HAIR = 1e-4;

/** A solid as the stretches of its lattice's lanes that lie inside it, cut at the cells' ends. */
export class Strips {
  /** Lanes along X, which runs fastest in their numbers, and along Y. */
  readonly wide: number;
  readonly deep: number;
  /** Each lane's first strip. They rise along it. */
  readonly starts: Uint32Array;
  /** For each strip: its ends, in cells along Z, and the cell that it is in along Z. */
  readonly froms: number[] = [];
  readonly tos: number[] = [];
  readonly layers: number[] = [];
  /** mm: of each lane, along X and Y. */
  readonly middles: Float64Array[];

  constructor(readonly lattice: Lattice) {
    const { mesh, bounds, sizes, counts } = lattice;
    this.middles = bounds.map((each) => each.slice(1).map((bound, i) => (bound + each[i]) / 2));
    const [xs, ys] = this.middles;
    [this.wide, this.deep] = [xs.length, ys.length];
    this.starts = new Uint32Array(xs.length * ys.length + 1);
    const ray = verticalRays(mesh);
    let lane = 0;
    for (const y of ys)
      for (const x of xs) {
        for (const stretch of ray(x, y)) {
          const from = stretch[0] / sizes[2];
          const to = Math.min(counts[2], stretch[1] / sizes[2]);
          for (let layer = Math.max(0, Math.floor(from + HAIR)); layer < to - HAIR; layer++) {
            this.froms.push(Math.max(from, layer));
            this.tos.push(Math.min(to, layer + 1));
            this.layers.push(layer);
          }
        }
        this.starts[++lane] = this.layers.length;
      }
  }

  /** `visit` has each strip, with its lane along X and Y. */
  forEach(visit: (strip: number, i: number, j: number) => void): void {
    const { starts, wide, deep } = this;
    for (let j = 0, lane = 0; j < deep; j++)
      for (let i = 0; i < wide; i++, lane++)
        for (let strip = starts[lane]; strip < starts[lane + 1]; strip++) visit(strip, i, j);
  }

  /** `visit` has each pair that touch, the lower first, and the axis along which they are in different cells, or −1. */
  forEachContact(visit: (lower: number, upper: number, axis: number) => void): void {
    const { starts, froms, tos, layers, wide, deep } = this;
    const { lanes } = this.lattice;
    const beside = (lane: number, other: number, axis: number) => {
      for (let a = starts[lane], b = starts[other]; a < starts[lane + 1] && b < starts[other + 1]; ) {
        if (layers[a] === layers[b] && froms[a] < tos[b] && froms[b] < tos[a]) visit(a, b, axis);
        if (tos[a] < tos[b]) a++;
        else b++;
      }
    };
    for (let j = 0, lane = 0; j < deep; j++)
      for (let i = 0; i < wide; i++, lane++) {
        if (i + 1 < wide) beside(lane, lane + 1, (i + 1) % lanes[0] === 0 ? 0 : -1);
        if (j + 1 < deep) beside(lane, lane + wide, (j + 1) % lanes[1] === 0 ? 1 : -1);
        for (let a = starts[lane]; a + 1 < starts[lane + 1]; a++)
          if (layers[a + 1] === layers[a] + 1 && tos[a] === froms[a + 1]) visit(a, a + 1, 2);
      }
  }

  /** The strip nearest to a point, of those that `counts`. There must be one. */
  nearest([x, y, z]: Vec3, counts: (strip: number) => boolean): number {
    const { starts, froms, tos, wide, deep } = this;
    const { sizes, lanes } = this.lattice;
    const [xs, ys] = this.middles;
    const [across, along] = [sizes[0] / lanes[0], sizes[1] / lanes[1]];
    for (let reach = 1.5 * Math.max(across, along); ; reach *= 2) {
      let [found, least] = [-1, reach * reach];
      for (let j = Math.max(0, Math.floor((y - reach) / along)); j < deep && j * along < y + reach; j++)
        for (let i = Math.max(0, Math.floor((x - reach) / across)); i < wide && i * across < x + reach; i++)
          for (let strip = starts[i + wide * j]; strip < starts[i + wide * j + 1]; strip++) {
            const gap = Math.max(0, froms[strip] * sizes[2] - z, z - tos[strip] * sizes[2]);
            const squared = gap * gap + (xs[i] - x) ** 2 + (ys[j] - y) ** 2;
            if (squared < least && counts(strip)) [found, least] = [strip, squared];
          }
      if (found >= 0) return found;
    }
  }
}
