import { meshBox, type Point2 } from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";
import { scatter } from "../analysis/scatter.ts";
import { WALL_NOISE } from "./outline.ts";

/** mm along a ray that count as a fault. */
export const GAP = 0.03;
/** mm across it. A fault must still be there this far away on every side, or it is noise on a steep wall. */
export const SLACK = WALL_NOISE * 1.25;

/** About `count` places over a mesh's plan, and one on each sizeable facet: a small feature still has facets of its own. */
export function placesOver(mesh: Mesh, count: number): Point2[] {
  const places: Point2[] = [];
  scatter(meshBox(mesh), count, (x, y) => places.push([x, y]));
  const { positions: p, indices } = mesh;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3];
    const area = Math.abs((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a])) / 2;
    if (area > (2 * SLACK) ** 2) places.push([(p[a] + p[b] + p[c]) / 3, (p[a + 1] + p[b + 1] + p[c + 1]) / 3]);
  }
  return places;
}

/** A ray and its neighbours, which must all agree. */
export const AROUND = [
  [0, 0],
  [SLACK, 0],
  [-SLACK, 0],
  [0, SLACK],
  [0, -SLACK],
];
