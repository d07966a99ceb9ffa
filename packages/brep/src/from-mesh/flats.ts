import { cross, dot, type Mesh, nextCorner, norm, pointAt, scale, subtract, type Vec3 } from "@toolroom/model";
import { areaVectorOf } from "../boundary/interpolation.ts";

/** mm by which a corner may lie off its face's plane: a few steps of a float32 at the size of an insert. */
const FLAT = 2e-5;

export interface FlatFace {
  normal: Vec3;
  triangles: number[];
  /** Vertex numbers: the outline, and then any holes. */
  loops: number[][];
}

/** The rim of some triangles as closed loops. None if it touches itself, which a face's bounds may not. */
function loopsOf(edges: [from: number, to: number][]): number[][] | undefined {
  const next = new Map(edges);
  if (next.size < edges.length) return undefined;
  const loops: number[][] = [];
  for (const [start] of next) {
    const loop: number[] = [];
    for (let at: number | undefined = start; at !== undefined && next.has(at); ) {
      const from: number = at;
      loop.push(from);
      at = next.get(from);
      next.delete(from);
    }
    loops.push(loop);
  }
  return loops;
}

/**
 * A closed mesh with its triangles joined wherever they lie within `flat` mm of one plane, so that a flat is one face in
 * CAD. It leaves out the triangles that are `taken`.
 */
export function flatFaces({ positions, indices }: Mesh, flat = FLAT, taken = (_: number) => false): FlatFace[] {
  const points = Array.from({ length: positions.length / 3 }, (_, vertex) => pointAt(positions, vertex));
  const cornersOf = (triangle: number) => [0, 1, 2].map((k) => 3 * triangle + k);
  const areas = Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const [a, b, c] = cornersOf(triangle).map((corner) => points[indices[corner]]);
    return cross(subtract(b, a), subtract(c, a));
  });
  const sizes = areas.map(norm);
  const normalOf = (triangle: number): Vec3 =>
    sizes[triangle] > 0 ? scale(areas[triangle], 1 / sizes[triangle]) : [0, 0, 1];
  const edgeOf = (corner: number): [number, number] => [indices[corner], indices[nextCorner(corner)]];
  const owners = new Map<number, number>();
  for (let corner = 0; corner < indices.length; corner++)
    owners.set(indices[corner] * points.length + indices[nextCorner(corner)], Math.floor(corner / 3));
  const across = (corner: number) => owners.get(indices[nextCorner(corner)] * points.length + indices[corner]) ?? -1;

  const seeds = Int32Array.from(areas, (_, triangle) => (taken(triangle) ? triangle : -1));
  function spread(seed: number): number[] {
    const normal = normalOf(seed);
    const level = dot(normal, points[indices[3 * seed]]);
    // A sliver's own normal is noise, so it joins whichever plane it lies in.
    const fits = (triangle: number) =>
      dot(areas[triangle], normal) > -flat &&
      cornersOf(triangle).every((corner) => Math.abs(dot(normal, points[indices[corner]]) - level) <= flat);
    const members = [seed];
    seeds[seed] = seed;
    for (const member of members)
      for (const other of cornersOf(member).map(across))
        if (seeds[other] === -1 && fits(other)) {
          seeds[other] = seed;
          members.push(other);
        }
    return members;
  }

  // The largest triangle of a flat has the truest normal.
  return [...areas.keys()]
    .sort((a, b) => sizes[b] - sizes[a])
    .flatMap((seed): FlatFace[] => {
      if (seeds[seed] >= 0) return [];
      const [members, normal] = [spread(seed), normalOf(seed)];
      const rim = members.flatMap(cornersOf).filter((corner) => seeds[across(corner)] !== seed);
      const loops = loopsOf(rim.map(edgeOf))
        ?.map((loop) => ({ loop, area: dot(areaVectorOf(loop.map((vertex) => points[vertex])), normal) }))
        .sort((a, b) => b.area - a.area);
      if (loops?.length && loops.slice(1).every(({ area }) => area < 0))
        return [{ normal, triangles: members, loops: loops.map(({ loop }) => loop) }];
      return members.map((member) => ({
        normal,
        triangles: [member],
        loops: [cornersOf(member).map((corner) => indices[corner])],
      }));
    });
}
