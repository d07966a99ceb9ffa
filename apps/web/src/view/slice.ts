import { chainLoops, type Mesh } from "@toolroom/model";
import { type Plane, ShapeUtils, Vector2, Vector3 } from "three";

/** Where a plane cuts a closed mesh, in the mesh's coordinates. */
export interface Slice {
  /** Three points a triangle. */
  faces: Vector3[];
  /** Two points a segment. */
  outline: Vector3[];
}

/** Closed loops, chained by the mesh edges that they cross, so that no tolerance is needed. */
export function loopsOf({ positions, indices }: Mesh, { normal, constant }: Plane): Vector3[][] {
  const count = positions.length / 3;
  const heights = new Float64Array(count);
  for (let v = 0; v < count; v++)
    heights[v] =
      normal.x * positions[v * 3] + normal.y * positions[v * 3 + 1] + normal.z * positions[v * 3 + 2] + constant;

  // An edge is keyed by its vertex below the plane, then its vertex above.
  const onward = new Map<number, number>();
  for (let i = 0; i < indices.length; i += 3) {
    let [down, up] = [-1, -1];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [indices[i + k], indices[i + ((k + 1) % 3)]];
      if (heights[a] < 0 && heights[b] >= 0) up = a * count + b;
      else if (heights[a] >= 0 && heights[b] < 0) down = b * count + a;
    }
    if (down >= 0) onward.set(down, up);
  }

  const crossing = (edge: number): Vector3 => {
    const [a, b] = [Math.floor(edge / count), edge % count];
    const from = new Vector3().fromArray(positions, a * 3);
    return from.lerp(new Vector3().fromArray(positions, b * 3), heights[a] / (heights[a] - heights[b]));
  };
  return chainLoops(onward).map((loop) => loop.map(crossing));
}

function contains(loop: Vector2[], { x, y }: Vector2): boolean {
  let inside = false;
  loop.forEach((a, i) => {
    const b = loop[(i + 1) % loop.length];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
  });
  return inside;
}

export function slice(mesh: Mesh, plane: Plane): Slice {
  const loops = loopsOf(mesh, plane);
  const u = new Vector3(Math.abs(plane.normal.x) < 0.9 ? 1 : 0, Math.abs(plane.normal.x) < 0.9 ? 0 : 1, 0)
    .projectOnPlane(plane.normal)
    .normalize();
  const v = plane.normal.clone().cross(u);
  const origin = plane.coplanarPoint(new Vector3());

  // Seen against the normal, an outer loop runs counter-clockwise and a hole clockwise.
  const rings = loops
    .map((loop) => loop.map((point) => new Vector2(point.dot(u), point.dot(v))))
    .map((points) => ({ points, area: ShapeUtils.area(points), holes: [] as Vector2[][] }));
  const outers = rings.filter(({ area }) => area > 1e-9).sort((a, b) => a.area - b.area);
  for (const hole of rings.filter(({ area }) => area < -1e-9))
    outers.find((outer) => outer.area > -hole.area && contains(outer.points, hole.points[0]))?.holes.push(hole.points);

  const faces = outers.flatMap(({ points, holes }) => {
    // It may drop a repeated last point, so the corners are listed after it has run.
    const triangles = ShapeUtils.triangulateShape(points, holes);
    const corners = [points, ...holes].flat();
    return triangles
      .flat()
      .map((i) => origin.clone().addScaledVector(u, corners[i].x).addScaledVector(v, corners[i].y));
  });
  return { faces, outline: loops.flatMap((loop) => loop.flatMap((point, i) => [point, loop[(i + 1) % loop.length]])) };
}
