import { DisjointSets } from "@toolroom/model";
import { lengthOf } from "../boundary/outline.ts";
import { cached, type Edge, type Face, type Way } from "../boundary/topology.ts";
import { HalvesFailure } from "./failure.ts";
import { minimumCut, type Tie } from "./min-cut.ts";
import { outsideOf, type Probes } from "./probes.ts";
import { weakestIn } from "./weakest.ts";

/** mm of cap round an undercut that it is worth to give a square millimetre of face to the half that touches it. */
const AREA_COST = 5;
/** Beyond any length of cap. */
const BINDING = 1e9;

export interface Sides {
  cavity: Face[];
  core: Face[];
  /** Where cavity faces meet core faces away from the parting line, as the core's faces go round. */
  seams: Way[];
}

/** mm² of a face that the cavity's mesh touches, and the core's. */
function contactsOf(face: Face, { cavity, core }: Probes): number[] {
  const places = outsideOf(face, face.wires.flat().length > 3 ? 4 : 2);
  return [cavity, core].map((holds) => places.reduce((sum, { at, area }) => sum + (holds(at) ? area : 0), 0));
}

/**
 * Gives each face to a half. The parting lines settle that, unless an undercut leads from one side of them to the
 * other, as a side window does. Then the halves meet in it, where their seam is shortest.
 */
export function sidesOf(faces: Face[], lines: Way[], probes: Probes): Sides {
  const [cavity, core] = [faces.length, faces.length + 1];
  const users = new Map<Edge, [along: number, against: number]>();
  faces.forEach((face, i) => {
    for (const { edge, reversed } of face.wires.flat())
      if (edge.curve) cached(users, edge, () => [i, i])[Number(reversed !== face.reversed)] = i;
  });
  const bound = lines.flatMap((way): Tie[] => {
    const pair = users.get(way.edge);
    if (!pair) return [];
    const [under, over] = way.reversed ? pair.toReversed() : pair;
    if (under === over) throw new HalvesFailure("the parting line does not divide a face", weakestIn(faces[under]));
    return [
      [under, core, BINDING],
      [over, cavity, BINDING],
    ];
  });
  for (const { edge } of lines) users.delete(edge);

  const setsOf = (ties: (Tie | [number, number])[]) => {
    const sets = new DisjointSets(faces.length + 2);
    for (const [a, b] of ties) sets.join(a, b);
    return (a: number, b: number) => sets.root(a) === sets.root(b);
  };
  const together = setsOf([...bound, ...users.values()]);
  let inCavity = (i: number) => together(i, cavity);
  if (together(cavity, core)) {
    const touching = faces.flatMap((face, i) =>
      contactsOf(face, probes).map((area, k): Tie => [i, cavity + k, area * AREA_COST]),
    );
    const neighbours = Array.from(users, ([edge, [a, b]]): Tie => [a, b, lengthOf(edge)]);
    const cut = minimumCut(faces.length + 2, [...bound, ...neighbours, ...touching], cavity, core);
    // An island of one half's faces among the other's would be loose steel.
    const joined = setsOf([...bound, ...neighbours].filter(([a, b]) => cut[a] === cut[b]));
    inCavity = (i) => (cut[i] ? joined(i, cavity) : !joined(i, core));
  }
  const formed = (i: number) => together(i, cavity) || together(i, core);
  return {
    cavity: faces.filter((_, i) => formed(i) && inCavity(i)),
    core: faces.filter((_, i) => formed(i) && !inCavity(i)),
    seams: Array.from(users).flatMap(([edge, [a, b]]) =>
      inCavity(a) === inCavity(b) ? [] : { edge, reversed: inCavity(a) },
    ),
  };
}
