import {
  add,
  cornersByVertex,
  distance,
  dot,
  nextCorner,
  norm,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { type Lean, meeting, meets, type PlanesOf, planesFor } from "./planes.ts";
import { blendsOf, type Facets } from "./walls.ts";

const SMOOTHING_ROUNDS = 40;
/** mm that are left between vertices which are pushed together. */
const SPACING = 0.02;
/** The cosine within which a vertex is in the way of another. */
const AHEAD = 0.95;

export interface Shifts {
  /** By vertex. */
  shifts: Map<number, Vec3>;
  /** Corners that cannot stay on all of their flat faces. */
  stuck: number[];
  planesOf: PlanesOf;
  /** What is left of a move by a vertex that must stay on its faces. */
  sliding(vertex: number, move: Vec3): Vec3;
}

/** How far each vertex moves so that some triangles lean. Corners slide along the faces that stay, and fillets are carried along. */
export function shiftsFor(facets: Facets, leans: Map<number, Lean>): Shifts {
  const { positions, indices } = facets.mesh;
  const { first, next } = cornersByVertex(facets.mesh);
  const cornersAt = (vertex: number) => {
    const corners: number[] = [];
    for (let corner = first[vertex]; corner >= 0; corner = next[corner]) corners.push(corner);
    return corners;
  };
  const moving = blendsOf(facets, [...leans.keys()]);
  const planesOf = planesFor(facets, leans, moving);
  const planesAt = (vertex: number) =>
    planesOf(
      cornersAt(vertex).map((corner) => Math.floor(corner / 3)),
      positions[3 * vertex + 2],
    );
  const verticesOf = (triangles: Iterable<number>) =>
    new Set([...triangles].flatMap((triangle) => [...indices.subarray(3 * triangle, 3 * triangle + 3)]));

  const shifts = new Map([...verticesOf(leans.keys())].map((vertex) => [vertex, meeting(planesAt(vertex))]));
  // A carried vertex takes the mean of its neighbours' level shifts, the near ones counting most.
  const within = verticesOf(moving);
  const neighbours = (vertex: number) =>
    cornersAt(vertex)
      .map((corner) => indices[nextCorner(corner)])
      .filter((other) => within.has(other));
  const reached = new Set(shifts.keys());
  for (const vertex of reached) for (const other of neighbours(vertex)) reached.add(other);
  const carried = [...reached].slice(shifts.size).map((vertex) => ({
    vertex,
    links: neighbours(vertex).map((other) => ({
      other,
      weight: 1 / (distance(pointAt(positions, vertex), pointAt(positions, other)) ** 2 + 1e-6),
    })),
  }));
  for (let round = 0; round < SMOOTHING_ROUNDS; round++)
    for (const { vertex, links } of carried) {
      let [x, y, weights] = [0, 0, 0];
      for (const { other, weight } of links) {
        const shift = shifts.get(other);
        if (shift) [x, y, weights] = [x + weight * shift[0], y + weight * shift[1], weights + weight];
      }
      shifts.set(vertex, [x / weights, y / weights, 0]);
    }
  for (const { vertex } of carried) shifts.set(vertex, meeting(planesAt(vertex), shifts.get(vertex)));

  const stuck = [...shifts].flatMap(([vertex, shift]) => (meets(planesAt(vertex), shift) ? [] : vertex));
  const sliding = (vertex: number, move: Vec3): Vec3 =>
    vertex < first.length
      ? meeting(
          planesAt(vertex).map((plane) => ({ ...plane, offset: 0 })),
          move,
        )
      : [0, 0, 0];
  // A corner that slides along a finely meshed edge pushes that edge's vertices before it.
  for (const [vertex, shift] of shifts)
    for (const other of cornersAt(vertex).map((corner) => indices[nextCorner(corner)])) {
      const edge = subtract(pointAt(positions, other), pointAt(positions, vertex));
      const isOverrun = norm(edge) < norm(shift) + SPACING && dot(normalize(edge), normalize(shift)) > AHEAD;
      if (!isOverrun || shifts.has(other)) continue;
      shifts.set(other, sliding(other, subtract(add(shift, scale(normalize(shift), SPACING)), edge)));
    }
  return { shifts, stuck, planesOf, sliding };
}
