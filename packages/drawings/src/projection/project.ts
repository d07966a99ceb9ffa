import { createHash } from "node:crypto";
import { meshBox } from "@toolroom/geometry";
import {
  type Curve,
  compose,
  type Frame,
  type Look,
  type Point2,
  placeDirection,
  placePoint,
  pointAt,
} from "@toolroom/model";
import { resultKind, threadCache } from "@toolroom/model/cache";
import { type Span, without } from "../plane.ts";
import { type Round, recoverArcs, type Segment } from "./arcs.ts";
import { edgesOf } from "./edges.ts";
import { joinLines } from "./lines.ts";
import { axisOf, VIEW_FRAMES } from "./looks.ts";
import { Occluder } from "./occluder.ts";
import { type Solid, seenIn } from "./solids.ts";
import { type Spot, spotIn, spotOn } from "./spots.ts";
import { type PlaneCircle, trueCircles } from "./true-circles.ts";
import { areaOf, EDGE_ON, type Turned, turned } from "./turned.ts";

export interface Sight {
  look: Look;
  solids: Solid[];
  /** Where the section's plane lies along the model's axis that points at the viewer. */
  cutAt?: number;
  hiddenLines?: boolean;
}

/** In millimetres of the model. Solids are named by their place in the sight. */
export interface Projection {
  visible: Curve[];
  hidden: Curve[];
  cuts: { solid: number; loops: Point2[][] }[];
  /** A point where each solid shows, if it does. */
  spots: Map<number, Spot>;
}

/** mm */
const SHORTEST = 2e-3;

function occluderOf(all: Turned[]): Occluder {
  const triangles: number[] = [];
  for (const { mesh, points, faces } of all)
    for (let i = 0; i < faces.length; i++) {
      const [a, b, c] = [mesh.indices[i * 3] * 3, mesh.indices[i * 3 + 1] * 3, mesh.indices[i * 3 + 2] * 3];
      if (!faces[i] || areaOf(points, a, b, c) < 1e-7) continue;
      for (const at of [a, b, c]) triangles.push(points[at], points[at + 1], points[at + 2]);
    }
  return new Occluder(triangles);
}

type CircleFinder = ReturnType<typeof trueCircles>;

/** Creases and silhouettes, parted into what shows and what does not, with the true circles that some stand for. */
function segmentsOf(all: Turned[], occluder: Occluder, withHidden: boolean, finders: (CircleFinder | undefined)[]) {
  const [visible, hidden]: Segment[][] = [[], []];
  const circles = new Map<Segment, PlaneCircle>();
  for (const [nth, { mesh, points: p, faces, frame, loops }] of all.entries()) {
    const { bent, isCrease, normals } = edgesOf(mesh);
    const top = loops ? meshBox(mesh).max[2] - 1e-4 : Infinity;
    const isAway = (face: number) =>
      normals[face * 3] * frame.x[2] + normals[face * 3 + 1] * frame.y[2] + normals[face * 3 + 2] * frame.z[2] <
      -EDGE_ON;
    for (let i = 0; i < isCrease.length; i++) {
      const [left, right] = [bent[i * 4 + 2], bent[i * 4 + 3]];
      const [a, b] = [bent[i * 4] * 3, bent[i * 4 + 1] * 3];
      // A cut face has its outline, however flat the angle at which it meets a wall.
      const isCut = p[a + 2] >= top && p[b + 2] >= top;
      if (!isCrease[i] && !isCut && faces[left] === faces[right]) continue;
      if (!withHidden && isAway(left) && isAway(right)) continue;
      const [dx, dy] = [p[b] - p[a], p[b + 1] - p[a + 1]];
      const least = SHORTEST / Math.sqrt(dx * dx + dy * dy);
      if (least >= 1) continue;
      const covered = occluder.hidden(p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2]);
      const along = (span: Span) => {
        const segment = span.map((t): Point2 => [p[a] + t * dx, p[a + 1] + t * dy]) as Segment;
        const circle = finders[nth]?.(pointAt(p, a / 3), pointAt(p, b / 3));
        if (circle) circles.set(segment, circle);
        return segment;
      };
      for (const span of without([[0, 1]], covered, least)) visible.push(along(span));
      if (withHidden) for (const span of covered) if (span[1] - span[0] > least) hidden.push(along(span));
    }
  }
  return { segments: [visible, hidden], circles };
}

function roundsOf(view: Frame, solids: Solid[]): Round[] {
  const rounds = new Map<string, Round>();
  for (const { frame, axes } of solids) {
    const placing = compose(view, frame);
    for (const { through, along, radii, sag } of axes) {
      if (Math.abs(placeDirection(placing, along)[2]) < 1 - 1e-9 || radii.length === 0) continue;
      const [x, y] = placePoint(placing, through).map((mm) => Math.round(mm * 1e4) / 1e4 + 0);
      const round: Round = rounds.get(`${x} ${y}`) ?? { centre: [x, y], radii: [], sags: new Map() };
      if (sag) round.sags.set(radii[0], sag);
      round.radii.push(...radii.filter((radius) => round.radii.every((other) => Math.abs(other - radius) > 1e-6)));
      rounds.set(`${x} ${y}`, round);
    }
  }
  return [...rounds.values()];
}

function projected({ look, solids, cutAt, hiddenLines = false }: Sight): Projection {
  const view = VIEW_FRAMES[look];
  const level = cutAt === undefined ? undefined : cutAt * (axisOf(look, 2)?.sense ?? 1);
  const all = seenIn(view, solids, level).map(turned);
  const occluder = occluderOf(all);
  const finders = all.map(({ solid: { edges, frame } }) => edges && trueCircles(edges, compose(view, frame), level));
  const { segments, circles } = segmentsOf(all, occluder, hiddenLines, finders);
  const groups = recoverArcs(segments, roundsOf(view, solids), circles);
  const lines = joinLines(groups.map(({ rest }) => rest));
  const [visible, hidden] = groups.map(({ arcs }, i) => [...lines[i], ...arcs]);
  const places = new Map(solids.map((solid, i) => [solid, i]));
  const projection: Projection = { visible, hidden, cuts: [], spots: new Map() };
  for (const seen of all) {
    const [solid, { loops = [] }] = [places.get(seen.solid) ?? 0, seen];
    if (loops.length > 0) projection.cuts.push({ solid, loops });
    const spot = loops.length > 0 ? spotIn(loops) : spotOn(seen, occluder);
    if (spot) projection.spots.set(solid, spot);
  }
  return projection;
}

const PROJECTIONS = resultKind<Projection>();

/** The lines of a view, with those that steel hides set apart. It is kept, so an edit redraws only what it changes. */
export function project(sight: Sight): Projection {
  const { look, cutAt, hiddenLines = false, solids } = sight;
  const inputs = [
    look,
    cutAt,
    hiddenLines,
    solids.map(({ hash, frame, axes, edges }) => [hash, frame, axes.length, !edges]),
  ];
  const key = createHash("sha256").update(JSON.stringify(inputs)).digest("base64");
  return threadCache.get(PROJECTIONS, key, () => projected(sight));
}
