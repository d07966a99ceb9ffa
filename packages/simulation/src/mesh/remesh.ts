import { toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { cross, distance, dot, lerp, type Mesh, norm, pointAt, subtract, type Vec3 } from "@toolroom/model";
import { HalfEdges, nextOf } from "./half-edges.ts";

/** Shares of the wall by which a fine mesh may be moved to thin it out, each tried in turn. */
const THINNING = [0.01, 0.03, 0.08];
/** A flip may move the surface by this share of the wall, between facets that meet at no more than this cosine. */
const FLIP = { within: 0.005, cosine: 0.94 };

/** The cosine between facets of one flat face. */
const FLAT = 0.9999;

/** A mesh of the same shape with no more than `most` triangles, or as few as keep that shape. */
export function thinned(mesh: Mesh, wall: number, most: number): Mesh {
  if (mesh.indices.length <= 3 * most) return mesh;
  return withKernel((kernel) => {
    // As an original, its faces are found afresh, so flat ones lose their inner points.
    const whole = toSolid(kernel, mesh).asOriginal();
    let solid = whole;
    for (const share of THINNING) if (solid.numTri() > most) solid = whole.simplify(share * wall);
    return toMesh(solid);
  });
}

function cotangent(at: Vec3, a: Vec3, b: Vec3): number {
  const ux = a[0] - at[0];
  const uy = a[1] - at[1];
  const uz = a[2] - at[2];
  const vx = b[0] - at[0];
  const vy = b[1] - at[1];
  const vz = b[2] - at[2];
  const sine = Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
  return (ux * vx + uy * vy + uz * vz) / sine;
}

/** The same surface with no side longer than `sizeAt` its middle, and with triangles as round as its creases allow. */
export function refined({ positions, indices }: Mesh, wall: number, sizeAt: (at: Vec3) => number): Mesh {
  const points = Array.from({ length: positions.length / 3 }, (_, node) => pointAt(positions, node));
  const surface = new HalfEdges(indices);
  const flipIfBetter = (side: number) => {
    const ends = surface.around(side);
    const [a, b, c, d] = [points[ends[0]], points[ends[1]], points[ends[2]], points[ends[3]]];
    if (ends[2] === ends[3] || !(cotangent(c, a, b) + cotangent(d, a, b) < -1e-6)) return undefined;
    const before = [cross(subtract(b, a), subtract(c, a)), cross(subtract(a, b), subtract(d, b))];
    const after = [cross(subtract(d, a), subtract(c, a)), cross(subtract(c, b), subtract(d, b))];
    const isFlat = ([u, v]: Vec3[]) => dot(u, v) > FLIP.cosine * norm(u) * norm(v);
    const across = cross(subtract(b, a), subtract(d, c));
    const isNear = Math.abs(dot(across, subtract(c, a))) <= FLIP.within * wall * norm(across);
    return isNear && isFlat(before) && isFlat(after) ? surface.flip(side) : undefined;
  };
  const isCrease = (side: number) => {
    const [a, b, c, d] = surface.around(side).map((node) => points[node]);
    const [u, v] = [cross(subtract(b, a), subtract(c, a)), cross(subtract(a, b), subtract(d, b))];
    return dot(u, v) < FLAT * norm(u) * norm(v);
  };
  /** The longest first, and the shorter ones only once flips have had their turn: they may no longer be there. */
  const splitLongest = (maySplit: (side: number) => boolean): boolean => {
    surface.settle(flipIfBetter);
    const { nodes, twins } = surface;
    const long: { side: number; from: number; to: number; length: number; middle: Vec3 }[] = [];
    for (let side = 0; side < twins.length; side++) {
      if (twins[side] < side) continue;
      const from = nodes[side];
      const to = nodes[nextOf(side)];
      const length = distance(points[from], points[to]);
      const middle = lerp(points[from], points[to], 0.5);
      if (length > sizeAt(middle) && maySplit(side)) long.push({ side, from, to, length, middle });
    }
    long.sort((p, q) => q.length - p.length);
    for (const { side, from, to, length, middle } of long) {
      const [a, b] = surface.around(side);
      if (a === from && b === to && length > 0.6 * long[0].length) surface.split(side, points.push(middle) - 1);
    }
    return long.length > 0;
  };
  // Creases go first, or a narrow face would gain a row of nodes at every halving.
  while (splitLongest(isCrease));
  while (splitLongest(() => true));
  return { positions: new Float32Array(points.flat()), indices: new Uint32Array(surface.nodes) };
}
