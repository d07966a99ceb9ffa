import type { Mesh } from "@toolroom/model";

/** Faces that meet at more than 28° have an edge between them; at less, they are one curved face. */
export const CREASE = Math.cos((28 * Math.PI) / 180);
/** mm. The normal of a triangle thinner than this is rounding noise. */
const SLIVER = 2e-4;

export interface Shading {
  /** Three corners a triangle, unshared. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two points an edge. */
  edges: Float32Array;
}

/** Unit normals, left zero for slivers. */
export function faceNormals({ positions: p, indices }: Mesh): Float32Array {
  const normals = new Float32Array(indices.length);
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3];
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const doubleArea = Math.sqrt(x * x + y * y + z * z);
    const longest = Math.sqrt(Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz));
    if (doubleArea > SLIVER * longest) normals.set([x / doubleArea, y / doubleArea, z / doubleArea], i);
  }
  return normals;
}

/** For each corner, the next one at the same vertex; -1 ends the list that `first` starts. */
export function cornersByVertex({ positions, indices }: Mesh): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(positions.length / 3).fill(-1);
  const next = new Int32Array(indices.length);
  indices.forEach((vertex, corner) => {
    next[corner] = first[vertex];
    first[vertex] = corner;
  });
  return { first, next };
}

/** Smooth across facets and sharp at creases, with the creases as lines. */
export function shade(mesh: Mesh): Shading {
  const { positions: p, indices } = mesh;
  const face = faceNormals(mesh);
  const { first, next } = cornersByVertex(mesh);
  const positions = new Float32Array(indices.length * 3);
  const normals = new Float32Array(indices.length * 3);
  const edges: number[] = [];
  const step = (corner: number, by: number) => indices[corner - (corner % 3) + ((corner + by) % 3)];
  const isSliver = (f: number) => face[f] === 0 && face[f + 1] === 0 && face[f + 2] === 0;
  const angleAt = (corner: number) => {
    const [a, b, c] = [indices[corner] * 3, step(corner, 1) * 3, step(corner, 2) * 3];
    let [uv, uu, vv] = [0, 0, 0];
    for (let k = 0; k < 3; k++) {
      const u = p[b + k] - p[a + k];
      const v = p[c + k] - p[a + k];
      uv += u * v;
      uu += u * u;
      vv += v * v;
    }
    return Math.acos(Math.max(-1, Math.min(1, uv / Math.sqrt(uu * vv)))) || 0;
  };
  // Weighted by angle, a vertex's normal does not depend on how its faces happen to be triangulated.
  const weights = new Float32Array(indices.length).map((_, corner) => angleAt(corner));

  indices.forEach((vertex, corner) => {
    const own = corner - (corner % 3);
    const ahead = step(corner, 1);
    for (let k = 0; k < 3; k++) positions[corner * 3 + k] = p[vertex * 3 + k];
    for (let other = first[vertex]; other >= 0; other = next[other]) {
      const f = other - (other % 3);
      const cosine = face[own] * face[f] + face[own + 1] * face[f + 1] + face[own + 2] * face[f + 2];
      if (cosine >= CREASE || isSliver(own))
        for (let k = 0; k < 3; k++) normals[corner * 3 + k] += weights[other] * face[f + k];
      else if (vertex < ahead && step(other, 2) === ahead && !isSliver(f))
        for (const end of [vertex, ahead]) edges.push(p[end * 3], p[end * 3 + 1], p[end * 3 + 2]);
    }
  });
  return { positions, normals, edges: Float32Array.from(edges) };
}
