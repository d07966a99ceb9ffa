import { type Box, boxesOverlap, distance, lerp, unionBox, type Vec3 } from "@toolroom/model";
import type { Uv } from "../boundary/geometry.ts";
import { pairsOf } from "../boundary/interpolation.ts";
import { heightOver, nearestOnCurve, nearestOnSurface, type Plane, rootOf, shareAlong } from "../boundary/nearest.ts";
import { Outline, SAG, stopsOf } from "../boundary/outline.ts";
import { type Coedge, cached, type Edge, type Face, pointOn, type Vertex } from "../boundary/topology.ts";
import { boxAround, type Leg, REACH } from "./leg.ts";

/** mm. No edge is divided nearer than this to its end, or to another division. */
const LEAST_EDGE = 0.003;
/** mm. An edge that keeps this near to a plane lies in it, and does not cross it. */
const IN_PLANE = 1e-4;
/** Rise over length of a drop, and the millimetres from its ends at which a face is looked for. */
const UPRIGHT = 0.999;
const BRINKS = [0.15, 0.3, 0.45];

/** Somewhere that the exact parting line might pass: a vertex of the product, or a point of an edge, of a face or of the air. */
export interface Place {
  at: Vec3;
  vertex?: Vertex;
  on?: { edge: Edge; t: number };
  /** Where it is on each face that it touches. On a seam or at a pole, that is in several places. */
  touches: { face: Face; uv: Uv; pole?: boolean }[];
}

export interface ProductEdge {
  edge: Edge;
  uses: { face: Face; coedge: Coedge }[];
  stops: number[];
  points: Vec3[];
  box: Box;
}

/** Finds places on the product. */
export class Places {
  readonly edges = new Map<Edge, ProductEdge>();
  private readonly ofVertices = new Map<Vertex, Place>();
  private readonly onEdges = new Map<Edge, Place[]>();
  private readonly corners: Place[] = [];
  private readonly outlines = new Map<Face, Outline>();
  private readonly spreads = new Map<Face, { box: Box; seeds: { uv: Uv; at: Vec3 }[] }>();

  constructor(readonly faces: Face[]) {
    for (const face of faces)
      for (const coedge of face.wires.flat()) {
        const { edge, trace } = coedge;
        const stops = stopsOf(edge);
        for (const [k, vertex] of edge.ends.entries())
          for (const t of edge.curve ? [edge.range[k]] : stops)
            this.ofVertex(vertex).touches.push({ face, uv: trace.at(t), pole: !edge.curve });
        if (!edge.curve) continue;
        const { uses } = cached(this.edges, edge, (): ProductEdge => {
          const points = stops.map((t) => pointOn(edge, t));
          return { edge, uses: [], stops, points, box: boxAround(points, SAG) };
        });
        uses.push({ face, coedge });
      }
  }

  ofVertex(vertex: Vertex): Place {
    return cached(this.ofVertices, vertex, () => ({ at: vertex.at, vertex, touches: [] }));
  }

  outlineOf(face: Face): Outline {
    return cached(this.outlines, face, () => Outline.of(face));
  }

  isBesideEdge({ wires }: Face, at: Vec3, within: number): boolean {
    const box = boxAround([at], within);
    return wires.flat().some(({ edge }) => {
      const near = this.edges.get(edge);
      return near && boxesOverlap(near.box, box) && distance(pointOn(edge, this.nearestOn(near, at, [])), at) < within;
    });
  }

  edgesIn(box: Box): ProductEdge[] {
    return [...this.edges.values()].filter((edge) => boxesOverlap(edge.box, box));
  }

  /** The vertices beside a leg, and where edges cross its parting face, or join or leave the leg. */
  beside(leg: Leg, edges: ProductEdge[]): Place[] {
    const found = edges.flatMap((edge) => [
      ...edge.edge.ends.map((vertex) => this.ofVertex(vertex)),
      ...this.crossings(edge, leg.plane ? [{ box: leg.box, plane: leg.plane }] : leg.chords),
      ...(leg.plane ? [] : this.partings(edge, leg)),
    ]);
    const kinks = leg.kinks
      .map((i) => leg.points[i])
      .filter((kink) => found.every(({ at }) => distance(at, kink) > SAG))
      .flatMap((kink) => this.around(kink, leg.plane ? [leg.plane] : []));
    return [...new Set([...found, ...kinks, ...this.brinks(leg)])].filter(({ at }) => leg.locate(at));
  }

