import { distance, normalize, subtract, type Vec3 } from "@toolroom/model";
import { CURVE, type Curve, curveOf, onPlane, planeThrough, type Surface } from "./geometry.ts";

/** mm. The kernel takes points that are nearer for one. */
export const CONFUSION = 1e-7;

export interface Vertex {
  at: Vec3;
  /** mm within which its edges and faces pass it. */
  tolerance: number;
}

export interface Edge {
  /** None where a side of a face shrinks to a point, as at a ball's pole. */
  curve?: Curve;
  range: [number, number];
  ends: [Vertex, Vertex];
  /** mm within which its faces pass it. */
  tolerance: number;
}

/** An edge, and the way in which it is followed. */
export interface Way {
  edge: Edge;
  reversed: boolean;
}

/** One face's use of an edge. In the surface's parameters, the face is on its left. */
export interface Coedge extends Way {
  /** The edge in those parameters, by the edge's own. */
  trace: Curve;
}

export interface Face {
  surface: Surface;
  /** Whether the outside is against the surface's normal. */
  reversed: boolean;
  wires: Coedge[][];
}

export const vertexAt = (at: Vec3): Vertex => ({ at, tolerance: CONFUSION });

export const startOf = ({ edge, reversed }: Way): Vertex => edge.ends[reversed ? 1 : 0];
export const endOf = ({ edge, reversed }: Way): Vertex => edge.ends[reversed ? 0 : 1];

/** The edge's parameter at a share of the way. */
export const parameterAt = ({ edge: { range }, reversed }: Way, share: number): number =>
  range[0] + (range[1] - range[0]) * (reversed ? 1 - share : share);

export const pointOn = ({ curve, ends }: Edge, t: number): Vec3 => curve?.at(t) ?? ends[0].at;

export const forwards = (edge: Edge): Way => ({ edge, reversed: false });
export const turned = <T extends { reversed: boolean }>(item: T): T => ({ ...item, reversed: !item.reversed });
export const backwards = <T extends Way>(ways: T[]): T[] => ways.map(turned).reverse();

export const straightEdge = (from: Vertex, to: Vertex): Edge => ({
  curve: curveOf([CURVE.line, ...from.at, ...normalize(subtract(to.at, from.at))]),
  range: [0, distance(from.at, to.at)],
  ends: [from, to],
  tolerance: CONFUSION,
});

/** Seen from where `normal` points, each loop has the face on its left. */
export function planarFace(origin: Vec3, normal: Vec3, loops: Way[][]): Face {
  const surface = planeThrough(origin, normal);
  const { plane } = surface;
  const coedges = ({ edge, reversed }: Way) =>
    plane && edge.curve ? [{ edge, reversed, trace: onPlane(plane, edge.curve) }] : [];
  return { surface, reversed: false, wires: loops.map((loop) => loop.flatMap(coedges)) };
}

/** The kernel's check looks at 23 even places along an edge. These are those, and the places between. */
const CHECKS = 44;
const MARGIN = 1.05;

/** Widens the tolerances of a face's edges and vertices to its true gaps, and returns the widest gap. */
export function coverGaps({ surface, wires }: Face, isNew: (edge: Edge) => boolean = () => true) {
  let widest = { gap: 0, at: surface.at([0, 0, 0]) };
  const cover = (item: Edge | Vertex, at: Vec3, other: Vec3) => {
    const gap = distance(at, other);
    item.tolerance = Math.max(item.tolerance, gap * MARGIN);
    if (!(gap <= widest.gap)) widest = { gap, at };
  };
  for (const { edge, trace } of wires.flat()) {
    if (!isNew(edge)) continue;
    const checks = surface.plane && trace.straight ? 1 : CHECKS;
    for (let i = 0; i <= checks; i++) {
      const t = parameterAt(forwards(edge), i / checks);
      cover(edge, pointOn(edge, t), surface.at(trace.at(t)));
    }
    edge.ends.forEach((vertex, k) => {
      cover(vertex, vertex.at, pointOn(edge, edge.range[k]));
      cover(vertex, vertex.at, surface.at(trace.at(edge.range[k])));
      vertex.tolerance = Math.max(vertex.tolerance, edge.tolerance);
    });
  }
  return widest;
}

export function cached<K, V>(known: Map<K, V>, key: K, make: () => V): V {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
