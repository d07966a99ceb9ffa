import {
  add,
  areaVector,
  cornerPoint,
  distance,
  dot,
  leastBy,
  type Mesh,
  nextCorner,
  norm,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import type { Shifts } from "./shifts.ts";
import type { Facets } from "./walls.ts";

/** Small enough that a corner seldom crosses more than one edge in a step. */
const STEPS = 24;
const MOST_PASSES = 30;
/** mm. A facet that has turned over by less is noise. */
const SLIVER = 2e-4;
/** mm that are borne where nothing mends it: files have edges as short as this. */
const FLAW = 0.005;
/** mm that a pushed vertex is kept ahead of the border that pushes it. */
const AHEAD = 0.002;
/** The least share of a push that must be left once it follows the vertex's own faces. A corner has none. */
const LEAST_GAIN = 0.05;
const STILL: Vec3 = [0, 0, 0];

/**
 * The triangles that still cover each face once its vertices have moved. A corner that slides across a diagonal of its
 * face would turn a facet over, so the move is made in steps and that diagonal is flipped. A vertex that the face's
 * border runs over is pushed ahead of it. Each triangle stays in its face. Gives a place instead, where a face would shrink
 * to nothing.
 */
export function untangled(
  { mesh, normals, faceOf, twinOf }: Facets,
  { shifts, sliding }: Shifts,
): { indices: Uint32Array; shifts: Map<number, Vec3> } | Vec3 {
  const excused = new Set<number>();
  const pushes = new Map<number, Vec3>();
  const now: Mesh = { positions: mesh.positions.slice(), indices: mesh.indices.slice() };
  const { indices } = now;
  const twins = Int32Array.from(indices, (_, corner) => twinOf(corner));
  const touched = new Set([...normals.keys()].filter((t) => [0, 1, 2].some((k) => shifts.has(indices[3 * t + k]))));
  // A speck looks the way that its face does beside it.
  const ways = normals.map(
    (own, t) =>
      own ??
      [0, 1, 2]
        .map((k) => Math.floor(twins[3 * t + k] / 3))
        .flatMap((other) => (faceOf[other] === faceOf[t] && normals[other] ? [normals[other]] : []))[0],
  );
  const lengthOf = (corner: number) => distance(cornerPoint(now, corner), cornerPoint(now, nextCorner(corner)));
  const longestOf = (t: number) => leastBy([3 * t, 3 * t + 1, 3 * t + 2], (corner) => -lengthOf(corner)) ?? 3 * t;
  const isOver = (t: number) => {
    const area = ways[t] ? dot(areaVector(now, t), ways[t]) : 0;
    return area < 0 && 2 * area < -(excused.has(t) ? FLAW : SLIVER) * lengthOf(longestOf(t));
  };
  const join = (a: number, b: number) => {
    [twins[a], twins[b]] = [b, a];
  };
  const flip = (a: number, b: number) => {
    const [afterA, afterB] = [nextCorner(a), nextCorner(b)];
    const [outA, outB] = [twins[afterA], twins[afterB]];
    [indices[afterA], indices[afterB]] = [indices[nextCorner(afterB)], indices[nextCorner(afterA)]];
    join(a, outB);
    join(b, outA);
    join(afterA, afterB);
  };

  /** Tells whether a vertex could be slid back behind the border that has run over it. */
  const pushAhead = (border: number): boolean => {
    const apex = nextCorner(nextCorner(border));
    const [from, to, at] = [border, nextCorner(border), apex].map((corner) => cornerPoint(now, corner));
    const beyond = withoutPart(subtract(from, at), normalize(subtract(to, from)));
    const way = sliding(indices[apex], normalize(beyond));
    const gain = dot(way, normalize(beyond));
    if (!(gain > LEAST_GAIN)) return false;
    const push = scale(way, (norm(beyond) + AHEAD) / gain);
    pushes.set(indices[apex], add(pushes.get(indices[apex]) ?? STILL, push));
    now.positions.set(add(at, push), 3 * indices[apex]);
    for (let c = indices.indexOf(indices[apex]); c >= 0; c = indices.indexOf(indices[apex], c + 1))
      touched.add(Math.floor(c / 3));
    return true;
  };
  const shiftsAt = (share: number) =>
    [...new Set([...shifts.keys(), ...pushes.keys()])].map(
      (vertex) => [vertex, add(scale(shifts.get(vertex) ?? STILL, share), pushes.get(vertex) ?? STILL)] as const,
    );

  for (let step = 1; step <= STEPS; step++) {
    for (const [vertex, shift] of shiftsAt(step / STEPS))
      now.positions.set(add(pointAt(mesh.positions, vertex), shift), 3 * vertex);
    for (let pass = 0, over = [...touched].filter(isOver); over.length > 0; pass++, over = [...touched].filter(isOver))
      for (const t of over) {
        if (!isOver(t)) continue;
        const corner = longestOf(t);
        const other = Math.floor(twins[corner] / 3);
        const isBorder = faceOf[other] !== faceOf[t];
        if (pass >= MOST_PASSES || (isBorder && !pushAhead(corner))) {
          excused.add(t);
          if (isOver(t)) return cornerPoint(now, nextCorner(nextCorner(corner)));
          continue;
        }
        if (isBorder) continue;
        flip(corner, twins[corner]);
        ways[t] = ways[other] ?? ways[t];
        touched.add(other);
      }
  }
  return { indices, shifts: new Map(shiftsAt(1)) };
}
