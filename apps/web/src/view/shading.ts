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
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const doubleArea = Math.sqrt(x * x + y * y + z * z);
    const longest = Math.sqrt(Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz));
    if (!(doubleArea > SLIVER * longest)) continue;
    normals[i] = x / doubleArea;
    normals[i + 1] = y / doubleArea;
    normals[i + 2] = z / doubleArea;
  }
  return normals;
}

/** For each corner, the next one at the same vertex; -1 ends the list that `first` starts. */
export function cornersByVertex({ positions, indices }: Mesh): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(positions.length / 3).fill(-1);
  const next = new Int32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    next[corner] = first[indices[corner]];
    first[indices[corner]] = corner;
  }
  return { first, next };
}

/**
 * Each face's normal at each of its corners, times its angle there. So weighted, a vertex's normal does not depend
 * on how its faces are triangulated.
 */
function weighted({ positions: p, indices }: Mesh, face: Float32Array): Float32Array {
  const shares = new Float32Array(indices.length * 3);
  for (let i = 0; i < indices.length; i += 3)
    for (let n = 0; n < 3; n++) {
      const a = indices[i + n] * 3;
      const b = indices[i + (n === 2 ? 0 : n + 1)] * 3;
      const c = indices[i + (n === 0 ? 2 : n - 1)] * 3;
      let uv = 0;
      let uu = 0;
      let vv = 0;
      for (let k = 0; k < 3; k++) {
        const u = p[b + k] - p[a + k];
        const v = p[c + k] - p[a + k];
        uv += u * v;
        uu += u * u;
        vv += v * v;
      }
      const angle = Math.acos(Math.max(-1, Math.min(1, uv / Math.sqrt(uu * vv)))) || 0;
      for (let k = 0; k < 3; k++) shares[(i + n) * 3 + k] = angle * face[i + k];
    }
  return shares;
}

const isSliver = (face: Float32Array, f: number) => face[f] === 0 && face[f + 1] === 0 && face[f + 2] === 0;

/** Smooth across facets and sharp at creases, with the creases as lines. */
export function shade(mesh: Mesh): Shading {
  const { positions: p, indices } = mesh;
  const face = faceNormals(mesh);
  const shares = weighted(mesh, face);
  const { first, next } = cornersByVertex(mesh);
  const positions = new Float32Array(indices.length * 3);
  const normals = new Float32Array(indices.length * 3);
  const edges: number[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    const own = corner - (corner % 3);
    const ahead = indices[corner === own + 2 ? own : corner + 1];
    const takesAll = isSliver(face, own);
    let x = 0;
    let y = 0;
    let z = 0;
    for (let other = first[vertex]; other >= 0; other = next[other]) {
      const f = other - (other % 3);
      if (takesAll || face[own] * face[f] + face[own + 1] * face[f + 1] + face[own + 2] * face[f + 2] >= CREASE) {
        x += shares[other * 3];
        y += shares[other * 3 + 1];
        z += shares[other * 3 + 2];
      } else if (vertex < ahead && indices[other === f ? f + 2 : other - 1] === ahead && !isSliver(face, f))
        edges.push(vertex, ahead);
    }
    for (let k = 0; k < 3; k++) positions[corner * 3 + k] = p[vertex * 3 + k];
    normals[corner * 3] = x;
    normals[corner * 3 + 1] = y;
    normals[corner * 3 + 2] = z;
  }
  const ends = new Float32Array(edges.length * 3);
  for (let i = 0; i < edges.length; i++) for (let k = 0; k < 3; k++) ends[i * 3 + k] = p[edges[i] * 3 + k];
  return { positions, normals, edges: ends };
}
