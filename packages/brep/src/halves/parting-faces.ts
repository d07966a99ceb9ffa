import { dot, type PartingFace, type PartingPlane, type PartingVertex, scale } from "@toolroom/model";
import { lineOrArc } from "../boundary/fitting.ts";
import { normalOf } from "../boundary/geometry.ts";
import { heightOver } from "../boundary/nearest.ts";
import { Outline, pointsAlong } from "../boundary/outline.ts";
import {
  backwards,
  cached,
  type Face,
  forwards,
  planarFace,
  straightEdge,
  type Vertex,
  vertexAt,
  type Way,
} from "../boundary/topology.ts";
import { spanningCap } from "./caps.ts";
import { edgeThrough, type Imprinted } from "./imprint.ts";
import type { Network, Run } from "./network.ts";
import { planeOf, ruledFace } from "./ruled-face.ts";
import { MOST_OFF } from "./stretches.ts";

/** mm. A ruled face that is flatter is a plane. */
const FLAT = 2e-4;
/** mm by which a plane may miss its edges before it is bent. */
const UNBENT = 0.004;

export interface ExactParting {
  /** Each has the cavity outside it. */
  faces: Map<PartingFace, Face>;
  /** The edges on each of the block's sides, counter-clockwise. */
  rim: Way[][];
}

/** A plane of the mesh's surface. A small one that misses its exact edges is tilted or bent to meet them. */
function faceInPlane(plane: PartingPlane, loops: Way[][]): Face {
  const given = planarFace(scale(plane.normal, plane.offset), plane.normal, loops);
  const miss = loops
    .flat()
    .flatMap(pointsAlong)
    .reduce((most, at) => Math.max(most, Math.abs(heightOver(plane, at))), 0);
  if (miss <= FLAT || loops.length > 1) return given;
  const tilted = plane.use === "flat" ? undefined : planeOf(loops[0], Math.min(miss / 2, UNBENT));
  if (tilted && dot(tilted.normal, plane.normal) > 0) return planarFace(tilted.origin, tilted.normal, loops);
  if (miss <= UNBENT) return given;
  const bent = spanningCap(loops[0]);
  const keepsFacing = Outline.of(bent)
    .samples(8)
    .every(({ uv }) => dot(normalOf(bent.surface, uv), plane.normal) > 0);
  return keepsFacing && (miss > MOST_OFF || plane.use !== "flat") ? bent : given;
}

/** The parting surface, on the exact parting lines' own edges. */
export function partingFaces({ runs, borders }: Network, lines: Imprinted["lines"]): ExactParting {
  const vertices = new Map(Array.from(lines, ([{ points }, { start }]) => [points[0], start]));
  const vertexOf = (point: PartingVertex) => cached(vertices, point, () => vertexAt(point.at));
  const straights = new Map<Vertex, Map<Vertex, Way>>();

  function waysOf({ points }: Run): Way[] {
    const [from, to] = [points[0], points[points.length - 1]].map(vertexOf);
    const places = points.map(({ at }) => at);
    if (!lineOrArc(places, FLAT)?.curve.straight) return [forwards(edgeThrough(from, places.slice(1, -1), to))];
    // Where a run of the line has shrunk to a point, the sliver beside it closes up.
    if (from === to) return [];
    const back = straights.get(to)?.get(from);
    return back
      ? backwards([back])
      : [
          cached(
            cached(straights, from, () => new Map()),
            to,
            () => forwards(straightEdge(from, to)),
          ),
        ];
  }
  const ways = new Map(runs.map((run) => [run, lines.get(run)?.ways ?? waysOf(run)]));

  const faces = new Map<PartingFace, Face>();
  for (const [face, uses] of borders) {
    const sides = uses.map((side) =>
      side.flatMap(({ run, reversed }) => (reversed ? backwards(ways.get(run) ?? []) : (ways.get(run) ?? []))),
    );
    const loop = sides.flat();
    if (loop.length === 0 || (loop.length === 2 && loop[0].edge === loop[1].edge)) continue;
    if (face.kind === "plane") {
      faces.set(
        face,
        faceInPlane(
          face,
          sides.filter((side) => side.length > 0),
        ),
      );
      continue;
    }
    const plane = planeOf(loop, FLAT);
    const guides = face.rails.map((rail) => rail.map(({ at }) => at));
    faces.set(face, plane ? planarFace(plane.origin, plane.normal, [loop]) : ruledFace(sides, guides));
  }
  return { faces, rim: [0, 1, 2, 3].map((side) => runs.flatMap((run) => (run.right === side && ways.get(run)) || [])) };
}
