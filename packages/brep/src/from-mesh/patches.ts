import {
  add,
  areaVector,
  type Box,
  cornerPoint,
  cross,
  DisjointSets,
  distance,
  dot,
  lerp,
  localPoint,
  type Mesh,
  norm,
  normalize,
  scale,
  subtract,
  triangleCentre,
  twinFinder,
  type Vec3,
} from "@toolroom/model";
import { lineOrArc } from "../boundary/fitting.ts";
import { axesAbout, axesRecord, CURVE, normalOf, SURFACE, surfaceOf, type Uv } from "../boundary/geometry.ts";
import { evenly, meanOf } from "../boundary/interpolation.ts";
import { nearestOnSurface } from "../boundary/nearest.ts";
import { splineSurface } from "../boundary/spline-surface.ts";
import { cached } from "../boundary/topology.ts";
import { flatSupport } from "./faces.ts";
import { footOn } from "./meeting.ts";
import { type Support, triangleOf } from "./regions.ts";

/** Smooth over the unit square. */
export interface SmoothPatch {
  at(u: number, v: number): Vec3;
}

/** mm within which a plane, a cone or a spline stands for a patch. */
const TRUE = 1e-4;
const SAMPLES = evenly(0, 1, 8);
/** The step over which a patch's bend is carried on past its border, and how far a spline overreaches its faces. */
const BEYOND = 0.01;
/** The cosine within which a triangle faces as its patch does. */
const FACING = 0.8;
/** mm that a face may reach past its patch, as the inside of a wall does at a mitre. */
const OVERREACH = 15;

/** mm² */
const SPECK = 0.1;

/** Past 0 and 1, it keeps the slope and the bend that it has there. */
const carriedOn = (at: (t: number) => Vec3, t: number): Vec3 => {
  if (t >= 0 && t <= 1) return at(t);
  const [end, step] = t < 0 ? [0, BEYOND / 10] : [1, -BEYOND / 10];
  const [a, b, c] = [0, 1, 2].map((k) => at(end + k * step));
  const s = (t - end) / step;
  return add(lerp(a, b, s), scale(add(subtract(a, b), subtract(c, b)), (s * (s - 1)) / 2));
};

/** A patch, or a half of one that is closed on itself. */
class Sheet {
  readonly samples: { uv: Uv; at: Vec3 }[];
  readonly box: Box;
  readonly triangles: number[] = [];

  private constructor(private readonly patch: SmoothPatch) {
    this.samples = SAMPLES.flatMap((u) => SAMPLES.map((v) => ({ uv: [u, v, 0] as Uv, at: patch.at(u, v) })));
    const extreme = (pick: typeof Math.min) =>
      [0, 1, 2].map((k) => pick(...this.samples.map(({ at }) => at[k]))) as Vec3;
    this.box = { min: extreme(Math.min), max: extreme(Math.max) };
  }

  static of(patch: SmoothPatch): Sheet[] {
    const closes = (at: SmoothPatch["at"]) =>
      SAMPLES.every((t) => distance(at(0, t), at(1, t)) < 100 * TRUE) &&
      SAMPLES.some((t) => distance(at(0, t), at(0.5, t)) > 100 * TRUE);
    if (closes((u, v) => patch.at(u, v)))
      return [0, 1].flatMap((k) => Sheet.of({ at: (u, v) => patch.at((k + u) / 2, v) }));
    if (closes((v, u) => patch.at(u, v)))
      return [0, 1].flatMap((k) => Sheet.of({ at: (u, v) => patch.at(u, (k + v) / 2) }));
    return [new Sheet(patch)];
  }

  readonly at = ([u, v]: Uv): Vec3 => carriedOn((s) => carriedOn((t) => this.patch.at(s, t), v), u);

  /** Inside the square, so never on a pole. */
  seedFor(point: Vec3): Uv {
    const { uv } = this.samples.reduce((a, b) => (distance(b.at, point) < distance(a.at, point) ? b : a));
    return lerp(uv, [0.5, 0.5, 0], 0.05);
  }

  /** Whether the side at which a parameter has this value has shrunk to a point. */
  isPole(k: number, value: number): boolean {
    const side = this.samples.filter(({ uv }) => uv[k] === value);
    return side.every(({ at }) => distance(at, side[0].at) < 100 * TRUE);
  }
}

