import {
  add,
  areaVector,
  cornerPoint,
  lerp,
  type Mesh,
  norm,
  scale,
  subtract,
  surfaceArea,
  type Vec3,
} from "@toolroom/model";

/** Place number `n` in a triangle. The additive recurrence of the plastic number fills a square evenly, and the fold makes that a triangle. */
export function placeIn([a, b, c]: Vec3[], n: number): Vec3 {
  const [u, v] = [(0.5 + n * 0.754877666) % 1, (0.5 + n * 0.569840291) % 1];
  const [s, t] = u + v > 1 ? [1 - u, 1 - v] : [u, v];
  return add(lerp(a, b, s), scale(subtract(c, a), t));
}

/** Places that each stand for as much of a surface, with its normals there. */
export function spreadOn(mesh: Mesh, count: number): { at: Vec3; out: Vec3 }[] {
  const [places, each] = [[] as { at: Vec3; out: Vec3 }[], surfaceArea(mesh) / count];
  for (let triangle = 0, passed = 0; triangle < mesh.indices.length / 3; triangle++) {
    const facet = areaVector(mesh, triangle);
    for (passed += norm(facet); (places.length + 0.5) * each < passed; ) {
      const corners = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k));
      places.push({ at: placeIn(corners, places.length), out: scale(facet, 1 / norm(facet)) });
    }
  }
  return places;
}
