import { boxOfPoints, type RoundFace, type TrueEdge, type TrueEdges, type Vec3 } from "@toolroom/model";
import { lineOrArc } from "../boundary/fitting.ts";
import { CURVE, SURFACE } from "../boundary/geometry.ts";
import { evenly, lengthsAlong, pairsOf } from "../boundary/interpolation.ts";
import { Outline, pointsAlong, stopsOf } from "../boundary/outline.ts";
import { type Edge, type Face, forwards, pointOn } from "../boundary/topology.ts";

/** Radians. A spline that turns less than this does not tell its radius to a micrometre. */
const LEAST_TURN = 0.5;
/** Across a torus or a ball, which may bulge beyond its edges. */
const ROWS = 8;

/** A conic's or a turned surface's record: its kind, origin, three axes, and then its sizes. */
const partsOf = ([kind, ...numbers]: number[]) => ({
  kind,
  place: { centre: numbers.slice(0, 3) as Vec3, axis: numbers.slice(3, 6) as Vec3 },
  sizes: numbers.slice(12),
});

/** Without the bounds that a record may be wrapped in. */
const untrimmed = (record: number[], trimmed: number, bounds: number): number[] =>
  record[0] === trimmed ? untrimmed(record.slice(bounds + 1), trimmed, bounds) : record;

function circleOf(record: number[], points: Vec3[]): TrueEdge["circle"] {
  const { kind, place, sizes } = partsOf(untrimmed(record, CURVE.trimmed, 2));
  if (kind === CURVE.circle) return { ...place, radius: sizes[0] };
  if (kind === CURVE.ellipse) return { ...place, radius: sizes[1], longer: sizes[0] - sizes[1] };
  // Some systems write every curve as a spline.
  const fitted = lineOrArc(points);
  return fitted && !fitted.curve.straight && fitted.range[1] > LEAST_TURN
    ? circleOf(fitted.curve.record, [])
    : undefined;
}

/** Halving chords leaves a quarter of what they fall short by, which tells the rest (Richardson). */
function lengthOf(edge: Edge): number {
  const [coarse, fine] = [1, 2].map((steps) => {
    const stops = pairsOf(stopsOf(edge)).flatMap((span) => evenly(...span, steps));
    return lengthsAlong(stops.map((t) => pointOn(edge, t))).at(-1) ?? 0;
  });
  return fine + (fine - coarse) / 3;
}

function trueEdge(edge: Edge): TrueEdge | [] {
  if (!edge.curve) return [];
  const points = pointsAlong(forwards(edge));
  const isStraight = lineOrArc(points)?.curve.straight;
  const circle = isStraight ? undefined : circleOf(edge.curve.record, points);
  return { points: isStraight ? [points[0], points[points.length - 1]] : points, length: lengthOf(edge), circle };
}

function sizesOf(kind: number, [radius, other]: number[]): Omit<RoundFace, "box" | "centre" | "axis"> | undefined {
  if (kind === SURFACE.cylinder) return { radius };
  if (kind === SURFACE.cone) return { radius, taper: Math.tan(other) };
  if (kind === SURFACE.sphere) return { radius: 0, tube: radius };
  return kind === SURFACE.torus ? { radius, tube: other } : undefined;
}

function roundFace(face: Face): RoundFace | [] {
  const { kind, place, sizes } = partsOf(untrimmed(face.surface.record, SURFACE.trimmed, 4));
  const round = sizesOf(kind, sizes);
  if (!round) return [];
  const inside = round.tube ? Outline.of(face).samples(ROWS) : [];
  const points = [...face.wires.flat().flatMap(pointsAlong), ...inside.map(({ uv }) => face.surface.at(uv))];
  return { ...place, ...round, box: boxOfPoints(points) };
}

/** A seam, along which a face meets itself, is no edge of the steel. */
export function edgesAmong(faces: Face[]): Omit<TrueEdges, "sag"> {
  const edges = faces.flatMap(({ wires }) => {
    const once = new Set<Edge>();
    for (const { edge } of wires.flat()) if (!once.delete(edge)) once.add(edge);
    return [...once];
  });
  return { edges: [...new Set(edges)].flatMap(trueEdge), rounds: faces.flatMap(roundFace) };
}
