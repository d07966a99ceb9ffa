import { toRadians, type Vec3 } from "@toolroom/model";
import { bladeCost, hasWall } from "./blades.ts";
import type { Layout, Post } from "./layout.ts";

/** The least Z of a unit normal that counts as draft. */
const DRAFTED = Math.sin(toRadians(4.9));
/** What a mm² costs, drafted and not, against a mm of crease that bends by one radian. */
const [AREA, SLIDING] = [0.05, 3];
/** What a triangle with no side on the ring costs: three faces meet at it. */
const FORK = 3;
/** Across a long stretch of the ring, only so many points at each end, and so many between, are tried as an apex. */
const TRIED = 8;
/** The work grows as the square of this. A longer ring keeps the plain triangulation. */
const MOST_POINTS = 1500;

/**
 * Spans an opening with the triangles that bend least, by dynamic programming. They fall into few planes and
 * ruled faces. `ring` runs counter-clockwise, so triangles that all do the same cover it exactly once.
 * `beside` has the normal of the face beyond each of its sides, which they then carry on. Tells whether it could.
 */
export function span(layout: Layout, ring: Post[], beside: (Vec3 | undefined)[] = []): boolean {
  const count = ring.length;
  if (count < 4 || count > MOST_POINTS) return count < 4;
  const { plan } = layout;
  const points = ring.map((post) => layout.pointOf(post));
  const [x, y, z] = [0, 1, 2].map((k) => Float64Array.from(ring, ({ at }) => at[k]));
  // For the part of the ring from i to j, closed by a chord: its cost, and the triangle on that chord.
  const costs = new Float64Array(count * count).fill(Infinity);
  const apexes = new Uint16Array(count * count);
  const normals = new Float32Array(3 * count * count);
  const bendOver = (i: number, j: number, nx: number, ny: number, nz: number) => {
    if (j === i + 1 && !beside[i]) return 0;
    const at = 3 * (i * count + j);
    const turn = (nx - normals[at]) ** 2 + (ny - normals[at + 1]) ** 2 + (nz - normals[at + 2]) ** 2;
    return Math.sqrt(turn * ((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2 + (z[j] - z[i]) ** 2));
  };
  for (const [i, normal] of beside.slice(0, -1).entries()) if (normal) normals.set(normal, 3 * (i * count + i + 1));
  // A ring runs against the line, so a side lies on the segment that starts at its end.
  const walls = ring.slice(1).map(({ on }) => [false, true].map((isAbove) => on && hasWall(on, isAbove)));
  const bladeOn = (i: number, j: number, apex: number, nz: number) =>
    j === i + 1 && walls[i][Number(2 * z[apex] > z[i] + z[j])]
      ? bladeCost(Math.hypot(x[j] - x[i], y[j] - y[i]), nz)
      : 0;
  const stride = Math.ceil(count / TRIED);
  for (let i = count - 2; i >= 0; i--) {
    costs[i * count + i + 1] = 0;
    for (let j = i + 2; j < count; j++)
      for (let k = i + 1, chord = i * count + j; k < j; k++) {
        if (k - i > TRIED && j - k > TRIED && k % stride !== 0 && !ring[k].corner) continue;
        const parts = costs[i * count + k] + costs[k * count + j];
        if (parts >= costs[chord]) continue;
        const up = plan.turn(points[i], points[k], points[j]);
        if (up <= 0) continue;
        const acrossX = (y[k] - y[i]) * (z[j] - z[i]) - (z[k] - z[i]) * (y[j] - y[i]);
        const acrossY = (z[k] - z[i]) * (x[j] - x[i]) - (x[k] - x[i]) * (z[j] - z[i]);
        const size = Math.sqrt(acrossX ** 2 + acrossY ** 2 + up ** 2);
        const nx = acrossX / size;
        const ny = acrossY / size;
        const nz = up / size;
        const bends = bendOver(i, k, nx, ny, nz) + bendOver(k, j, nx, ny, nz);
        const cost =
          parts +
          bends +
          SLIDING * (bladeOn(i, k, j, nz) + bladeOn(k, j, i, nz)) +
          (k > i + 1 && j > k + 1 && j - i < count - 1 ? FORK : 0) +
          (size / 2) * (nz < DRAFTED ? SLIDING : AREA);
        if (cost >= costs[chord]) continue;
        costs[chord] = cost;
        apexes[chord] = k;
        normals[3 * chord] = nx;
        normals[3 * chord + 1] = ny;
        normals[3 * chord + 2] = nz;
      }
  }
  const chords = costs[count - 1] < Infinity ? [[0, count - 1]] : [];
  for (const [i, j] of chords) {
    if (j === i + 1) continue;
    layout.crease(points[i], points[j]);
    chords.push([i, apexes[i * count + j]], [apexes[i * count + j], j]);
  }
  return chords.length > 0;
}

/** Spans the ground between a stretch of the line and the posts that stand off from it, both in the line's order. */
export function spanPocket(layout: Layout, stretch: Post[], front: Post[]): void {
  layout.crease(...[stretch[0], ...front, stretch[stretch.length - 1]].map((post) => layout.pointOf(post)));
  span(layout, [...stretch.toReversed(), ...front]);
}