function planeOf({ samples, at }: Sheet): { origin: Vec3; normal: Vec3 } | undefined {
  const origin = meanOf(samples.map((sample) => sample.at));
  const arms = samples.map((sample) => subtract(sample.at, origin));
  const longest = (vectors: Vec3[]) => vectors.reduce((a, b) => (norm(b) > norm(a) ? b : a));
  const first = longest(arms);
  const normal = normalize(longest(arms.map((arm) => cross(first, arm))));
  const between = [0.07, 0.43, 0.93].map((t) => subtract(at([t, 1 - t, 0]), origin));
  return [...arms, ...between].every((arm) => Math.abs(dot(arm, normal)) <= TRUE) ? { origin, normal } : undefined;
}

/** A cylinder or a cone, if the patch is one with its parameter `k` running round it. */
function coneOf({ samples, at }: Sheet, k: number): Support | undefined {
  const place = (round: number, along: number) => at(k === 0 ? [round, along, 0] : [along, round, 0]);
  const arc = lineOrArc(
    SAMPLES.map((t) => place(t, 0.5)),
    TRUE,
  );
  if (arc?.curve.record[0] !== CURVE.circle) return undefined;
  const {
    curve: { record },
    range,
  } = arc;
  const [centre, axis] = [1, 4].map((from) => record.slice(from, from + 3) as Vec3);
  const axes = axesAbout(centre, axis, subtract(centre, arc.curve.at(range[1] / 2)));
  const polar = (point: Vec3) => {
    const [x, y, z] = localPoint(axes, point);
    return { turn: (Math.atan2(y, x) + 2 * Math.PI) % (2 * Math.PI), out: Math.hypot(x, y) - record[13], up: z };
  };
  const [low, high] = [0, 1].map((along) => polar(place(0.5, along)));
  const angle = Math.abs(high.out - low.out) <= TRUE ? 0 : Math.atan((high.out - low.out) / (high.up - low.up));
  const surface = surfaceOf(
    angle === 0
      ? [SURFACE.cylinder, ...axesRecord(axes), record[13]]
      : [SURFACE.cone, ...axesRecord(axes), record[13], angle],
  );
  const uvOf = (point: Vec3): Uv => {
    const { turn, out, up } = polar(point);
    return [turn, out * Math.sin(angle) + up * Math.cos(angle), 0];
  };
  // A cone's tip is left to a spline, whose parameters say from where an edge reaches it.
  const isBlunt = [low, high].every(({ out }) => out + record[13] > 100 * TRUE);
  if (!isBlunt || !samples.every((sample) => distance(surface.at(uvOf(sample.at)), sample.at) <= TRUE))
    return undefined;
  return { surface, seedAt: (_, point) => uvOf(point), borders: [uvOf(place(0, 0)), uvOf(place(1, 1))] };
}

function splineOf(mesh: Mesh, sheet: Sheet, centres: Uv[]): Support {
  const [low, high] = [
    [1, 1],
    [0, 0],
  ];
  const seen = new Set<number>();
  for (const triangle of sheet.triangles)
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      if (seen.has(mesh.indices[corner])) continue;
      seen.add(mesh.indices[corner]);
      const uv = footOn(sheet, cornerPoint(mesh, corner), centres[triangle]);
      for (const k of [0, 1]) [low[k], high[k]] = [Math.min(low[k], uv[k]), Math.max(high[k], uv[k])];
    }
  const [us, vs] = [0, 1].map((k) => [
    low[k] < 2 * BEYOND && sheet.isPole(k, 0) ? 0 : low[k] - BEYOND,
    high[k] > 1 - 2 * BEYOND && sheet.isPole(k, 1) ? 1 : high[k] + BEYOND,
  ]);
  const surface = splineSurface(sheet.at, us, vs, TRUE);
  return {
    surface,
    seedAt: (triangle) => centres[triangle],
    borders: [
      [0, 0, 0],
      [1, 1, 0],
    ],
  };
}

/** The triangles that hang together on a sheet in specks. */
function straysAmong(mesh: Mesh, homes: (Sheet | undefined)[], twinOf: (corner: number) => number): Set<number> {
  const sets = new DisjointSets(mesh.indices.length / 3);
  for (const corner of mesh.indices.keys()) {
    const [own, other] = [corner, twinOf(corner)].map(triangleOf);
    if (homes[own] === homes[other]) sets.join(own, other);
  }
  const areas = new Float64Array(mesh.indices.length / 3);
  for (const triangle of areas.keys()) areas[sets.root(triangle)] += norm(areaVector(mesh, triangle));
  return new Set([...areas.keys()].filter((triangle) => homes[triangle] && areas[sets.root(triangle)] < SPECK));
}

/**
 * The true surface of each triangle of a shape program's product, found among the patches of its face, by face number.
 * What lies on none is flat, as a boss's end is. `tolerance` is the mm that triangles may lie off their patches.
 */