  /** Places within reach of `target`, as near as each vertex, edge or face comes to lying in all of `planes`, and the air there. */
  around(target: Vec3, planes: Plane[]): Place[] {
    const box = boxAround([target], REACH);
    const onEdges = this.edgesIn(box).flatMap((edge) => [
      ...edge.edge.ends.map((vertex) => this.ofVertex(vertex)),
      ...[planes, []].map((wanted) => this.onEdge(edge, this.nearestOn(edge, target, wanted))),
    ]);
    const inFaces = this.faces.flatMap((face): Place[] => {
      const { box: own, seeds } = this.spreadOf(face);
      if (!boxesOverlap(own, box)) return [];
      const nearest = seeds.toSorted((a, b) => distance(a.at, target) - distance(b.at, target));
      for (const seed of nearest.slice(0, face.surface.plane ? 1 : 3)) {
        const found = [planes, []].flatMap((wanted) => {
          const uv = nearestOnSurface(face.surface, target, seed.uv, wanted);
          const at = face.surface.at(uv);
          return distance(at, target) < REACH && this.outlineOf(face).contains(uv)
            ? { at, touches: [{ face, uv }] }
            : [];
        });
        if (found.length > 0) return found;
      }
      return [];
    });
    const clear = inFaces.filter(({ at }) => onEdges.every((other) => distance(other.at, at) > LEAST_EDGE));
    const found = [...new Set([...onEdges, ...clear])].filter(({ at }) => distance(at, target) < REACH);
    // Two corners that are all but one should be able to be one.
    const earlier = this.corners.filter(({ at }) => distance(at, target) < REACH / 2);
    this.corners.push(...found);
    return [...new Set([...found, ...earlier]), { at: target, touches: [] }];
  }

  private onEdge({ edge, uses }: ProductEdge, t: number): Place {
    const at = pointOn(edge, t);
    const known = cached(this.onEdges, edge, () => edge.ends.map((vertex) => this.ofVertex(vertex)));
    const same = known.find((place) => distance(place.at, at) < Math.max(LEAST_EDGE, place.vertex?.tolerance ?? 0));
    if (same) return same;
    const place = { at, on: { edge, t }, touches: uses.map(({ face, coedge }) => ({ face, uv: coedge.trace.at(t) })) };
    known.push(place);
    return place;
  }

  private nearestOn({ edge, stops, points }: ProductEdge, target: Vec3, planes: Plane[]): number {
    let [least, seed] = [Infinity, stops[0]];
    pairsOf(points).forEach(([a, b], i) => {
      const share = shareAlong(a, b, target);
      const far = distance(lerp(a, b, share), target);
      if (far < least) [least, seed] = [far, stops[i] + share * (stops[i + 1] - stops[i])];
    });
    const t = least > REACH ? seed : nearestOnCurve({ at: (t) => pointOn(edge, t) }, target, seed, planes);
    return Math.min(edge.range[1], Math.max(edge.range[0], t));
  }

  private crossings(edge: ProductEdge, sheets: Leg["chords"]): Place[] {
    const near = sheets.filter(({ box }) => boxesOverlap(box, edge.box));
    return pairsOf(edge.points).flatMap((ends, i) =>
      near.flatMap(({ box, plane }) => {
        const [a, b] = ends.map((at) => heightOver(plane, at));
        if (a > 0 === b > 0 || Math.abs(a - b) < IN_PLANE || !boxesOverlap(box, boxAround(ends, SAG))) return [];
        return this.onEdge(
          edge,
          rootOf((t) => heightOver(plane, pointOn(edge.edge, t)), edge.stops[i], edge.stops[i + 1]),
        );
      }),
    );
  }

  /** Where the line drops off a rounded face from just past its widest, it keeps to that face for a little way. */
  private brinks({ points }: Leg): Place[] {
    const targets = pairsOf(points).flatMap(([a, b]) => {
      const length = distance(a, b);
      if (length < 1 || Math.abs(a[2] - b[2]) < UPRIGHT * length) return [];
      return BRINKS.flatMap((way) => [lerp(a, b, way / length), lerp(b, a, way / length)]);
    });
    return targets.flatMap((target) =>
      this.around(target, []).filter(({ at, touches }) => touches.length === 1 && distance(at, target) < 2 * SAG),
    );
  }

  /** A silhouette runs on to an edge and off it again without crossing it. */
  private partings(edge: ProductEdge, { points }: Leg): Place[] {
    const nearest = points.map((at) => {
      if (!boxesOverlap(boxAround([at], LEAST_EDGE), edge.box)) return undefined;
      const t = this.nearestOn(edge, at, []);
      return distance(pointOn(edge.edge, t), at) < 2 * SAG ? t : undefined;
    });
    return nearest.flatMap((t, i) =>
      t !== undefined && (nearest[i - 1] === undefined || nearest[i + 1] === undefined) ? this.onEdge(edge, t) : [],
    );
  }

  /** Points all over a face, and a box that is sure to hold it. */
  private spreadOf(face: Face) {
    return cached(this.spreads, face, () => {
      const { surface, wires } = face;
      const box = unionBox(wires.flat().flatMap(({ edge }) => this.edges.get(edge)?.box ?? []));
      if (surface.plane) return { box, seeds: [{ uv: [0, 0, 0] as Uv, at: surface.plane.origin }] };
      const seeds = this.outlineOf(face)
        .samples(5)
        .map(({ uv }) => ({ uv, at: surface.at(uv) }));
      const { min, max } = unionBox([box, boxAround(seeds.map(({ at }) => at))]);
      return { box: boxAround([min, max], distance(min, max) / 8), seeds };
    });
  }
}
