import { add, distance, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import { ruledBetween, traceThrough } from "../boundary/fitting.ts";
import { CURVE, curveOf, type Surface, type Uv } from "../boundary/geometry.ts";
import { areaVectorOf, intervalOf, lengthsAlong, meanOf, risingThrough } from "../boundary/interpolation.ts";
import { heightOver, type Plane, rootOf } from "../boundary/nearest.ts";
import { lengthOf, pointsAlong, stopsAlong, stopsOf } from "../boundary/outline.ts";
import {
  backwards,
  CONFUSION,
  type Coedge,
  type Face,
  forwards,
  parameterAt,
  pointOn,
  startOf,
  type Vertex,
  type Way,
} from "../boundary/topology.ts";
import type { Rulings } from "./rulings.ts";

/** The least speed of a rail, against the mean of the two. */
const CREEP = 0.002;

/** The plane that all the edges of a loop lie in, to within `tolerance` mm. */
export function planeOf(loop: Way[], tolerance: number): (Plane & { origin: Vec3 }) | undefined {
  const points = loop.flatMap(pointsAlong);
  const [origin, normal] = [meanOf(points), normalize(areaVectorOf(points))];
  const plane = { origin, normal, offset: heightOver({ normal, offset: 0 }, origin) };
  return points.every((at) => Math.abs(heightOver(plane, at)) <= tolerance) ? plane : undefined;
}

/** The distance along a chain of edges to each of its vertices. */
export function marksAlong(ways: Way[]): number[] {
  const marks = [0];
  for (const { edge } of ways) marks.push(marks[marks.length - 1] + lengthOf(edge));
  return marks;
}

/** Edges that follow one another, by a parameter that they share with the opposite rail. */
interface Rail {
  at(u: number): Vec3;
  /** The parameter at each vertex. */
  stops: number[];
  coedges(surface: Surface, v: number): Coedge[];
}

/** `shares` is how much of its length the rail has covered at each of `stops`. */
function railOf(ways: Way[], point: Vertex, stops: number[], shares: number[]): Rail {
  const ends = [stops[0], stops[stops.length - 1]];
  if (ways.length === 0)
    return { at: () => point.at, stops: ends, coedges: (_, v) => [collapsed(point, [ends[0], v, 0], [ends[1], v, 0])] };
  const lengths = ways.map((way) => lengthsAlong(pointsAlong(way)));
  const marks = marksAlong(ways);
  const lengthAt = risingThrough(
    stops,
    shares.map((share) => share * marks[ways.length]),
  );
  const vertices = [
    ends[0],
    ...marks.slice(1, -1).map((mark) => rootOf((u) => lengthAt(u) - mark, ends[0], ends[1])),
    ends[1],
  ];
  const parameters = ways.map((way, i) => {
    const byLength = risingThrough(lengths[i], stopsAlong(way));
    return (u: number) => byLength(lengthAt(u) - marks[i]);
  });
  // Edges end only near their vertices, so each is drawn to where the next begins.
  const jumps = ways.map((way, i) => {
    const next = ways[i + 1];
    return next ? subtract(pointsAlong(next)[0], pointOn(way.edge, parameterAt(way, 1))) : ([0, 0, 0] as Vec3);
  });
  return {
    stops: vertices,
    at(u) {
      const [i, share] = intervalOf(vertices, u);
      return add(pointOn(ways[i].edge, parameters[i](u)), scale(jumps[i], share));
    },
    coedges: (surface, v) =>
      ways.map((way, i) => {
        const uvAt = (t: number): Uv => {
          const end = way.edge.range.indexOf(t);
          if (end >= 0) return [vertices[i + (way.reversed ? 1 - end : end)], v, 0];
          return [rootOf((u) => parameters[i](u) - t, vertices[i], vertices[i + 1]), v, 0];
        };
        return { ...way, trace: traceThrough(surface, uvAt, stopsOf(way.edge)) };
      }),
  };
}

/** A side of a face that has shrunk to a point. */
function collapsed(point: Vertex, from: Uv, to: Uv): Coedge {
  const [du, dv] = normalize(subtract(to, from));
  const trace = curveOf([CURVE.line, from[0], from[1], du, dv], 2);
  return {
    edge: { range: [0, distance(from, to)], ends: [point, point], tolerance: CONFUSION },
    reversed: false,
    trace,
  };
}

/** The edges that close a ruled face from its first rail to its second, at `u`. */
function rulingAt(surface: Surface, u: number, ways: Way[], point: Vertex): Coedge[] {
  if (ways.length === 0) return [collapsed(point, [u, 0, 0], [u, 1, 0])];
  const marks = marksAlong(ways);
  return ways.map((way, i) => {
    const byParameter = risingThrough(stopsOf(way.edge), lengthsAlong(pointsAlong(forwards(way.edge))));
    const lengthAt = (t: number) => (way.reversed ? marks[i + 1] - byParameter(t) : marks[i] + byParameter(t));
    return { ...way, trace: traceThrough(surface, (t) => [u, lengthAt(t) / marks[ways.length], 0], stopsOf(way.edge)) };
  });
}

/** The face within four sides: a rail, a ruling, the other rail backwards, and a ruling. Any may be empty. */
export function ruledFace(sides: Way[][], lengths: Rulings): Face {
  const loop = sides.flat();
  const cornerAt = (k: number) => startOf(loop[sides.slice(0, k).flat().length % loop.length]);

  const stops = lengths[0].map((length, i) => (length + lengths[1][i]) / 2 + i * 1e-6);
  const last = stops.length - 1;
  // A rail that stood still for a while would need a jump in its edge's trace.
  const sharesOf = (own: number[]) =>
    own.map((length, i) => (length + CREEP * stops[i]) / (own[last] + CREEP * stops[last]));
  const rails = [sides[0], backwards(sides[2])].map((ways, k) =>
    railOf(ways, cornerAt(2 * k), stops, sharesOf(lengths[k])),
  );
  const kinks = rails.flatMap((rail) => rail.stops).sort((a, b) => a - b);
  const surface = ruledBetween(
    rails.map(({ at }) => at),
    kinks.filter((u, i) => i === 0 || u - kinks[i - 1] > 1e-6),
  );
  const wire = [
    ...rails[0].coedges(surface, 0),
    ...rulingAt(surface, stops[stops.length - 1], sides[1], cornerAt(1)),
    ...backwards(rails[1].coedges(surface, 1)),
    ...backwards(rulingAt(surface, 0, backwards(sides[3]), cornerAt(0))),
  ];
  return { surface, reversed: false, wires: [wire] };
}
