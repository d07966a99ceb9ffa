import { add, cross, type Mesh, scale, subtract, type Vec3 } from "@toolroom/model";

function cornersOf({ positions, indices }: Mesh, triangle: number): Vec3[] {
  return [0, 1, 2].map((k) => {
    const first = indices[triangle * 3 + k] * 3;
    return [positions[first], positions[first + 1], positions[first + 2]];
  });
}

/** Each triangle's outward normal, as long as its area. */
export function areaVectors(mesh: Mesh): Vec3[] {
  return Array.from({ length: mesh.indices.length / 3 }, (_, triangle) => {
    const [a, b, c] = cornersOf(mesh, triangle);
    return scale(cross(subtract(b, a), subtract(c, a)), 0.5);
  });
}

export const triangleCentre = (mesh: Mesh, triangle: number): Vec3 =>
  scale(cornersOf(mesh, triangle).reduce(add), 1 / 3);
