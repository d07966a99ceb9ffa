import type { Facet } from "@toolroom/geometry";
import {
  cross,
  distance,
  norm,
  type PartingFace,
  type PartingUse,
  type PartingVertex,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { LEVEL } from "./layout.ts";
import { cornersOf } from "./line-corners.ts";
import type { PartingSurface } from "./parting-surface.ts";
import { isIn, Patchwork, type Plane, type Side } from "./patchwork.ts";
import { facesOfStrip, ladderFrom, type RailStop, type Ruled } from "./ruled-faces.ts";

/** A level piece with fewer facets may be the crest of a ruled face. */
const LEAST_LEVEL = 5;
/** mm. A point that is no further off the edge between two planes does not bend it. */
const STRAIGHT = 2e-3;

/** Shares the facets out: among the curved faces that were laid out, level planes, other ruled faces and other planes. */
function shareOut(patchwork: Patchwork, { facets, strips }: PartingSurface, isCorner: (point: number) => boolean) {
  const ruled: Ruled[] = [];
  const planes: (Plane & { members: Facet[] })[] = [];
  const passed = new Set<Facet>();
  const takeIfCurved = (face: Ruled) => {
    for (const facet of face.members) passed.add(facet);
    if (patchwork.arePlane(face.members)) return;
    patchwork.take(face.members);
    ruled.push(face);
  };
  const takePlane = (seed: Facet) => {
    const plane = patchwork.planeOf(seed);
    const members = patchwork.spread(seed, (at) => isIn(plane, at));
    patchwork.take(members);
    planes.push({ ...plane, members });
  };
  for (const strip of strips) facesOfStrip(patchwork, strip).forEach(takeIfCurved);
  const inOrder = patchwork.largestFirst(facets);
  for (const seed of inOrder) {
    const isLevel = (height: number) => Math.abs(height - seed.heights[0]) <= LEVEL;
    if (patchwork.ownerOf(seed) || !seed.heights.every(isLevel)) continue;
    if (patchwork.spread(seed, (at) => isLevel(at[2])).length >= LEAST_LEVEL) takePlane(seed);
  }
  for (const seed of inOrder) {
    if (patchwork.ownerOf(seed) || passed.has(seed)) continue;
    const start = patchwork.sidesOf(seed).find((side) => !patchwork.twin(side));
    if (start) takeIfCurved(ladderFrom(patchwork, start, isCorner));
  }
  for (const seed of inOrder) if (!patchwork.ownerOf(seed)) takePlane(seed);
  return { ruled, planes };
}

/** The parting surface's facets, gathered into planes and ruled faces. */
export function surfaceFaces(points: { x: number[]; y: number[] }, surface: PartingSurface): PartingFace[] {
  const { x, y } = points;
  const onLines = new Set<number>();
  const corners = new Set<number>();
  for (const line of surface.lines) {
    const kinks = cornersOf(line.points.map(({ point, height }): Vec3 => [x[point], y[point], height]));
    for (const [i, { point }] of line.points.entries()) {
      onLines.add(point);
      if (kinks[i]) corners.add(point);
    }
  }
  const patchwork = new Patchwork(points, surface.facets);
  const { ruled, planes } = shareOut(patchwork, surface, (point) => corners.has(point));
  const railed = new Set(ruled.flatMap(({ rails }) => rails.flat().map(({ point }) => point)));
  for (const rail of ruled.flatMap(({ rails }) => rails))
    for (const { point } of rail.slice(1, -1)) corners.delete(point ?? -1);
  for (const rail of ruled.flatMap(({ rails }) => rails))
    for (const { point } of [rail[0], rail[rail.length - 1]]) corners.add(point ?? -1);

  const loops = new Map([...planes, ...ruled].map(({ members }) => [members, patchwork.loopsOf(members)]));
  const neighbourOf = (side: Side) => patchwork.ownerOf(patchwork.twin(side)?.facet);
  for (const loop of [...loops.values()].flat())
    for (const [i, side] of loop.entries()) {
      const [before, after] = [loop[(i + loop.length - 1) % loop.length], loop[(i + 1) % loop.length]];
      const bend = norm(cross(subtract(side.at, before.at), subtract(after.at, before.at)));
      const isBent =
        !onLines.has(side.from) && !railed.has(side.from) && bend > STRAIGHT * distance(before.at, after.at);
      if (isBent || neighbourOf(before) !== neighbourOf(side)) corners.add(side.from);
    }

  const vertexOf = ({ at, point }: RailStop): PartingVertex => ({
    at,
    onLine: point === undefined || onLines.has(point),
    corner: point !== undefined && corners.has(point),
  });
  const purposeOf = (members: Facet[]): PartingUse => {
    if (surface.shutOffs.has(members[0])) return "shut-off";
    if (members.every(({ heights }) => heights.every((height) => Math.abs(height) <= 4 * LEVEL))) return "flat";
    const meetsLevel = members.some(({ heights }) => heights.includes(0));
    return meetsLevel && !members.some((facet) => facet.points.some((point) => onLines.has(point))) ? "ramp" : "land";
  };
  const areaIn = (loop: Side[]) => loop.reduce((sum, { from, to }) => sum + x[from] * y[to] - x[to] * y[from], 0);
  return [
    ...planes.map(
      ({ normal, offset, members }): PartingFace => ({
        kind: "plane",
        use: purposeOf(members),
        normal,
        offset,
        loops: (loops.get(members) ?? [])
          .sort((a, b) => areaIn(b) - areaIn(a))
          .map((loop) =>
            loop.flatMap(({ at, from: point }) =>
              onLines.has(point) || railed.has(point) || corners.has(point) ? vertexOf({ at, point }) : [],
            ),
          ),
      }),
    ),
    ...ruled.map(
      ({ members, rails, strip }): PartingFace => ({
        kind: "ruled",
        use: strip?.use ?? purposeOf(members),
        rails: [rails[0].map(vertexOf), rails[1].map(vertexOf)],
        shape: strip?.shape,
      }),
    ),
  ];
}
