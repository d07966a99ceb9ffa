import type { Point2 } from "@toolroom/model";
import { withKernel } from "../kernel.ts";
import { triangulate } from "../overlay.ts";
import { Plan, type Triple } from "../plan.ts";

/** Nothing, if two corners fall on one point of the lattice, or a corner on another loop's edge. */
function byDelaunay(polygons: Point2[][], at: Point2[]): Triple[] | undefined {
  const plan = new Plan(at.reduce((most, point) => Math.max(most, Math.abs(point[0]), Math.abs(point[1])), 0) + 2);
  const points = at.map((point) => plan.point(point[0], point[1], plan.step));
  if (plan.x.length < at.length) return undefined;
  const triangulation = triangulate(plan, points);
  const isRim = new Uint8Array(triangulation.edges);
  let first = 0;
  for (const { length } of polygons) {
    for (let i = 0; i < length; i++) {
      const edge = triangulation.constrain(first + i, first + ((i + 1) % length));
      if (edge === undefined) return undefined;
      isRim[edge] = 1;
    }
    first += length;
  }
  return triangulation
    .flood(0, (isInside, edge) => isInside ^ isRim[edge])
    .filter(({ value }) => value === 1)
    .map(({ points }) => points);
}

const twiceArea = (a: Point2, b: Point2, c: Point2): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/**
 * Triangles between the vertices of loops that run counter-clockwise round a level face. `points` holds three
 * coordinates a vertex. Nothing, unless they cover the face exactly once. The kernel's ear clipping takes
 * any loops, but is slow among many holes and leaves slivers, so it is the second choice.
 */
export function fillLoops(loops: number[][], points: Float32Array): Triple[] | undefined {
  const polygons = loops.map((loop) => loop.map((v): Point2 => [points[v * 3], points[v * 3 + 1]]));
  const [vertices, at]: [number[], Point2[]] = [[], []];
  let left = 0;
  for (const [k, polygon] of polygons.entries())
    for (let i = 0; i < polygon.length; i++) {
      vertices.push(loops[k][i]);
      at.push(polygon[i]);
      if (i > 1) left += twiceArea(polygon[0], polygon[i - 1], polygon[i]);
    }
  const triangles = byDelaunay(polygons, at) ?? withKernel((kernel) => kernel.triangulate(polygons, -1, false));
  for (const corners of triangles) left -= Math.abs(twiceArea(at[corners[0]], at[corners[1]], at[corners[2]]));
  if (Math.abs(left) > 1e-3) return undefined;
  return triangles.map((corners) => [vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]]);
}
