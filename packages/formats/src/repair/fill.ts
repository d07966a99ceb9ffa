import { distance, nextCorner, norm, pointAt } from "@toolroom/model";
import { areaVector } from "../polygon.ts";
import { triangleOf } from "./edges.ts";
import type { RepairLog } from "./log.ts";
import type { EdgedMesh, FacedMesh } from "./prune.ts";

/** mm round a hole that is too small to hide a feature of a moulding. */
const SMALL_PERIMETER = 3;
const MOST_CORNERS = 2000;

/** Loops of edges that lack a face, each wound as its patch should be. Faces may still be wound either way. */
function openLoops({ indices, open, crowded }: EdgedMesh): number[][] {
  const odd = crowded.filter((halves) => halves.length % 2 === 1).map(([half]) => half);
  const halvesAt = new Map<number, Set<number>>();
  for (const half of [...open, ...odd])
    for (const vertex of [indices[half], indices[nextCorner(half)]])
      halvesAt.set(vertex, (halvesAt.get(vertex) ?? new Set<number>()).add(half));

  const loops: number[][] = [];
  for (const start of halvesAt.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (;;) {
      const here = path[path.length - 1];
      const choices = [...(halvesAt.get(here) ?? [])];
      if (choices.length === 0) break;
      const half = choices.find((choice) => indices[choice] !== here) ?? choices[0];
      const there = indices[half] === here ? indices[nextCorner(half)] : indices[half];
      halvesAt.get(here)?.delete(half);
      halvesAt.get(there)?.delete(half);
      const place = places.get(there);
      if (place === undefined) places.set(there, path.push(there) - 1);
      else {
        const rest = path.splice(place + 1);
        for (const vertex of rest) places.delete(vertex);
        loops.push([there, ...rest]);
      }
    }
  }
  return loops;
}

/** Zips a loop shut by always cutting off the corner that leaves the shortest new edge. */
function zip(positions: Float32Array, loop: number[]): { corners: number[]; area: number; perimeter: number } {
  const left = loop.map((vertex) => ({ vertex, point: pointAt(positions, vertex) }));
  const at = (i: number) => left[(i + left.length) % left.length];
  const span = (i: number, j: number) => distance(at(i).point, at(j).point);
  const perimeter = left.reduce((sum, _, i) => sum + span(i, i + 1), 0);
  const corners: number[] = [];
  let area = 0;
  while (left.length > 2) {
    let [ear, least] = [0, Infinity];
    for (let i = 0; i < left.length; i++) if (span(i - 1, i + 1) < least) [ear, least] = [i, span(i - 1, i + 1)];
    const triangle = [at(ear - 1), at(ear), at(ear + 1)];
    corners.push(...triangle.map(({ vertex }) => vertex));
    area += norm(areaVector(triangle.map(({ point }) => point))) / 2;
    left.splice(ear, 1);
  }
  return { corners, area, perimeter };
}

/** A triangle that was added joins a face that it touches. */
function withPatches(mesh: EdgedMesh, faces: Uint32Array, indices: Uint32Array): Uint32Array {
  const faceAt = new Uint32Array(mesh.positions.length / 3);
  for (let half = 0; half < mesh.indices.length; half++) faceAt[indices[half]] = faces[triangleOf(half)];
  return Uint32Array.from({ length: indices.length / 3 }, (_, t) => faces[t] ?? faceAt[indices[t * 3]]);
}

/**
 * Closes cracks no wider than `gap` on average. Also holes whose shape is not in doubt: a tiny one, or,
 * `amongFacets`, one missing triangle. Larger holes stay open.
 */
export function fillHoles(mesh: EdgedMesh, gap: number, amongFacets: boolean, log: RepairLog): FacedMesh {
  const added: number[] = [];
  for (const loop of openLoops(mesh)) {
    if (loop.length > MOST_CORNERS) continue;
    const { corners, area, perimeter } = zip(mesh.positions, loop);
    if (area <= (gap * perimeter) / 2) log.add("cracks");
    else if ((amongFacets && loop.length === 3) || perimeter <= Math.min(SMALL_PERIMETER, gap * 100)) log.add("holes");
    else continue;
    added.push(...corners);
  }
  const indices = new Uint32Array(mesh.indices.length + added.length);
  indices.set(mesh.indices);
  indices.set(added, mesh.indices.length);
  return { positions: mesh.positions, indices, faces: mesh.faces && withPatches(mesh, mesh.faces, indices) };
}
