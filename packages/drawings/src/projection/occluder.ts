import { PlanGrid } from "@toolroom/geometry";
import { type Span, united } from "../plane.ts";

/** mm round a triangle that it hides too, so that no edge shows through the seam between two. */
const SEAM = 2e-4;
/** mm behind a triangle's plane at which hiding begins. Less than that is on it. */
const BEHIND = 3e-3;

/** The triangles that face the viewer, which tell exactly what part of a segment lies behind them. */
export class Occluder {
  private readonly grid: PlanGrid;
  /** For each triangle, four planes of four numbers. A point is hidden where all four are positive. */
  private readonly planes: Float64Array;
  private readonly seen: Uint32Array;
  private query = 0;

  /** Nine numbers a triangle, counter-clockwise, with Z towards the viewer. */
  constructor(t: ArrayLike<number>) {
    const count = t.length / 9;
    this.grid = new PlanGrid(
      count,
      (item, corners) => {
        for (let k = 0; k < 6; k++) corners[k] = t[item * 9 + (k >> 1) * 3 + (k & 1)];
      },
      SEAM,
    );
    this.seen = new Uint32Array(count);
    const planes = new Float64Array(count * 20);
    for (let i = 0, at = 0; i < t.length; i += 9, at += 20) {
      for (let k = 0; k < 3; k++) {
        const a = i + k * 3;
        const b = i + ((k + 1) % 3) * 3;
        const length = Math.sqrt((t[b] - t[a]) ** 2 + (t[b + 1] - t[a + 1]) ** 2);
        const x = (t[a + 1] - t[b + 1]) / length;
        const y = (t[b] - t[a]) / length;
        planes[at + k * 4] = x;
        planes[at + k * 4 + 1] = y;
        planes[at + k * 4 + 3] = SEAM - x * t[a] - y * t[a + 1];
      }
      const [ux, uy, uz] = [t[i + 3] - t[i], t[i + 4] - t[i + 1], t[i + 5] - t[i + 2]];
      const [vx, vy, vz] = [t[i + 6] - t[i], t[i + 7] - t[i + 1], t[i + 8] - t[i + 2]];
      const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
      const area = Math.sqrt(x * x + y * y + z * z);
      planes[at + 12] = -x / area;
      planes[at + 13] = -y / area;
      planes[at + 14] = -z / area;
      planes[at + 15] = (x * t[i] + y * t[i + 1] + z * t[i + 2]) / area - BEHIND;
      // Its box, since the seam would carry a sharp corner far beyond the triangle.
      for (let k = 0; k < 2; k++) {
        planes[at + 16 + k] = Math.min(t[i + k], t[i + 3 + k], t[i + 6 + k]) - SEAM;
        planes[at + 18 + k] = Math.max(t[i + k], t[i + 3 + k], t[i + 6 + k]) + SEAM;
      }
    }
    this.planes = planes;
  }

  /** The hidden stretches of the segment, as shares of its length. */
  hidden(ax: number, ay: number, az: number, bx: number, by: number, bz: number): Span[] {
    const { planes, seen, grid } = this;
    const query = ++this.query;
    const [left, right, low, high] = [Math.min(ax, bx), Math.max(ax, bx), Math.min(ay, by), Math.max(ay, by)];
    const spans: Span[] = [];
    let isCovered = false;
    grid.scan([ax, ay, bx, by, bx, by], 0, (first, last) => {
      for (let i = grid.starts[first]; i < grid.starts[last + 1] && !isCovered; i++) {
        const triangle = grid.items[i];
        if (seen[triangle] === query) continue;
        seen[triangle] = query;
        const at = triangle * 20;
        if (planes[at + 16] > right || planes[at + 17] > high || planes[at + 18] < left || planes[at + 19] < low)
          continue;
        let from = 0;
        let to = 1;
        for (let k = at + 12; k >= at && from < to; k -= 4) {
          const a = planes[k] * ax + planes[k + 1] * ay + planes[k + 2] * az + planes[k + 3];
          const b = planes[k] * bx + planes[k + 1] * by + planes[k + 2] * bz + planes[k + 3];
          if (a > 0 && b > 0) continue;
          if (a > 0) to = Math.min(to, a / (a - b));
          else if (b > 0) from = Math.max(from, a / (a - b));
          else to = 0;
        }
        if (from < to) spans.push([from, to]);
        isCovered = from === 0 && to === 1;
      }
    });
    return isCovered ? [[0, 1]] : united(spans, 0);
  }
}
