import {
  add,
  cornersByVertex,
  distance,
  dot,
  eigenvectors,
  nextCorner,
  normalize,
  pointAt,
  scale,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { blendsOf, type Facets } from "./walls.ts";

const ONE_PLANE = Math.cos(toRadians(0.5));
/** Planes that meet at under 16° do not fix a place between them: they are facets of one curved face. */
const WEAK = Math.tan(toRadians(8)) ** 2;
/** mm by which a corner may end off a flat face that it belongs to. */
const OFF_FLAT = 0.02;
const SMOOTHING_ROUNDS = 40;

/** How a triangle is to lean: from one slope to another, about the height at which it keeps its place. */
export interface Lean {
  from: number;
  to: number;
  neutral: number;
}

/** A shift must have this much along the normal. */
interface Plane {
  normal: Vec3;
  offset: number;
  isFlat: boolean;
}

/** The shift nearest to `start` that best meets the planes, by least squares. */
function meeting(planes: Plane[], start: Vec3): Vec3 {
  const rows = [0, 1, 2].map((k) =>
    planes.reduce<Vec3>((sum, { normal }) => add(sum, scale(normal, normal[k])), [0, 0, 0]),
  );
  const axes = eigenvectors(rows).map((axis) => ({
    axis,
    strength: planes.reduce((sum, { normal }) => sum + dot(normal, axis) ** 2, 0),
    pull: planes.reduce((sum, { normal, offset }) => sum + dot(normal, axis) * (offset - dot(normal, start)), 0),
  }));
  const least = WEAK * Math.max(...axes.map(({ strength }) => strength));
  return axes.reduce(
    (shift, { axis, strength, pull }) => (strength > least ? add(shift, scale(axis, pull / strength)) : shift),
    start,
  );
}

/**
 * How far each vertex moves so that some triangles lean. Corners slide along the faces that stay, and fillets are carried
 * along. `stuck` is a corner that cannot stay on all of its flat faces.
 */
export function shiftsFor(facets: Facets, leans: Map<number, Lean>): { shifts: Map<number, Vec3>; stuck?: number } {
  const { mesh, normals } = facets;
  const { positions, indices } = mesh;
  const { first, next } = cornersByVertex(mesh);
  const cornersAt = (vertex: number) => {
    const corners: number[] = [];
    for (let corner = first[vertex]; corner >= 0; corner = next[corner]) corners.push(corner);
    return corners;
  };
  const moving = blendsOf(facets, [...leans.keys()]);
  const planesAt = (vertex: number): Plane[] => {
    const planes: Plane[] = [];
    const triangles = cornersAt(vertex).map((corner) => Math.floor(corner / 3));
    for (const triangle of triangles.sort((a, b) => facets.areas[b] - facets.areas[a])) {
      const [own, lean, isFlat] = [normals[triangle], leans.get(triangle), !facets.isCurved(triangle)];
      if (!own || (!lean && moving.has(triangle))) continue;
      const normal = lean ? normalize([own[0], own[1], lean.to * Math.hypot(own[0], own[1])]) : own;
      const offset = lean
        ? ((lean.from - lean.to) * (positions[3 * vertex + 2] - lean.neutral)) / Math.hypot(1, lean.to)
        : 0;
      if (planes.every((plane) => dot(plane.normal, normal) < ONE_PLANE)) planes.push({ normal, offset, isFlat });
    }
    return planes;
  };
  const verticesOf = (triangles: Iterable<number>) =>
    new Set([...triangles].flatMap((triangle) => [...indices.subarray(3 * triangle, 3 * triangle + 3)]));

  const shifts = new Map([...verticesOf(leans.keys())].map((vertex) => [vertex, meeting(planesAt(vertex), [0, 0, 0])]));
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
  for (const { vertex } of carried) shifts.set(vertex, meeting(planesAt(vertex), shifts.get(vertex) ?? [0, 0, 0]));

  const [stuck] =
    [...shifts].find(([vertex, shift]) =>
      planesAt(vertex).some(({ normal, offset, isFlat }) => isFlat && Math.abs(dot(normal, shift) - offset) > OFF_FLAT),
    ) ?? [];
  return { shifts, stuck };
}
