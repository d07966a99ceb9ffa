import { distance, lerp, subtract, type Vec3 } from "@toolroom/model";
import type { Surface, Uv } from "./geometry.ts";
import { areaVectorOf, evenly, lengthsAlong, pairsOf } from "./interpolation.ts";
import { rootOf, shareAlong } from "./nearest.ts";
import {
  type Coedge,
  type Edge,
  endOf,
  type Face,
  parameterAt,
  pointOn,
  startOf,
  turned,
  type Way,
} from "./topology.ts";

/** mm between an edge and the chords that stand for it. */
export const SAG = 0.005;

const STOPS = new WeakMap<Edge, number[]>();

/** Ascending parameters, between which an edge is within `SAG` of straight. */
export function stopsOf(edge: Edge): number[] {
  const refine = ([a, b]: [number, number], depth = 0): number[] => {
    const middle = (a + b) / 2;
    const [p, q, r] = [a, middle, b].map((t) => pointOn(edge, t));
    if (depth > 8 || distance(q, lerp(p, r, shareAlong(p, r, q))) <= SAG) return [b];
    return [...refine([a, middle], depth + 1), ...refine([middle, b], depth + 1)];
  };
  const stops =
    STOPS.get(edge) ??
    (edge.curve?.straight
      ? edge.range
      : [edge.range[0], ...pairsOf(evenly(...edge.range, 6)).flatMap((span) => refine(span))]);
  STOPS.set(edge, stops);
  return stops;
}

export const stopsAlong = ({ edge, reversed }: Way): number[] =>
  reversed ? stopsOf(edge).toReversed() : stopsOf(edge);
export const pointsAlong = (way: Way): Vec3[] => stopsAlong(way).map((t) => pointOn(way.edge, t));
export const lengthOf = (edge: Edge): number => lengthsAlong(pointsAlong({ edge, reversed: false })).at(-1) ?? 0;

const uvAt = (coedge: Coedge, share: number) => coedge.trace.at(parameterAt(coedge, share));
const uvsAlong = (coedge: Coedge) => stopsAlong(coedge).map(coedge.trace.at);

export function uvBox(coedges: Coedge[]): [Uv, Uv] {
  const uvs = coedges.flatMap(uvsAlong);
  const bound = (pick: typeof Math.min) => uvs.reduce((a, b): Uv => [pick(a[0], b[0]), pick(a[1], b[1]), 0]);
  return [bound(Math.min), bound(Math.max)];
}

/** mm. Edges that leave a vertex side by side have parted by then. */
const LOOK = 0.3;

/** Of the ways on from `arriving`, the one that turns furthest to the left. */
function leftmost(arriving: Coedge, choices: Coedge[]): Coedge {
  const back = turned(arriving);
  const lengths = [back, ...choices].map(({ edge }) => (edge.curve ? lengthOf(edge) : LOOK));
  const reach = Math.min(LOOK, ...lengths.map((length) => length / 3));
  const [behind, ...bearings] = [back, ...choices].map((coedge, i) => {
    const [u, v] = subtract(uvAt(coedge, reach / lengths[i]), uvAt(coedge, 0));
    return Math.atan2(v, u);
  });
  const sweeps = bearings.map((bearing) => (behind - bearing + 2 * Math.PI - 1e-9) % (2 * Math.PI));
  return choices[sweeps.indexOf(Math.min(...sweeps))];
}

