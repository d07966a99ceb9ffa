import { add, cross, dot, leastBy, nextCorner, norm, normalize, pointAt, subtract, type Vec3 } from "@toolroom/model";
import { meeting, meets } from "./planes.ts";
import type { Shifts } from "./shifts.ts";
import { Facets } from "./walls.ts";

/** The triangles of one face round a vertex. Counter-clockwise from outside, they lie between its edges to `first` and `last`. */
interface Sector {
  face: number;
  corners: number[];
  first: number;
  last: number;
}

const triangleOf = (corner: number) => Math.floor(corner / 3);

function sectorsRound(vertex: number, indices: number[], faceOf: number[]): Sector[] {
  const byStart = new Map<number, number>();
  for (let at = indices.indexOf(vertex); at >= 0; at = indices.indexOf(vertex, at + 1))
    byStart.set(indices[nextCorner(at)], at);
  const sectors: Sector[] = [];
  let [first] = byStart.keys();
  for (let corner = byStart.get(first); corner !== undefined; corner = byStart.get(first)) {
    byStart.delete(first);
    const [face, last, before] = [faceOf[triangleOf(corner)], indices[nextCorner(nextCorner(corner))], sectors.at(-1)];
    if (before?.face === face) Object.assign(before, { last, corners: [...before.corners, corner] });
    else sectors.push({ face, corners: [corner], first, last });
    first = last;
  }
  const [head, tail] = [sectors[0], sectors[sectors.length - 1]];
  if (head === tail || head.face !== tail.face) return sectors;
  return [{ ...head, first: tail.first, corners: [...tail.corners, ...head.corners] }, ...sectors.slice(1, -1)];
}

/** Whether two edges that left one corner along `u` and `w` cross, once the second starts `apart` from the first. */
function wouldCross(u: Vec3, w: Vec3, apart: Vec3): boolean {
  const normal = cross(u, w);
  if (norm(normal) < 0.05) return dot(apart, subtract(u, w)) > 0;
  return dot(cross(apart, w), normal) > 0 && dot(cross(apart, u), normal) > 0;
}

/**
 * Four faces seldom still meet in a point once one of them leans, so such a corner becomes two, with a new edge between
 * two of the faces. New vertices and triangles are numbered after the old, and `shifts` gains the vertices. Gives a
 * place instead, where no such edge will do.
 */
export function withCornersParted(facets: Facets, { shifts, stuck, planesOf }: Shifts): Facets | Vec3 {
  if (stuck.length === 0) return facets;
  const [positions, indices, faceOf] = [facets.mesh.positions, facets.mesh.indices, facets.faceOf].map((all) =>
    Array.from(all),
  );
  for (const vertex of stuck) {
    const [at, sectors] = [pointAt(positions, vertex), sectorsRound(vertex, indices, faceOf)];
    const towards = (other: number) => normalize(subtract(pointAt(positions, other), at));
    const shiftOn = (side: Sector[]) => {
      const planes = planesOf(
        side.flatMap(({ corners }) => corners.map(triangleOf)),
        at[2],
      );
      const shift = meeting(planes);
      return meets(planes, shift) ? shift : undefined;
    };
    const ways = sectors.flatMap((a, i) =>
      sectors.flatMap((b, j) => {
        const [between, beyond] = [sectors.slice(i + 1, j), [...sectors.slice(j + 1), ...sectors.slice(0, i)]];
        const [own, other] =
          between.length > 0 && beyond.length > 0 ? [beyond, between].map((side) => shiftOn([a, b, ...side])) : [];
        if (!own || !other) return [];
        const isCrossed =
          wouldCross(towards(a.first), towards(a.last), subtract(other, own)) ||
          wouldCross(towards(b.first), towards(b.last), subtract(own, other));
        return isCrossed ? [] : { a, b, between, own, other };
      }),
    );
    const way = leastBy(ways, ({ own, other }) => norm(own) + norm(other));
    if (!way) return at;

    const twin = positions.push(...at) / 3 - 1;
    shifts.set(vertex, way.own).set(twin, way.other);
    for (const corner of way.between.flatMap(({ corners }) => corners)) indices[corner] = twin;
    for (const [sector, start, end] of [
      [way.a, vertex, twin],
      [way.b, twin, vertex],
    ] as const) {
      // The new triangle fills the gap at whichever edge of the sector leaves it the right way up.
      const [from, to] = [start, end].map((each) => add(at, shifts.get(each) ?? [0, 0, 0]));
      const normal = sector.corners.map((corner) => facets.normals[triangleOf(corner)]).find(Boolean) ?? [0, 0, 0];
      const isAtLast = dot(cross(subtract(pointAt(positions, sector.last), from), subtract(to, from)), normal) > 0;
      for (const corner of sector.corners) indices[corner] = isAtLast ? start : end;
      indices.push(start, isAtLast ? sector.last : sector.first, end);
      faceOf.push(sector.face);
    }
  }
  return new Facets({ positions: Float32Array.from(positions), indices: Uint32Array.from(indices) }, faceOf);
}
