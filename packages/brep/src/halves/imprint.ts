import type { Vec3 } from "@toolroom/model";
import { lineOrArc, simplestCurve, traceOf } from "../boundary/fitting.ts";
import type { Uv } from "../boundary/geometry.ts";
import { evenly, lengthsAlong, pairsOf, polylineThrough, smoothThrough } from "../boundary/interpolation.ts";
import { heightOver, nearestOnCurve, nearestOnSurface, type Plane } from "../boundary/nearest.ts";
import { divideFace } from "../boundary/outline.ts";
import {
  backwards,
  CONFUSION,
  type Coedge,
  cached,
  coverGaps,
  type Edge,
  type Face,
  forwards,
  type Vertex,
  vertexAt,
  type Way,
} from "../boundary/topology.ts";
import type { Course } from "./exact-line.ts";
import type { Run } from "./network.ts";
import type { Place } from "./places.ts";
import type { Stretch } from "./stretches.ts";

/** mm. Points of the mesh that lie this near to a line or an arc are on it. */
const ROUNDING = 1e-4;

/** The product with the parting line among its edges. */
export interface Imprinted {
  faces: Face[];
  lines: Map<Run, { start: Vertex; ways: Way[] }>;
  /** The edges of the line that are on no face. */
  inAir: Map<Stretch, Way>;
}

/** An edge through points of the mesh. Its ends may have moved a little from the first and last of them. */
export function edgeThrough(from: Vertex, inner: Vec3[], to: Vertex): Edge {
  const points = [from.at, ...inner, to.at];
  const stops = lengthsAlong(points);
  const stretch = lineOrArc(points, ROUNDING) ?? simplestCurve(smoothThrough(stops, points), stops);
  return { ...stretch, ends: [from, to], tolerance: CONFUSION };
}

/** The cut through `uvs`: in `plane` if there is one, but for what it takes to meet its ends. */
function cutAcross({ surface }: Face, uvs: Uv[], ends: [Vertex, Vertex], plane?: Plane): Coedge {
  const points = uvs.map(surface.at);
  const stops = lengthsAlong(points);
  const length = stops[stops.length - 1];
  const [guide, seedAt] = [smoothThrough(stops, points), polylineThrough(stops, uvs)];
  const [first, last] = [0, points.length - 1].map((i) => (plane ? heightOver(plane, points[i]) : 0));
  const pointAt = (t: number) => {
    const planes = plane
      ? [{ normal: plane.normal, offset: plane.offset + first + ((last - first) * t) / length }]
      : [];
    return surface.at(nearestOnSurface(surface, guide(t), seedAt(t), planes));
  };
  const { curve, range } = simplestCurve(pointAt, stops);
  const own = (t: number) => ((t - range[0]) / (range[1] - range[0])) * length;
  const trace = traceOf(surface, curve, evenly(...range, stops.length - 1), (t) => seedAt(own(t)));
  return { edge: { curve, range, ends, tolerance: CONFUSION }, reversed: false, trace };
}

/** Divides the product's edges and faces along the exact parting lines. */
export function imprint(faces: Face[], courses: Course[]): Imprinted {
  const vertices = new Map<Place, Vertex>();
  const divisions = new Map<Edge, [number, Vertex][]>();
  const divide = (edge: Edge, t: number, vertex: Vertex) => cached(divisions, edge, () => []).push([t, vertex]);
  const vertexOf = (place: Place) =>
    cached(vertices, place, () => {
      const vertex = place.vertex ?? vertexAt(place.at);
      if (place.on) divide(place.on.edge, place.on.t, vertex);
      return vertex;
    });

  /** A cut that ends at a pole meets the pole's edge part of the way along. */
  function dividePole({ wires }: Face, vertex: Vertex, uv: Uv) {
    for (const { edge, trace } of wires.flat()) {
      if (edge.curve || edge.ends[0] !== vertex) continue;
      const t = nearestOnCurve(trace, uv, edge.range[0]);
      const margin = (edge.range[1] - edge.range[0]) / 100;
      if (t > edge.range[0] + margin && t < edge.range[1] - margin) divide(edge, t, vertex);
    }
  }

  for (const stretch of courses.flatMap(({ stretches }) => stretches)) {
    const [from, to] = [stretch.from, stretch.to].map(vertexOf);
    if (stretch.kind !== "crossing") continue;
    dividePole(stretch.face, from, stretch.uvs[0]);
    dividePole(stretch.face, to, stretch.uvs[stretch.uvs.length - 1]);
  }
  const pieces = new Map(
    Array.from(divisions, ([edge, inner]) => {
      const marks = [...inner, ...edge.ends.map((end, k) => [edge.range[k], end] as const)].sort(([a], [b]) => a - b);
      return [edge, pairsOf(marks).map(([[a, from], [b, to]]): Edge => ({ ...edge, range: [a, b], ends: [from, to] }))];
    }),
  );
  const piecesOf = (edge: Edge) => (pieces.get(edge) ?? [edge]).map(forwards);

  const cuts = new Map<Face, Coedge[]>();
  const inAir = new Map<Stretch, Way>();
  function waysOf(stretch: Stretch): Way[] {
    const ends: [Vertex, Vertex] = [vertexOf(stretch.from), vertexOf(stretch.to)];
    if (stretch.kind === "edge") {
      const [low, high] = stretch.range.toSorted((a, b) => a - b);
      const ways = piecesOf(stretch.edge).filter(({ edge: { range } }) => range[0] >= low && range[1] <= high);
      return low === stretch.range[0] ? ways : backwards(ways);
    }
    if (stretch.kind === "air")
      return [cached(inAir, stretch, () => forwards(edgeThrough(ends[0], stretch.points, ends[1])))];
    const cut = cutAcross(stretch.face, stretch.uvs, ends, stretch.plane);
    cached(cuts, stretch.face, () => []).push(cut);
    return [forwards(cut.edge)];
  }
  const lines = new Map(
    courses.map(({ run, start, stretches }) => [run, { start: vertexOf(start), ways: stretches.flatMap(waysOf) }]),
  );

  const isNew = new Set(
    [...pieces.values(), ...Array.from(cuts.values(), (own) => own.map(({ edge }) => edge))].flat(),
  );
  const divided = faces.flatMap((face) => {
    if (!cuts.has(face) && !face.wires.flat().some(({ edge }) => pieces.has(edge))) return face;
    const wires = face.wires.map((wire) =>
      wire.flatMap(({ edge, reversed, trace }) =>
        (reversed ? backwards(piecesOf(edge)) : piecesOf(edge)).map((way) => ({ ...way, trace })),
      ),
    );
    const own = cuts.get(face);
    return own ? divideFace({ ...face, wires }, own) : { ...face, wires };
  });
  for (const face of divided) coverGaps(face, (edge) => isNew.has(edge));
  return { faces: divided, lines, inAir };
}
