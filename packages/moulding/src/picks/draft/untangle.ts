import {
  add,
  areaVector,
  cornerPoint,
  distance,
  dot,
  leastBy,
  type Mesh,
  nextCorner,
  pointAt,
  scale,
  type Vec3,
} from "@toolroom/model";
import type { Facets } from "./walls.ts";

/** Small enough that a corner seldom crosses more than one edge in a step. */
const STEPS = 24;
const MOST_PASSES = 30;
/** mm. A facet that has turned over by less is noise. */
const SLIVER = 1e-4;

/**
 * The triangles that still cover each face once its vertices have moved. A corner that slides across a diagonal of its
 * face would turn a facet over, so the move is made in steps and that diagonal is flipped. Each triangle stays in its
 * face. Gives a place instead, where a face would shrink to nothing.
 */
export function untangled({ mesh, normals, faceOf, twinOf }: Facets, shifts: Map<number, Vec3>): Uint32Array | Vec3 {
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
    return area < 0 && area < -SLIVER * lengthOf(longestOf(t));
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

  for (let step = 1; step <= STEPS; step++) {
    for (const [vertex, shift] of shifts)
      now.positions.set(add(pointAt(mesh.positions, vertex), scale(shift, step / STEPS)), 3 * vertex);
    for (let pass = 0, over = [...touched].filter(isOver); over.length > 0; pass++, over = [...touched].filter(isOver))
      for (const t of over) {
        if (!isOver(t)) continue;
        const corner = longestOf(t);
        const other = Math.floor(twins[corner] / 3);
        if (faceOf[other] !== faceOf[t] || pass === MOST_PASSES)
          return cornerPoint(now, nextCorner(nextCorner(corner)));
        flip(corner, twins[corner]);
        ways[t] = ways[other] ?? ways[t];
        touched.add(other);
      }
  }
  return indices;
}
