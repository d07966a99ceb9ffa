import { distance, type Vec3 } from "@toolroom/model";
import { traceOf } from "../boundary/fitting.ts";
import type { Surface, Uv } from "../boundary/geometry.ts";
import { meanOf, polylineThrough } from "../boundary/interpolation.ts";
import { nearestOnSurface } from "../boundary/nearest.ts";
import { Outline, pointsAlong, stopsOf } from "../boundary/outline.ts";
import {
  backwards,
  type Coedge,
  cached,
  type Edge,
  endOf,
  type Face,
  parameterAt,
  planarFace,
  startOf,
  type Vertex,
  type Way,
} from "../boundary/topology.ts";
import { HalvesFailure } from "./failure.ts";
import { planeOf, ruledFace } from "./ruled-face.ts";

/** mm by which a cap may miss its edges. */
const MOST_MISS = 0.005;

function loopsAmong(ways: Way[]): Way[][] {
  const leaving = new Map<Vertex, Way[]>();
  for (const way of ways) cached(leaving, startOf(way), () => []).push(way);
  const loops: Way[][] = [];
  for (const [first, starting] of leaving)
    while (starting.length > 0) {
      const path: Way[] = [];
      let at = first;
      do {
        const way = leaving.get(at)?.pop();
        if (!way) throw new HalvesFailure("the halves cannot be closed round an undercut", at.at);
        path.push(way);
        at = endOf(way);
        const back = path.findIndex((earlier) => startOf(earlier) === at);
        if (back >= 0) loops.push(path.splice(back));
      } while (path.length > 0);
    }
  return loops;
}

/** The cap as more of a neighbouring face's surface, if the whole loop is on that. */
function extending(surface: Surface, known: Coedge[], loop: Way[]): Face | undefined {
  const own = (way: Way) => known.find(({ edge }) => edge === way.edge)?.trace;
  const first = loop.findIndex(own);
  const start = own(loop[first])?.at(parameterAt(loop[first], 0)) ?? [0, 0, 0];
  let uv = start;
  const wire: Coedge[] = [];
  for (const way of [...loop.slice(first), ...loop.slice(0, first)]) {
    const uvs: Uv[] = [];
    for (const at of pointsAlong(way)) {
      uv = nearestOnSurface(surface, at, uv);
      if (!(distance(surface.at(uv), at) <= MOST_MISS)) return undefined;
      uvs.push(uv);
    }
    const { curve } = way.edge;
    const seedAt = polylineThrough(stopsOf(way.edge), way.reversed ? uvs.reverse() : uvs);
    if (curve) wire.push({ ...way, trace: traceOf(surface, curve, stopsOf(way.edge), seedAt) });
  }
  if (distance(uv, start) > 0.1) return undefined;
  const reversed = new Outline([wire]).area < 0;
  // A copy, since an edge may be elsewhere in the neighbour's parameters.
  return { surface: { ...surface }, reversed, wires: [reversed ? backwards(wire) : wire] };
}

/** Ruled between the two ways round the loop from one end of it to the other. */
function spanning(loop: Way[]): Face {
  const corners = loop.map((way) => startOf(way).at);
  const furthest = (from: Vec3) =>
    corners.reduce((best, at, i) => (distance(at, from) > distance(corners[best], from) ? i : best), 0);
  const first = furthest(meanOf(corners));
  const last = (furthest(corners[first]) - first + loop.length) % loop.length;
  const ways = [...loop.slice(first), ...loop.slice(0, first)];
  const guide = [corners[first], endOf(ways.at(last - 1) ?? ways[0]).at];
  return ruledFace([ways.slice(0, last || 1), [], ways.slice(last || 1), []], [guide, guide]);
}

/** Faces on which the halves meet within undercuts, with the cavity outside. `openings` are the edges that they need. */
export function capsOver(openings: Way[], product: Face[]): Face[] {
  const users = new Map<Edge, Face[]>(openings.map(({ edge }) => [edge, []]));
  for (const face of product) for (const { edge } of face.wires.flat()) users.get(edge)?.push(face);
  return loopsAmong(openings).map((loop) => {
    const plane = planeOf(loop, MOST_MISS);
    if (plane) return planarFace(plane.origin, plane.normal, [loop]);
    for (const { surface, wires } of new Set(loop.flatMap(({ edge }) => users.get(edge) ?? []))) {
      const cap = surface.plane ? undefined : extending(surface, wires.flat(), loop);
      if (cap) return cap;
    }
    return spanning(loop);
  });
}
