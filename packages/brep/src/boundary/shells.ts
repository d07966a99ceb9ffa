import { DisjointSets } from "@toolroom/model";
import { type Coedge, cached, type Edge, type Face } from "./topology.ts";

export interface Use {
  face: Face;
  coedge: Coedge;
}

export function usesByEdge(faces: Face[]): Map<Edge, Use[]> {
  const uses = new Map<Edge, Use[]>();
  for (const face of faces)
    for (const coedge of face.wires.flat()) cached(uses, coedge.edge, () => []).push({ face, coedge });
  return uses;
}

/** Faces that hang together by their edges, in their order. */
export function shellsAmong(faces: Face[]): Face[][] {
  const sets = new DisjointSets(faces.length);
  const first = new Map<Edge, number>();
  for (const [i, { wires }] of faces.entries())
    for (const { edge } of wires.flat())
      sets.join(
        i,
        cached(first, edge, () => i),
      );
  const shells = new Map<number, Face[]>();
  for (const [i, face] of faces.entries()) cached(shells, sets.root(i), () => []).push(face);
  return [...shells.values()];
}
