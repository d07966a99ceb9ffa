import {
  areaVector,
  cornerPoint,
  distance,
  dot,
  lerp,
  type Mesh,
  nextCorner,
  normalize,
  pointAt,
  subtract,
  toRadians,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { lineOrArc, traceThrough } from "../boundary/fitting.ts";
import { CURVE, type Curve, curveOf, normalOf, onPlane, planeThrough, type Uv } from "../boundary/geometry.ts";
import { evenly, intervalOf, lengthsAlong, polylineThrough } from "../boundary/interpolation.ts";
import { shareAlong } from "../boundary/nearest.ts";
import { splineCurves } from "../boundary/spline-surface.ts";
import {
  backwards,
  CONFUSION,
  type Coedge,
  cached,
  coverGaps,
  type Edge,
  endOf,
  type Face,
  parameterAt,
  straightEdge,
  type Vertex,
  vertexAt,
} from "../boundary/topology.ts";
import { type FlatFace, flatFaces } from "./flats.ts";
import { type Border, borderAlong, footOn, hasPole, idleAt, meetingOf, type Seat } from "./meeting.ts";
import { type Chain, type Region, regionsOf, type Support, triangleOf } from "./regions.ts";

/** mm by which a corner may lie off its flat: a file of text often has only six figures. */
const FLAT = 1e-4;
/** mm by which an edge may miss its faces. */
const FIT = 2e-4;
/** mm. A shorter edge of a curved face is made a point. */
const SHORTEST = 0.003;
/** The cosine of the turn that is a corner between two curved edges. */
const CORNER = Math.cos(toRadians(40));
/** How many times the mesh's tolerance a point may move to where its surfaces meet. */
const REACH = 12;
const SAMPLES = 8;

export const flatsOf = (mesh: Mesh, taken?: (triangle: number) => boolean): FlatFace[] => flatFaces(mesh, FLAT, taken);

const NOWHERE: Uv = [0, 0, 0];

export const flatSupport = (origin: Vec3, normal: Vec3): Support => ({
  surface: planeThrough(origin, normal),
  seedAt: () => NOWHERE,
});

/** An edge, and its trace on each side. */
interface Seam {
  edge: Edge;
  traces: Curve[];
}

/** The side of a face that has shrunk to the vertex between two coedges, if there is one. */
function poleAfter({ surface }: Support, coedge: Coedge, next: Coedge): Coedge[] {
  if (surface.plane) return [];
  const [from, to] = [coedge.trace.at(parameterAt(coedge, 1)), next.trace.at(parameterAt(next, 0))];
  const idle = idleAt(surface, from);
  if (idle < 0 || Math.abs(from[idle] - to[idle]) < 1e-6) return [];
  const edge: Edge = { range: [0, distance(from, to)], ends: [endOf(coedge), endOf(coedge)], tolerance: CONFUSION };
  const [du, dv] = normalize(subtract(to, from));
  return [{ edge, reversed: false, trace: curveOf([CURVE.line, from[0], from[1], du, dv], 2) }];
}

class Boundary {
  private readonly vertices = new Map<number, Vertex>();
  private readonly seams = new Map<Chain, Seam | undefined>();
  /** At each junction, the chains that start or end there, with the place of their first or last edge. */
  private readonly chainsAt = new Map<number, [Chain, number][]>();
  private readonly borders = new Map<Chain, (Border | undefined)[]>();
  readonly regions: Region[];

  constructor(
    private readonly mesh: Mesh,
    private readonly supports: Support[],
    private readonly reach: number,
  ) {
    this.regions = regionsOf(mesh, supports, (from, to, across) => this.breaks(from, to, across));
    const chains = this.regions.flatMap(({ loops }) =>
      loops.flat().flatMap(({ chain, reversed }) => (reversed ? [] : chain)),
    );
    for (const chain of chains) {
      if (!this.isFaceted(chain)) this.borders.set(chain, this.bordersOf(chain));
      for (const end of [0, -1]) cached(this.chainsAt, chain.vertices.at(end) ?? 0, () => []).push([chain, end]);
    }
    const merged = new Map<Vertex, Vertex>();
    const rootOf = (vertex: Vertex): Vertex => (merged.has(vertex) ? rootOf(merged.get(vertex) ?? vertex) : vertex);
    const ends = chains.map(({ vertices }) =>
      [vertices[0], vertices[vertices.length - 1]].map((vertex) => this.vertexAt(vertex)),
    );
    // Junctions that a boolean left side by side on the facets may be one on the true surfaces.
    const isPoint = chains.map((chain, i) => {
      const [from, to] = ends[i].map(rootOf);
      const isShort =
        !this.isFaceted(chain) &&
        distance(from.at, to.at) < SHORTEST &&
        this.pointsOf(chain).every((point) => distance(point, from.at) < reach);
      if (isShort && from !== to) merged.set(to, from);
      return isShort;
    });
    for (const [i, chain] of chains.entries())
      this.seams.set(chain, isPoint[i] ? undefined : this.seamOf(chain, rootOf(ends[i][0]), rootOf(ends[i][1])));
  }

  faceOf({ support, triangles, loops }: Region): Face {
    const { mesh } = this;
    const { surface } = support;
    const agreement = (triangle: number) =>
      dot(
        areaVector(mesh, triangle),
        surface.plane?.z ?? normalOf(surface, support.seedAt(triangle, triangleCentre(mesh, triangle))),
      );
    const reversed = !support.isFacet && triangles.reduce((sum, triangle) => sum + agreement(triangle), 0) < 0;
    const wires = loops.map((loop) => {
      const outside = loop.flatMap(({ chain, reversed }) => {
        const seam = this.seams.get(chain);
        return seam ? { edge: seam.edge, reversed, trace: seam.traces[Number(reversed)] } : [];
      });
      const wire = reversed ? backwards(outside) : outside;
      return wire.flatMap((coedge, i) => [coedge, ...poleAfter(support, coedge, wire[(i + 1) % wire.length])]);
    });
    return { surface, reversed, wires: wires.filter((wire) => wire.length > 0) };
  }

  private supportAt(corner: number): Support {
    return this.supports[triangleOf(corner)];
  }

  /** On each side of one of a chain's edges. */
  private seatsAt(chain: Chain, edge: number, point: Vec3): Seat[] {
    return chain.sides.map((side, k) => {
      const triangle = triangleOf(side.at(edge) ?? 0);
      const support = this.supports[triangle];
      return { support, uv: support.seedAt(triangle, point), border: this.borders.get(chain)?.[k] };
    });
  }

  /** One side's is enough. A patch cannot be carried on past its pole, so its border goes first. */
  private bordersOf(chain: Chain): (Border | undefined)[] {
    const points = this.pointsOf(chain);
    const stops = lengthsAlong(points);
    const [i] = intervalOf(stops, stops[stops.length - 1] / 2);
    const [middle, way] = [lerp(points[i], points[i + 1], 0.5), normalize(subtract(points[i + 1], points[i]))];
    const [left, right] = this.seatsAt(chain, i, middle);
    const [own, other] = [borderAlong(left, right, middle, way), borderAlong(right, left, middle, way)];
    return own && !(other && hasPole(right.support)) ? [own] : [undefined, other];
  }

  private isFaceted({ sides }: Chain): boolean {
    return sides.every(([corner]) => this.supportAt(corner).isFacet);
  }

  private pointsOf({ vertices }: Chain): Vec3[] {
    return vertices.map((vertex) => pointAt(this.mesh.positions, vertex));
  }

  private breaks(from: number, to: number, across: number): boolean {
    const [a, b, c] = [from, to, nextCorner(to)].map((corner) => cornerPoint(this.mesh, corner));
    if (this.supportAt(from).isFacet && this.supportAt(across).isFacet)
      return distance(b, lerp(a, c, shareAlong(a, c, b))) > FLAT / 10;
    return dot(normalize(subtract(b, a)), normalize(subtract(c, b))) < CORNER;
  }

  private vertexAt(number: number): Vertex {
    return cached(this.vertices, number, () => {
      const point = pointAt(this.mesh.positions, number);
      const ends = this.chainsAt.get(number) ?? [];
      if (ends.every(([chain]) => this.isFaceted(chain))) return vertexAt(point);
      return vertexAt(
        meetingOf(
          point,
          ends.flatMap(([chain, edge]) => this.seatsAt(chain, edge, point)),
          this.reach,
        ).at,
      );
    });
  }

  private seamOf(chain: Chain, from: Vertex, to: Vertex): Seam {
    const surfaces = chain.sides.map(([corner]) => this.supportAt(corner).surface);
    const planes = surfaces.flatMap(({ plane }) => plane ?? []);
    if (planes.length === 2) {
      const edge = straightEdge(from, to);
      return { edge, traces: planes.flatMap((plane) => (edge.curve ? onPlane(plane, edge.curve) : [])) };
    }
    // The mesh's edges are a guide, which is bent to end on the true vertices.
    const points = this.pointsOf(chain);
    const stops = lengthsAlong(points);
    const length = stops[stops.length - 1];
    const [polyline, last] = [polylineThrough(stops, points), points[points.length - 1]];
    const guide = (t: number) =>
      subtract(polyline(t), lerp(subtract(points[0], from.at), subtract(last, to.at), t / length));
    const known = new Map<number, Vec3[]>();
    const settled = (t: number): Vec3[] =>
      cached(known, t, () => {
        const end = t <= 0 ? from : t >= length * (1 - 1e-12) ? to : undefined;
        if (end) {
          // Seeded from along the edge, which says from where it reaches a pole.
          const [, ...seeds] = settled(end === from && t <= 0 ? length / 100 : length * 0.99);
          return [end.at, ...surfaces.map((surface, k) => footOn(surface, end.at, seeds[k]))];
        }
        const [i] = intervalOf(stops, t);
        const { at, uvs } = meetingOf(guide(t), this.seatsAt(chain, i, guide(t)), this.reach);
        return [at, ...uvs];
      });

    const sampled = evenly(0, length, Math.max(SAMPLES, Math.min(4 * SAMPLES, points.length)));
    const simple = lineOrArc(
      sampled.map((t) => settled(t)[0]),
      FIT,
    );
    if (simple) {
      const { curve, range } = simple;
      const seeds = (k: number) => (t: number) =>
        polylineThrough(
          sampled,
          sampled.map((s) => settled(s)[k + 1]),
        )((t / range[1]) * length);
      const traces = surfaces.map((surface, k) =>
        surface.plane
          ? onPlane(surface.plane, curve)
          : traceThrough(surface, (t) => footOn(surface, curve.at(t), seeds(k)(t)), evenly(...range, 2)),
      );
      return { edge: { curve, range, ends: [from, to], tolerance: CONFUSION }, traces };
    }
    const gapAt = ([at, ...uvs]: Vec3[]) =>
      Math.max(
        ...surfaces.map((surface, k) =>
          distance(at, surface.at(surface.plane ? footOn(surface, at, NOWHERE) : uvs[k])),
        ),
      );
    const [curve, ...traces] = splineCurves(settled, [0, length], (curves, t) => {
      const found = curves.map(({ at }) => at(t));
      if (distance(found[0], guide(t)) > this.reach && distance(found[0], settled(t)[0]) > this.reach) return true;
      // Where the surfaces themselves do not meet, no finer curve will help.
      return gapAt(found) > FIT && gapAt(found) > FIT + 1.5 * gapAt(settled(t));
    });
    const edge: Edge = { curve, range: [0, length], ends: [from, to], tolerance: CONFUSION };
    return { edge, traces: surfaces.map(({ plane }, k) => (plane ? onPlane(plane, curve) : traces[k])) };
  }
}

/** A face, the support that it lies on, and the widest gap round it in mm. */
export interface RebuiltFace {
  face: Face;
  support: Support;
  triangles: number[];
  gap: number;
}

/**
 * A closed mesh as faces that share their edges. A triangle with a support becomes part of that surface, which it lies
 * within `tolerance` mm of. The others stay as they are, joined into `flats`.
 */
export function facesOfMesh(
  mesh: Mesh,
  curved: (Support | undefined)[],
  flats: FlatFace[],
  tolerance: number,
): RebuiltFace[] {
  const supports: Support[] = [];
  for (const { normal, triangles } of flats) {
    const own = curved[triangles[0]]
      ? undefined
      : { ...flatSupport(cornerPoint(mesh, 3 * triangles[0]), normal), isFacet: true };
    if (own) for (const triangle of triangles) supports[triangle] = own;
  }
  const all = Array.from({ length: mesh.indices.length / 3 }, (_, triangle) => curved[triangle] ?? supports[triangle]);
  const boundary = new Boundary(mesh, all, REACH * tolerance);
  return boundary.regions.flatMap((region) => {
    const face = boundary.faceOf(region);
    return face.wires.length > 0
      ? { face, support: region.support, triangles: region.triangles, gap: coverGaps(face).gap }
      : [];
  });
}
