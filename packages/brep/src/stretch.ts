import {
  add,
  cross,
  distance,
  dot,
  type Frame,
  norm,
  normalize,
  placeDirection,
  placePoint,
  scale,
  type Vec3,
} from "@toolroom/model";
import { splineThrough, traceThrough } from "./boundary/fitting.ts";
import {
  axesAbout,
  axesRecord,
  CURVE,
  type Curve,
  curveOf,
  onPlane,
  RecordReader,
  SURFACE,
  type Surface,
  surfaceOf,
  type Uv,
} from "./boundary/geometry.ts";
import { evenly } from "./boundary/interpolation.ts";
import { stopsOf, uvBox } from "./boundary/outline.ts";
import { splineSurface } from "./boundary/spline-surface.ts";
import { cached, coverGaps, type Edge, type Face, type Vertex } from "./boundary/topology.ts";

/*
 * Shrinkage that differs by axis, for which this build of the kernel has no class. Planes, lines and splines stay
 * what they are, circles become ellipses, and cylinders and cones stay round if their sections do.
 */

/** mm within which a spline stands for a surface that has no stretched form, such as a torus. */
const STRETCHED = 1e-6;
/** The cosine, or the share of a length, below which axes are square or equal. */
const ALIKE = 1e-9;
/** The share of a face's parameters by which such a spline overreaches it. */
const OVERREACH = 0.02;

/** What was at the parameter t is at `rate` t + `shift`. */
interface Timing {
  rate: number;
  shift: number;
}

const UNCHANGED: Timing = { rate: 1, shift: 0 };

const untrimmed = (record: number[], trimmed: number, bounds: number): number[] =>
  record[0] === trimmed ? untrimmed(record.slice(1 + bounds), trimmed, bounds) : record;

const vectorIn = (record: number[], place: number) => record.slice(1 + 3 * place, 4 + 3 * place) as Vec3;

/** The origin and axes that start a record, stretched. */
function axesIn(record: number[], frame: Frame): Frame {
  const [z, x, y] = [1, 2, 3].map((place) => placeDirection(frame, vectorIn(record, place)));
  return { origin: placePoint(frame, vectorIn(record, 0)), x, y, z };
}

const areSquare = (a: Vec3, b: Vec3) => Math.abs(dot(a, b)) <= ALIKE * norm(a) * norm(b);
/** Whether two axes are square to each other and equally long, so that a circle on them stays one. */
export const areRound = (a: Vec3, b: Vec3) => areSquare(a, b) && Math.abs(norm(a) - norm(b)) <= ALIKE * norm(a);

/** centre + a cos t + b sin t, by its principal axes. */
function ellipse(centre: Vec3, a: Vec3, b: Vec3): Timing & { record: number[] } {
  const isCircle = areRound(a, b);
  const turn = isCircle ? 0 : Math.atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
  const [major, minor] = [turn, turn + Math.PI / 2].map((t) => add(scale(a, Math.cos(t)), scale(b, Math.sin(t))));
  const axes = axesRecord(axesAbout(centre, normalize(cross(a, b)), major));
  const record = isCircle ? [CURVE.circle, ...axes, norm(a)] : [CURVE.ellipse, ...axes, norm(major), norm(minor)];
  return { record, rate: 1, shift: -turn };
}

/** Gives nothing for a kind of curve that has no stretched form. */
function stretchedCurve(whole: number[], frame: Frame): (Timing & { record: number[] }) | undefined {
  const record = untrimmed(whole, CURVE.trimmed, 2);
  const [kind] = record;
  if (kind === CURVE.bezier || kind === CURVE.spline)
    return { record: new RecordReader(record, 0, 3, frame).curve().record, ...UNCHANGED };
  if (kind === CURVE.line) {
    const way = placeDirection(frame, vectorIn(record, 1));
    return { record: [kind, ...placePoint(frame, vectorIn(record, 0)), ...normalize(way)], rate: norm(way), shift: 0 };
  }
  if (kind !== CURVE.circle && kind !== CURVE.ellipse) return undefined;
  const { origin, x, y } = axesIn(record, frame);
  const [major, minor = major] = record.slice(13);
  return ellipse(origin, scale(x, major), scale(y, minor));
}