export function supportsOn(
  mesh: Mesh,
  faces: Uint32Array,
  patches: SmoothPatch[][],
  tolerance: number,
): (Support | undefined)[] {
  const sheets = patches.map((own) => own.flatMap(Sheet.of));
  const twinOf = twinFinder(mesh);
  const [homes, centres]: [(Sheet | undefined)[], Uv[]] = [[], []];

  /** How far past its border a sheet would have to go to hold a triangle, in mm. */
  function seatOn(sheet: Sheet, triangle: number, seed?: Uv) {
    const [centre, area] = [triangleCentre(mesh, triangle), areaVector(mesh, triangle)];
    const uv = nearestOnSurface(sheet, centre, seed ?? sheet.seedFor(centre));
    // Through a pole, a patch comes out on the far side of itself.
    if ([0, 1].some((k) => (uv[k] < 0 || uv[k] > 1) && sheet.isPole(k, Number(uv[k] > 1)))) return [];
    const at = sheet.at(uv);
    const off = distance(at, centre);
    const isSliver = norm(area) < tolerance ** 2;
    if (!(off <= 2 * tolerance) || !(isSliver || Math.abs(dot(normalOf(sheet, uv), area)) >= FACING * norm(area)))
      return [];
    return [{ sheet, uv, off, beyond: distance(at, sheet.at(uv.map((t) => Math.min(1, Math.max(0, t))) as Uv)) }];
  }

  function search(triangle: number) {
    const centre = triangleCentre(mesh, triangle);
    const within = (reach: number) =>
      sheets[faces[triangle]]
        .filter(({ box: { min, max } }) =>
          centre.every((value, k) => Math.max(min[k] - value, value - max[k]) <= reach + 0.05 * distance(min, max)),
        )
        .flatMap((sheet) => seatOn(sheet, triangle))
        .sort((a, b) => a.beyond - b.beyond || Math.round((a.off - b.off) / TRUE));
    const [near] = within(2 * tolerance);
    return near?.beyond === 0 ? near : within(OVERREACH).find(({ beyond }) => beyond <= OVERREACH);
  }

  const visited = new Uint8Array(faces.length);
  for (const start of faces.keys()) {
    const seat = visited[start] ? undefined : search(start);
    visited[start] = 1;
    if (!seat) continue;
    // A neighbour is most likely on the same sheet, and close by in its parameters.
    const reached = [{ triangle: start, uv: seat.uv }];
    for (const { triangle, uv } of reached) {
      [homes[triangle], centres[triangle]] = [seat.sheet, uv];
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = triangleOf(twinOf(corner));
        const [next] = visited[other] || faces[other] !== faces[start] ? [] : seatOn(seat.sheet, other, uv);
        if (next?.beyond !== 0) continue;
        visited[other] = 1;
        reached.push({ triangle: other, uv: next.uv });
      }
    }
  }

  // Where sheets overlap, a few triangles may go to one that they are cut off from. A neighbour takes them if it can.
  const strays = straysAmong(mesh, homes, twinOf);
  for (let before = 0; before !== strays.size; ) {
    before = strays.size;
    for (const triangle of strays) {
      const [seat] = [0, 1, 2]
        .flatMap((k) => {
          const other = triangleOf(twinOf(3 * triangle + k));
          const sheet = strays.has(other) || faces[other] !== faces[triangle] ? undefined : homes[other];
          return sheet ? seatOn(sheet, triangle, centres[other]) : [];
        })
        .sort((a, b) => a.beyond - b.beyond);
      if (seat && strays.delete(triangle)) [homes[triangle], centres[triangle]] = [seat.sheet, seat.uv];
    }
  }
  for (const [triangle, sheet] of homes.entries()) sheet?.triangles.push(triangle);

  const [supports, planes] = [new Map<Sheet, Support>(), [] as Support[]];
  function supportOf(sheet: Sheet): Support {
    const plane = planeOf(sheet);
    if (!plane) return coneOf(sheet, 0) ?? coneOf(sheet, 1) ?? splineOf(mesh, sheet, centres);
    const same = planes.find(({ surface }) =>
      sheet.samples.every(({ at }) => surface.plane && Math.abs(localPoint(surface.plane, at)[2]) <= TRUE),
    );
    return same ?? planes[planes.push(flatSupport(plane.origin, plane.normal)) - 1];
  }
  return Array.from(faces, (_, triangle) => {
    const sheet = homes[triangle];
    return sheet && cached(supports, sheet, () => supportOf(sheet));
  });
}
