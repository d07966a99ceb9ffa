import { meshBox, placeMesh } from "@toolroom/geometry";
import type { Box, Mesh, Vec3 } from "@toolroom/model";
import { lookAlong } from "./directions.ts";
import { scatter } from "./scatter.ts";

/**
 * Sine of the lean below which a facet lies along the rays. Rounding tilts an undrafted wall, and a ray that grazes
 * one finds a gap as tall as the wall but with no width.
 */
const GRAZING = 1e-3;

/** A product as rays along one axis see it. */
export interface View {
  axis: Vec3;
  /** mm³ with product both ahead and behind. */
  trapped: number;
  /** mm² */
  projectedArea: number;
  /** mm along the axis. */
  draw: number;
  /** mm from the middle of the draw to the centre of mass. */
  massOffset: number;
  /** Rows of heights; NaN where a ray misses. */
  top: Float64Array;
  bottom: Float64Array;
  columns: number;
}

/** Each ray's crossings, lowest first, as a list that `first` starts and `next` continues until −1. */
interface Crossings {
  first: Int32Array;
  next: number[];
  heights: number[];
  /** +1 into the product, −1 out of it. */
  turns: number[];
  grazes: Uint8Array;
}

/** A point exactly on an edge belongs to one of its two triangles. */
const isLeftOf = (area: number, dx: number, dy: number) => area > 0 || (area === 0 && (dy > 0 || (dy === 0 && dx > 0)));

/** Each direction is seen only once, so triangles look for their rays: an index for the reverse would cost more. */
function cross({ positions: p, indices }: Mesh, { min, max }: Box, places: number[], columns: number): Crossings {
  const rows = places.length / 2 / columns;
  const [perX, perY] = [columns / (max[0] - min[0]), rows / (max[1] - min[1])];
  const first = new Int32Array(rows * columns).fill(-1);
  const grazes = new Uint8Array(first.length);
  const [next, heights, turns]: number[][] = [[], [], []];
  for (let t = 0; t < indices.length; t += 3) {
    const a = indices[t] * 3;
    const b = indices[t + 1] * 3;
    const c = indices[t + 2] * 3;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const up = ux * vy - uy * vx;
    if (up === 0) continue;
    const sense = Math.sign(up);
    const left = Math.floor((Math.min(p[a], p[b], p[c]) - min[0]) * perX);
    const right = Math.min(columns - 1, Math.floor((Math.max(p[a], p[b], p[c]) - min[0]) * perX));
    const front = Math.floor((Math.min(p[a + 1], p[b + 1], p[c + 1]) - min[1]) * perY);
    const back = Math.min(rows - 1, Math.floor((Math.max(p[a + 1], p[b + 1], p[c + 1]) - min[1]) * perY));
    for (let row = front; row <= back; row++)
      for (let ray = row * columns + left; ray <= row * columns + right; ray++) {
        const ax = p[a] - places[ray * 2];
        const ay = p[a + 1] - places[ray * 2 + 1];
        const bx = p[b] - places[ray * 2];
        const by = p[b + 1] - places[ray * 2 + 1];
        const ab = ax * by - ay * bx;
        if (!isLeftOf(sense * ab, sense * ux, sense * uy)) continue;
        const cx = p[c] - places[ray * 2];
        const cy = p[c + 1] - places[ray * 2 + 1];
        const ca = cx * ay - cy * ax;
        if (!isLeftOf(sense * ca, -sense * vx, -sense * vy)) continue;
        if (!isLeftOf(sense * (bx * cy - by * cx), sense * (vx - ux), sense * (vy - uy))) continue;

        if (Math.abs(up) < GRAZING * Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz)) grazes[ray] = 1;
        const height = p[a + 2] + (ca * uz + ab * vz) / up;
        let below = -1;
        let above = first[ray];
        for (; above >= 0 && heights[above] < height; above = next[above]) below = above;
        if (below < 0) first[ray] = next.length;
        else next[below] = next.length;
        next.push(above);
        heights.push(height);
        turns.push(-sense);
      }
  }
  return { first, next, heights, turns, grazes };
}

export function view(mesh: Mesh, axis: Vec3, rayCount: number): View {
  const turned = placeMesh(mesh, lookAlong(axis));
  const box = meshBox(turned);
  const places: number[] = [];
  const { columns, cellArea } = scatter(box, rayCount, (x, y) => places.push(x, y));
  const { first, next, heights, turns, grazes } = cross(turned, box, places, columns);
  const top = new Float64Array(first.length).fill(Number.NaN);
  const bottom = top.slice();
  let [gaps, hits, mass, moment] = [0, 0, 0, 0];
  for (let ray = 0; ray < first.length; ray++) {
    if (first[ray] < 0) continue;
    hits++;
    bottom[ray] = heights[first[ray]];
    for (let at = first[ray], depth = 0; next[at] >= 0; at = next[at]) {
      const from = heights[at];
      const to = heights[next[at]];
      top[ray] = to;
      depth += turns[at];
      if (depth > 0) {
        mass += to - from;
        moment += (to * to - from * from) / 2;
      } else if (!grazes[ray]) gaps += to - from;
    }
  }
  return {
    axis,
    trapped: gaps * cellArea,
    projectedArea: hits * cellArea,
    draw: box.max[2] - box.min[2],
    massOffset: moment / mass - (box.min[2] + box.max[2]) / 2,
    top,
    bottom,
    columns,
  };
}
