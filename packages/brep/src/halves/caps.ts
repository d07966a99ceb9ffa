import { distance, dot, norm, normalize, scale, type Vec3 } from "@toolroom/model";
import { traceOf } from "../boundary/fitting.ts";
import { type Surface, slopeOf, type Uv } from "../boundary/geometry.ts";
import { areaVectorOf, evenly, lengthsAlong, meanOf, pairsOf, polylineThrough } from "../boundary/interpolation.ts";
import { nearestOnSurface } from "../boundary/nearest.ts";
import { Outline, pointsAlong, stopsOf } from "../boundary/outline.ts";
import {
  backwards,
  type Coedge,
  cached,
  endOf,
  type Face,
  parameterAt,
  planarFace,
  pointOn,
  startOf,
  type Vertex,
  type Way,
} from "../boundary/topology.ts";
import { HalvesFailure } from "./failure.ts";
import { marksAlong, planeOf, ruledFace } from "./ruled-face.ts";

/** mm by which a cap may miss its edges. */
const MOST_MISS = 0.005;

export function loopsAmong(ways: Way[]): Way[][] {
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

/** How many ends of a loop, and how many rulings between each two, are tried. */
const TRIED = { ends: 24, rulings: 12 };
/** How many times over an area counts that is in the wrong place. */
const MISFIT = 10;

/** Ruled between the two ways round the loop, from one vertex or straight edge to another: those that give the least area, most of which `fits`. */
export function spanningCap(loop: Way[], fits: (at: Vec3, normal: Vec3) => boolean = () => true): Face {
  const points = [...loop.flatMap((way) => pointsAlong(way).slice(0, -1)), startOf(loop[0]).at];
  const stops = lengthsAlong(points);
  const around = polylineThrough(stops, points);
  const whole = stops[stops.length - 1];
  const marks = marksAlong([...loop, ...loop]);
  const wayAt = (way: Way, share: number) => {
    const [t, step] = [parameterAt(way, share), parameterAt(way, 1) - parameterAt(way, 0)];
    return normalize(
      scale(
        slopeOf((at) => pointOn(way.edge, at), t),
        step,
      ),
    );
  };
  const bendAt = (i: number) =>
    1 - dot(wayAt(loop.at((i % loop.length) - 1) ?? loop[0], 1), wayAt(loop[i % loop.length], 0));
  const ends = loop
    .flatMap(({ edge }, i) => [[i, i], ...(edge.curve?.straight ? [[i, i + 1]] : [])])
    .map(([from, to]) => ({ from, to, bend: bendAt(from) + bendAt(to) }))
    .sort((a, b) => b.bend - a.bend)
    .slice(0, TRIED.ends)
    .sort((a, b) => a.from - b.from || a.to - b.to);
  const choices = ends.flatMap((first, i) =>
    ends.slice(i + 1).flatMap((last) => {
      const cuts = [first.to, last.from, last.to, first.from + loop.length];
      if (!(cuts[0] < cuts[1] && cuts[2] < cuts[3])) return [];
      const rails = [
        evenly(marks[cuts[0]], marks[cuts[1]], TRIED.rulings),
        evenly(marks[cuts[3]], marks[cuts[2]], TRIED.rulings),
      ];
      const [near, far] = rails.map((rail) => rail.map((along) => around(along % whole)));
      const areas = pairsOf(near)
        .flatMap(([a, b], k) => [
          [a, b, far[k + 1]],
          [a, far[k + 1], far[k]],
        ])
        .map((triangle) => {
          const normal = areaVectorOf(triangle);
          return norm(normal) && norm(normal) * (fits(meanOf(triangle), normalize(normal)) ? 1 : MISFIT);
        });
      return { cuts, area: areas.reduce((sum, area) => sum + area) };
    }),
  );
  const [best] = choices.sort((a, b) => a.area - b.area);
  const cuts = best?.cuts ?? [0, 1, 1, 1];
  const sides = pairsOf([...cuts, cuts[0] + loop.length]).map(([from, to]) => [...loop, ...loop].slice(from, to));
  const evenRulings = [0, whole / 2];
  return ruledFace(sides, [evenRulings, evenRulings]);
}

/** A plane over the loop, or more of the surface of one of the faces beside it, if either fits. */
export function naturalCap(loop: Way[], neighbours: Face[]): Face | undefined {
  const plane = planeOf(loop, MOST_MISS);
  if (plane) return planarFace(plane.origin, plane.normal, [loop]);
  for (const { surface, wires } of neighbours) {
    const cap = surface.plane ? undefined : extending(surface, wires.flat(), loop);
    if (cap) return cap;
  }
  return undefined;
}
