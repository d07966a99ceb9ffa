import type { PartingVertex } from "@toolroom/model";
import { lineOrArc } from "../boundary/fitting.ts";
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
import { edgeThrough, type Imprinted } from "./imprint.ts";
import type { Network, Run, RunUse } from "./network.ts";
import { FLAT, facesInPlane, UNBENT } from "./plane-faces.ts";
import { planeOf, ruledFace } from "./ruled-face.ts";
import { allRulings, fewestRulings } from "./rulings.ts";
import { absorbSlivers } from "./slivers.ts";

export interface ExactParting {
  /** Each has the cavity outside it. */
  faces: Face[];
  /** The edges on each of the block's sides, counter-clockwise. */
  rim: Way[][];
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
  const faces = [...absorbSlivers(edged)].flatMap(([face, sides]) => {
    if (face.kind === "plane")
      return facesInPlane(
        face,
        sides.filter((side) => side.length > 0),
      );
    const plane = planeOf(sides.flat(), face.shape ? FLAT : UNBENT);
    const rulings = face.shape ? allRulings : fewestRulings;
    const rails = face.rails.map((rail) => rail.map(({ at }) => at));
    return plane ? planarFace(plane.origin, plane.normal, [sides.flat()]) : ruledFace(sides, rulings(rails));
  });
  return { faces, rim: [0, 1, 2, 3].map((side) => runs.flatMap((run) => (run.right === side && ways.get(run)) || [])) };
}
