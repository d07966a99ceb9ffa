import { gatherMeshes, meshBox } from "@toolroom/geometry";
import { boxesOverlap, DisjointSets, type Mesh } from "@toolroom/model";
import { Outline, pointsAlong } from "../boundary/outline.ts";
import { backwards, cached, coverGaps, type Edge, type Face } from "../boundary/topology.ts";
import { loopsAmong, naturalCap } from "./caps.ts";
import { boxAround } from "./leg.ts";
import { deepIn, inside, outsideOf, PROBE, type Probes } from "./probes.ts";

/**
 * The product with its slightest undercuts full of plastic, as the mesh has them: steel there would lock. A recess whose
 * mouth is in one face's surface is closed by more of that surface. Any other is left.
 */
export function withRecessesFilled(product: Face[], undercuts: Mesh[], { cavity, core }: Probes): Face[] {
  const boxes = undercuts.map(meshBox);
  const isTrapped = inside(gatherMeshes(undercuts));
  const hollow = product.filter((face) => {
    const box = boxAround(face.wires.flat().flatMap(pointsAlong));
    const holds = ({ min, max }: (typeof boxes)[0]) => boxesOverlap(box, boxAround([min, max], PROBE), -PROBE);
    if (!boxes.some(holds)) return false;
    const places = outsideOf(face, 3);
    return places.filter(({ at }) => isTrapped(at)).length > places.length / 2;
  });
  if (hollow.length === 0) return product;

  const users = new Map<Edge, Face[]>();
  for (const face of product) for (const { edge } of face.wires.flat()) cached(users, edge, () => []).push(face);
  const sets = new DisjointSets(hollow.length);
  for (const [i, { wires }] of hollow.entries())
    for (const other of wires.flat().flatMap(({ edge }) => users.get(edge) ?? []))
      if (hollow.includes(other)) sets.join(i, hollow.indexOf(other));
  const recesses = new Map<number, Face[]>();
  for (const [i, face] of hollow.entries()) cached(recesses, sets.root(i), () => []).push(face);

  let faces = product;
  for (const recess of recesses.values()) {
    const beyond = ({ edge }: { edge: Edge }) => users.get(edge)?.filter((face) => !recess.includes(face)) ?? [];
    const mouth = recess
      .flatMap(({ wires, reversed }) => (reversed ? backwards(wires.flat()) : wires.flat()))
      .filter((way) => beyond(way).length > 0);
    const loops = loopsAmong(mouth);
    const cap = loops.length === 1 ? naturalCap(loops[0], [...new Set(mouth.flatMap(beyond))]) : undefined;
    const over = cap ? Outline.of(cap).samples(3) : [];
    if (!cap || over.some(({ uv }) => [cavity, core].some((steel) => deepIn(steel, cap.surface.at(uv))))) continue;
    coverGaps(cap);
    faces = [...faces.filter((face) => !recess.includes(face)), cap];
  }
  return faces;
}
