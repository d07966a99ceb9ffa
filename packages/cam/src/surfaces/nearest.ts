import { cornerPoint, cross, dot, type Mesh, norm, scale, subtract, type Vec3 } from "@toolroom/model";
import { offSegment2 } from "../path/points.ts";

export type Triangle = [Vec3, Vec3, Vec3];

export function trianglesOf(mesh: Mesh): Triangle[] {
  const corner = (i: number) => cornerPoint(mesh, i);
  return Array.from({ length: mesh.indices.length / 3 }, (_, t) => [
    corner(t * 3),
    corner(t * 3 + 1),
    corner(t * 3 + 2),
  ]);
}

/** Corners that coincide are one vertex, so that a seam between two triangles is not taken for an edge. */
export function meshOf(triangles: Triangle[]): Mesh {
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const indices = Uint32Array.from(triangles.flat(), (corner) => {
    const key = corner.map(Math.fround).join();
    if (!numbers.has(key)) numbers.set(key, positions.push(...corner) / 3 - 1);
    return numbers.get(key) ?? 0;
  });
  return { positions: Float32Array.from(positions), indices };
}

export const centreOf = ([a, b, c]: Triangle): Vec3 => [
  (a[0] + b[0] + c[0]) / 3,
  (a[1] + b[1] + c[1]) / 3,
  (a[2] + b[2] + c[2]) / 3,
];

/** Twice its area, along its normal. */
export const areaOf = ([a, b, c]: Triangle): Vec3 => cross(subtract(b, a), subtract(c, a));

export interface Nearest {
  index: number;
  distance: number;
  /** Of the point over the triangle's plane: negative behind it. */
  height: number;
  normal: Vec3;
}

/** Finds the nearest of some triangles to a point. It is quickest when each point is near the one before. */
export function nearestOn(triangles: Triangle[]): (point: Vec3) => Nearest {
  const facets = triangles.flatMap((corners, index) => {
    const [area, centre] = [areaOf(corners), centreOf(corners)];
    if (norm(area) === 0) return [];
    const normal = scale(area, 1 / norm(area));
    const inward = corners.map((corner, k) => cross(normal, subtract(corners[(k + 1) % 3], corner)));
    const radius = Math.max(...corners.map((corner) => norm(subtract(corner, centre))));
    return { index, corners, normal, inward, centre, radius };
  });
  const measure = ({ index, corners, normal, inward }: (typeof facets)[number], point: Vec3): Nearest => {
    const height = dot(subtract(point, corners[0]), normal);
    const isOver = corners.every((corner, k) => dot(subtract(point, corner), inward[k]) >= 0);
    const toEdges = () => Math.min(...corners.map((corner, k) => offSegment2(point, corner, corners[(k + 1) % 3])));
    return { index, height, normal, distance: isOver ? Math.abs(height) : Math.sqrt(toEdges()) };
  };
  let latest = facets[0];
  return (point) => {
    let best = measure(latest, point);
    for (const facet of facets) {
      const { centre: c, radius } = facet;
      if ((point[0] - c[0]) ** 2 + (point[1] - c[1]) ** 2 + (point[2] - c[2]) ** 2 > (best.distance + radius) ** 2)
        continue;
      const found = measure(facet, point);
      // Of two that share the nearest edge, the one that faces the point more squarely knows its side.
      const isTied = Math.abs(found.distance - best.distance) < 1e-9;
      if (isTied ? Math.abs(found.height) > Math.abs(best.height) : found.distance < best.distance)
        [best, latest] = [found, facet];
    }
    return best;
  };
}
