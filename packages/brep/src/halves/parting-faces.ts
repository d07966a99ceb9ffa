import { dot, type PartingPlane, type PartingVertex, scale } from "@toolroom/model";
import { lineOrArc } from "../boundary/fitting.ts";
import { normalOf, type Uv } from "../boundary/geometry.ts";
import { heightOver } from "../boundary/nearest.ts";
import { Outline, pointsAlong } from "../boundary/outline.ts";
import {
  backwards,
  cached,
  type Face,
  forwards,
  planarFace,
  straightEdge,
  vertexAt,
  type Way,
} from "../boundary/topology.ts";
import { spanningCap } from "./caps.ts";
import { edgeThrough, type Imprinted } from "./imprint.ts";
import type { Network, Run, RunUse } from "./network.ts";
import { planeOf, ruledFace } from "./ruled-face.ts";
import { absorbSlivers } from "./slivers.ts";
import { isBendable, MOST_OFF } from "./stretches.ts";

/** mm. A ruled face that is flatter is a plane. */
const FLAT = 2e-4;
/** mm by which a plane may miss its edges before it is bent. */
const UNBENT = 0.004;

export interface ExactParting {
  /** Each has the cavity outside it. */
  faces: Face[];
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
  if (miss <= FLAT || !isBendable(plane)) return given;
  const tilted = (within: number) => {
    const best = planeOf(loops[0], Math.min(miss / 2, within));
    return best && dot(best.normal, plane.normal) > 0 ? planarFace(best.origin, best.normal, loops) : undefined;
  };
  const bent = () => {
    const face = spanningCap(loops[0]);
    const keepsFacing = ({ uv }: { uv: Uv }) => dot(normalOf(face.surface, uv), plane.normal) > 0;
    return Outline.of(face).samples(8).every(keepsFacing) ? face : undefined;
  };
  return tilted(UNBENT) ?? (miss > UNBENT ? (bent() ?? tilted(MOST_OFF)) : undefined) ?? given;
}

/** The parting surface, on the exact parting lines' own edges. */
export function partingFaces({ runs, borders }: Network, lines: Imprinted["lines"]): ExactParting {
  const vertices = new Map(Array.from(lines, ([{ points }, { start }]) => [points[0], start]));
  const vertexOf = (point: PartingVertex) => cached(vertices, point, () => vertexAt(point.at));

  function waysOf({ points }: Run): Way[] {
    const [from, to] = [points[0], points[points.length - 1]].map(vertexOf);
    const places = points.map(({ at }) => at);
    if (!lineOrArc(places, FLAT)?.curve.straight) return [forwards(edgeThrough(from, places.slice(1, -1), to))];
    return from === to ? [] : [forwards(straightEdge(from, to))];
  }
  const ways = new Map(runs.map((run) => [run, lines.get(run)?.ways ?? waysOf(run)]));
  const waysAlong = ({ run, reversed }: RunUse) => (reversed ? backwards(ways.get(run) ?? []) : (ways.get(run) ?? []));
  const edged = new Map(Array.from(borders, ([face, sides]) => [face, sides.map((side) => side.flatMap(waysAlong))]));
  const faces = Array.from(absorbSlivers(edged), ([face, sides]) => {
    if (face.kind === "plane")
      return faceInPlane(
        face,
        sides.filter((side) => side.length > 0),
      );
    const plane = planeOf(sides.flat(), FLAT);
    const guides = face.rails.map((rail) => rail.map(({ at }) => at));
    return plane ? planarFace(plane.origin, plane.normal, [sides.flat()]) : ruledFace(sides, guides);
  });
  return { faces, rim: [0, 1, 2, 3].map((side) => runs.flatMap((run) => (run.right === side && ways.get(run)) || [])) };
}
