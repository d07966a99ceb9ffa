import { type Mesh, memoized, nextCorner, toRadians, twinFinder } from "@toolroom/model";

/** Facets of a cylinder meet at 18° or less, and the flattest chamfer or drill point at more than this. */
const CREASE = Math.cos(toRadians(25));
/** mm. A triangle thinner than this has no normal to trust in single precision. */
const SLIVER = 5e-4;

export interface Edges {
  /** Three for each triangle. */
  normals: Float32Array;
  /** Four for each edge that is not flat: its two vertices, and the triangles on either side. */
  bent: Uint32Array;
  isCrease: Uint8Array;
}

/** For each corner, the one whose edge runs back along its own, or −1. */
function twinsOf(mesh: Mesh): Int32Array {
  const { indices } = mesh;
  const twinOf = twinFinder(mesh);
  const twins = new Int32Array(indices.length).fill(-1);
  for (let corner = 0; corner < indices.length; corner++) {
    if (twins[corner] >= 0) continue;
    const twin = twinOf(corner);
    twins[corner] = twin;
    if (twin >= 0) twins[twin] = corner;
  }
  return twins;
}

/** A sliver takes the normal of the triangle along its longest edge, so that it draws no line across a flat face. */
function normalsOf({ positions: p, indices }: Mesh, twins: Int32Array): Float32Array {
  const normals = new Float32Array(indices.length);
  const lenders = new Map<number, number>();
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const area = Math.sqrt(x * x + y * y + z * z);
    const sides = [
      ux * ux + uy * uy + uz * uz,
      (vx - ux) ** 2 + (vy - uy) ** 2 + (vz - uz) ** 2,
      vx * vx + vy * vy + vz * vz,
    ];
    const longest = Math.max(sides[0], sides[1], sides[2]);
    const twin = twins[i + sides.indexOf(longest)];
    if (area <= SLIVER * Math.sqrt(longest) && twin >= 0) lenders.set(i, twin - (twin % 3));
    normals[i] = x / area || 0;
    normals[i + 1] = y / area || 0;
    normals[i + 2] = z / area || 0;
  }
  for (const [sliver, first] of lenders) {
    let lender = first;
    for (let hops = 0; hops < 8; hops++) lender = lenders.get(lender) ?? lender;
    normals.copyWithin(sliver, lender, lender + 3);
  }
  return normals;
}

export const edgesOf = memoized((mesh: Mesh): Edges => {
  const twins = twinsOf(mesh);
  const normals = normalsOf(mesh, twins);
  const [bent, isCrease]: number[][] = [[], []];
  for (let corner = 0; corner < twins.length; corner++) {
    if (twins[corner] < corner) continue;
    const a = corner - (corner % 3);
    const b = twins[corner] - (twins[corner] % 3);
    const cosine = normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
    if (cosine > 1 - 1e-6) continue;
    bent.push(mesh.indices[corner], mesh.indices[nextCorner(corner)], a / 3, b / 3);
    isCrease.push(Number(cosine < CREASE));
  }
  return { normals, bent: Uint32Array.from(bent), isCrease: Uint8Array.from(isCrease) };
});
