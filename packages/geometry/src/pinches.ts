import { cornerPoint, cross, dot, lerp, type Mesh, nextCorner, normalize, subtract } from "@toolroom/model";
import { PairMap } from "./pair-map.ts";

/** For each edge that more than two triangles share, the corners from which they run along it. */
function pinchedEdges({ indices }: Mesh): number[][] {
  const seen = new PairMap(undefined, indices.length / 2);
  const numbers = new PairMap();
  const edges: number[][] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    if (from >= to) continue;
    if (seen.get(from, to) === undefined) seen.set(from, to, 0);
    else if (numbers.get(from, to) === undefined) numbers.set(from, to, edges.push([]) - 1);
  }
  if (edges.length > 0)
    for (const [corner, from] of indices.entries()) {
      const to = indices[nextCorner(corner)];
      edges[numbers.get(Math.min(from, to), Math.max(from, to)) ?? -1]?.push(corner);
    }
  return edges;
}

/** The triangles round one edge, two by two with the solid between them. */
function wedgesOf(mesh: Mesh, corners: number[]): [number, number][] {
  const [start, end] = [corners[0], nextCorner(corners[0])].map((corner) => cornerPoint(mesh, corner));
  const axis = normalize(subtract(end, start));
  const x = cross(axis, Math.abs(axis[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]);
  const y = cross(axis, x);
  const angleOf = (corner: number) => {
    const wing = subtract(cornerPoint(mesh, nextCorner(nextCorner(corner))), start);
    return Math.atan2(dot(wing, y), dot(wing, x));
  };
  const left = new Set(corners.toSorted((a, b) => angleOf(a) - angleOf(b)));
  const opened: number[] = [];
  const wedges: [number, number][] = [];
  // Counter-clockwise, a triangle that runs against the axis leads into the solid. A wedge may lie across the start.
  for (let lap = 0; lap < 2; lap++)
    for (const corner of left) {
      if (mesh.indices[corner] !== mesh.indices[corners[0]]) opened.push(corner);
      else {
        const other = opened.pop();
        if (other === undefined) continue;
        wedges.push([other, corner]);
      }
      left.delete(corner);
    }
  return wedges;
}

/**
 * The same surface, with two triangles on every edge. Where a solid touches itself along an edge, each wedge gets a
 * point of its own half-way. Left to pair those triangles itself, the kernel can fold a whole wedge flat.
 */
export function withoutPinches(mesh: Mesh): Mesh {
  const wedges = pinchedEdges(mesh).flatMap((corners) => wedgesOf(mesh, corners));
  if (wedges.length === 0) return mesh;
  const positions = [...mesh.positions];
  const middles = new Map<number, number>();
  for (const [one, other] of wedges) {
    middles.set(one, positions.length / 3).set(other, positions.length / 3);
    positions.push(...lerp(cornerPoint(mesh, one), cornerPoint(mesh, other), 0.5));
  }
  const indices: number[] = [];
  for (let first = 0; first < mesh.indices.length; first += 3) {
    const ring = [first, first + 1, first + 2].flatMap((corner) =>
      [mesh.indices[corner], middles.get(corner) ?? []].flat(),
    );
    // A fan from a middle has no flat triangle.
    const hub = Math.max(
      0,
      ring.findIndex((vertex) => vertex >= mesh.positions.length / 3),
    );
    for (let k = 1; k + 1 < ring.length; k++)
      indices.push(...[0, k, k + 1].map((on) => ring[(hub + on) % ring.length]));
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}
