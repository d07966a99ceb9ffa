import {
  areaVector,
  cornerPoint,
  cross,
  distance,
  dot,
  type Mesh,
  nextCorner,
  norm,
  scale,
  subtract,
  triangleCentre,
  twinFinder,
  type Vec3,
} from "@toolroom/model";

export interface Facet {
  /** Its triangle's number. */
  index: number;
  centre: Vec3;
  normal: Vec3;
  /** mm² */
  area: number;
  neighbours: Facet[];
  /** Its hollow edges' lengths times the sines of their angles, in mm. The root of a thread or a tooth has much. */
  crease: number;
  /** The last flood to reach it. */
  metBy?: Facet[];
}

export function facetsOf(mesh: Mesh): Facet[] {
  const facets = Array.from({ length: mesh.indices.length / 3 }, (_, index): Facet => {
    const vector = areaVector(mesh, index);
    const area = norm(vector);
    const normal = scale(vector, 1 / (area || 1));
    return { index, centre: triangleCentre(mesh, index), normal, area, neighbours: [], crease: 0, metBy: undefined };
  });
  const twinOf = twinFinder(mesh);
  for (let corner = 0; corner < mesh.indices.length; corner++) {
    const [own, other] = [facets[Math.floor(corner / 3)], facets[Math.floor(twinOf(corner) / 3)]];
    if (!other) continue;
    own.neighbours.push(other);
    if (dot(own.normal, subtract(other.centre, own.centre)) <= 0) continue;
    const length = distance(cornerPoint(mesh, corner), cornerPoint(mesh, nextCorner(corner)));
    own.crease += length * norm(cross(own.normal, other.normal));
  }
  return facets;
}

export const cornersOf = (mesh: Mesh, { index }: Facet): Vec3[] =>
  [0, 1, 2].map((k) => cornerPoint(mesh, 3 * index + k));