/** Chains coedges into the loops that have a face on their left. */
export function loopsOf(surface: Surface, coedges: Coedge[]): Coedge[][] {
  const leaving = new Map(coedges.map((coedge) => [startOf(coedge), [] as Coedge[]]));
  for (const coedge of coedges) leaving.get(startOf(coedge))?.push(coedge);
  const [low, high] = uvBox(coedges);
  function following(arriving: Coedge): Coedge | undefined {
    const all = leaving.get(endOf(arriving)) ?? [];
    if (all.length < 2) return all[0];
    // A vertex on a seam or at a pole is in several places of the parameters.
    const end = uvAt(arriving, 1);
    const gaps = all.map((next) =>
      Math.max(...[0, 1].map((k) => Math.abs(uvAt(next, 0)[k] - end[k]) / (high[k] - low[k]))),
    );
    const slack = surface.plane ? Infinity : all.some(({ edge }) => !edge.curve) ? 0.01 : 0.25;
    const here = all.filter((_, i) => gaps[i] <= Math.min(...gaps) + slack);
    return here.length > 1 ? leftmost(arriving, here) : here[0];
  }
  const loops: Coedge[][] = [];
  const remaining = new Set(coedges);
  for (const first of remaining) {
    const loop: Coedge[] = [];
    for (let next: Coedge | undefined = first; next && remaining.delete(next); next = following(next)) loop.push(next);
    loops.push(loop);
  }
  return loops;
}

/** The part of a surface's parameters within some loops. */
export class Outline {
  private readonly polygons: { uv: Uv; coedge: Coedge; from: number; to: number }[][];

  constructor(readonly loops: Coedge[][]) {
    this.polygons = loops.map((loop) =>
      loop.flatMap((coedge) =>
        pairsOf(stopsAlong(coedge)).map(([from, to]) => ({ uv: coedge.trace.at(from), coedge, from, to })),
      ),
    );
  }

  static of({ surface, wires }: Face): Outline {
    return new Outline(wires.flatMap((wire) => loopsOf(surface, wire)));
  }

  /** Negative for a hole. */
  get area(): number {
    return this.polygons.reduce((sum, sides) => sum + areaVectorOf(sides.map(({ uv }) => uv))[2] / 2, 0);
  }

  /** U, ascending, wherever the loops cross a line of constant V. */
  crossings(v: number): number[] {
    const found: number[] = [];
    for (const sides of this.polygons)
      sides.forEach(({ uv, coedge: { trace }, from, to }, i) => {
        if (uv[1] > v !== sides[(i + 1) % sides.length].uv[1] > v)
          found.push(trace.at(rootOf((t) => trace.at(t)[1] - v, from, to))[0]);
      });
    return found.sort((a, b) => a - b);
  }

  contains([u, v]: Uv): boolean {
    return this.crossings(v).filter((crossing) => crossing > u).length % 2 === 1;
  }

  /** Places spread over the inside, each with the area of the parameters that it stands for. */
  samples(rows: number): { uv: Uv; area: number }[] {
    const [low, high] = uvBox(this.loops.flat());
    const pitch = (high[1] - low[1]) / rows;
    const middles = (from: number, to: number) => pairsOf(evenly(from, to, rows)).map(([a, b]) => (a + b) / 2);
    return middles(low[1], high[1]).flatMap((v) =>
      pairsOf(this.crossings(v)).flatMap(([from, to], i) =>
        i % 2 ? [] : middles(from, to).map((u) => ({ uv: [u, v, 0] as Uv, area: (pitch * (to - from)) / rows })),
      ),
    );
  }
}

/** The faces into which `cuts` divide a face. Each cut runs between vertices of the face, or of other cuts. */
export function divideFace(face: Face, cuts: Coedge[]): Face[] {
  const loops = loopsOf(face.surface, [...face.wires.flat(), ...cuts, ...cuts.map(turned)]);
  const outlines = loops.map((loop) => ({ loop, outline: new Outline([loop]), holes: [] as Coedge[][] }));
  const outers = outlines.filter(({ outline }) => outline.area > 0).sort((a, b) => a.outline.area - b.outline.area);
  for (const { loop, outline } of outlines) {
    if (outline.area > 0) continue;
    const around = outers.find(
      (outer) => !outer.loop.some(({ edge }) => edge === loop[0].edge) && outer.outline.contains(uvAt(loop[0], 0.5)),
    );
    (around ?? outers.at(-1))?.holes.push(loop);
  }
  return outers.map(({ loop, holes }) => ({ ...face, wires: [loop, ...holes] }));
}