/** Its new record, and the timing of each parameter. Nothing for a kind of surface that has no stretched form. */
function stretchedSurface(whole: number[], frame: Frame): { record: number[]; u: Timing; v: Timing } | undefined {
  const record = untrimmed(whole, SURFACE.trimmed, 4);
  const [kind] = record;
  const extruded = (curve: ReturnType<typeof stretchedCurve>, way: Vec3) =>
    curve && {
      record: [SURFACE.extrusion, ...normalize(way), ...curve.record],
      u: curve,
      v: { rate: norm(way), shift: 0 },
    };
  if (kind === SURFACE.bezier || kind === SURFACE.spline)
    return { record: new RecordReader(record, 0, 3, frame).surface().record, u: UNCHANGED, v: UNCHANGED };
  if (kind === SURFACE.extrusion)
    return extruded(stretchedCurve(record.slice(4), frame), placeDirection(frame, vectorIn(record, 0)));
  if (kind !== SURFACE.cylinder && kind !== SURFACE.cone) return undefined;

  const { origin, x, y, z } = axesIn(record, frame);
  const [radius, angle = 0] = record.slice(13);
  if (!(areRound(x, y) && areSquare(x, z) && areSquare(y, z)))
    return kind === SURFACE.cone ? undefined : extruded(ellipse(origin, scale(x, radius), scale(y, radius)), z);
  const axes = axesRecord({ origin, x: normalize(x), y: normalize(y), z: normalize(z) });
  const [out, up] = [norm(x) * Math.sin(angle), norm(z) * Math.cos(angle)];
  return {
    record: [kind, ...axes, radius * norm(x), ...(kind === SURFACE.cone ? [Math.atan2(out, up)] : [])],
    u: UNCHANGED,
    v: { rate: Math.hypot(out, up), shift: 0 },
  };
}

/** The parameters that a face takes up, and a little more wherever that neither closes it nor passes a pole. */
function extentOf({ surface, wires }: Face): [us: number[], vs: number[]] {
  const coedges = wires.flat();
  const [low, high] = uvBox(coedges);
  const poles = coedges.filter(({ edge }) => !edge.curve).map(({ edge, trace }) => trace.at(edge.range[0]));
  const [us, vs] = [0, 1].map((k) => {
    const span = high[k] - low[k];
    const middle = scale(add(low, high), 0.5);
    const [first, last] = [low, high].map((end) => surface.at(middle.with(k, end[k]) as Uv));
    const isClosed = distance(first, last) < 4 * OVERREACH * distance(first, surface.at(middle));
    const reach = (end: Uv) =>
      isClosed || (k === 1 && poles.some((pole) => Math.abs(pole[k] - end[k]) < OVERREACH * span))
        ? 0
        : OVERREACH * span;
    return [low[k] - reach(low), high[k] + reach(high)];
  });
  return [us, vs];
}

/** The same faces in a frame whose axes may be of any lengths. */
export function stretchFaces(faces: Face[], frame: Frame): Face[] {
  const most = Math.max(norm(frame.x), norm(frame.y), norm(frame.z));
  const vertices = new Map<Vertex, Vertex>();
  const edges = new Map<Edge, { edge: Edge; timing: Timing }>();
  const timed = ({ rate, shift }: Timing, t: number) => rate * t + shift;
  const vertexOf = (old: Vertex) =>
    cached(vertices, old, () => ({ at: placePoint(frame, old.at), tolerance: most * old.tolerance }));

  function edgeOf(old: Edge) {
    const { curve: was, range, ends, tolerance } = old;
    const found = was && stretchedCurve(was.record, frame);
    const timing = found ?? UNCHANGED;
    const fitted = (curve: Curve) => splineThrough((t) => placePoint(frame, curve.at(t)), stopsOf(old), 3);
    const edge: Edge = {
      curve: found ? curveOf(found.record) : was && fitted(was),
      range: [timed(timing, range[0]), timed(timing, range[1])],
      ends: [vertexOf(ends[0]), vertexOf(ends[1])],
      tolerance: most * tolerance,
    };
    return { edge, timing };
  }

  function surfaceFor(face: Face): { surface: Surface; u: Timing; v: Timing } {
    const { plane, record, at } = face.surface;
    if (plane) {
      const [x, y] = [plane.x, plane.y].map((axis) => placeDirection(frame, axis));
      const axes = axesAbout(placePoint(frame, plane.origin), normalize(cross(x, y)), x);
      return { surface: surfaceOf([SURFACE.plane, ...axesRecord(axes)]), u: UNCHANGED, v: UNCHANGED };
    }
    const found = stretchedSurface(record, frame);
    if (found) return { ...found, surface: surfaceOf(found.record) };
    const surface = splineSurface((uv) => placePoint(frame, at(uv)), ...extentOf(face), STRETCHED);
    return { surface, u: UNCHANGED, v: UNCHANGED };
  }

  return faces.map((face) => {
    const { surface, u, v } = surfaceFor(face);
    const wires = face.wires.map((wire) =>
      wire.map(({ edge: old, reversed, trace }) => {
        const { edge, timing } = cached(edges, old, () => edgeOf(old));
        if (surface.plane && edge.curve) return { edge, reversed, trace: onPlane(surface.plane, edge.curve) };
        if ([u, v, timing].every(({ rate, shift }) => rate === 1 && shift === 0)) return { edge, reversed, trace };
        const uvAt = (t: number): Uv => {
          const [s, r] = trace.at((t - timing.shift) / timing.rate);
          return [timed(u, s), timed(v, r), 0];
        };
        return { edge, reversed, trace: traceThrough(surface, uvAt, evenly(...edge.range, 4)) };
      }),
    );
    const stretched = { surface, reversed: face.reversed, wires };
    coverGaps(stretched);
    return stretched;
  });
}
