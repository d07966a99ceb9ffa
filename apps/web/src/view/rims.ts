import {
  COARSENESS,
  circleCentre,
  cross,
  distance,
  dot,
  IdentityMemo,
  normalize,
  offSegment,
  subtract,
  type Vec3,
} from "@toolroom/model";

/** mm off a circle that a corner of it may be. Meshes are single precision. */
export const ROUND = 0.002;
/**
 * `round`: mm that a corner may be off its circle. `smooth`: the cosine of the sharpest turn that is not yet a
 * polygon's, such as a hexagon socket's. `span`: the least share of its diameter that an arc must reach across.
 */
const FINE = { round: ROUND, smooth: 0.8, span: 0 };
/** Coarsening leaves a small hole as few as seven sides, and a short arc no telling radius. */
const COARSE = { round: COARSENESS / 2, smooth: 0.55, span: 0.9 };
/** Any three points lie on a circle, so it takes more to tell that an edge is round. */
const LEAST_CORNERS = 5;

/** A round edge: the mouth of a hole or the end of a pin. Another hole may have cut it open. */
export interface Rim {
  at: Vec3;
  axis: Vec3;
  diameter: number;
  points: Vec3[];
}

export const toPath = (at: Vec3, points: Vec3[]): number =>
  points.slice(1).reduce((nearest, to, i) => Math.min(nearest, offSegment(at, points[i], to)), Infinity);

/** Edges joined for as long as they run on smoothly. A closed run ends on the point that it starts with. */
function runsOf(edges: Float32Array, smooth: number): Vec3[][] {
  const points = new Map<string, Vec3>();
  const onward = new Map<Vec3, Set<Vec3>>();
  const pointAt = (i: number): Vec3 => {
    const point: Vec3 = [edges[i], edges[i + 1], edges[i + 2]];
    const known = points.get(String(point));
    if (known) return known;
    points.set(String(point), point);
    onward.set(point, new Set());
    return point;
  };
  for (let i = 0; i < edges.length; i += 6) {
    const [a, b] = [pointAt(i), pointAt(i + 3)];
    if (a === b) continue;
    onward.get(a)?.add(b);
    onward.get(b)?.add(a);
  }
  const take = (run: Vec3[], to: Vec3) => {
    onward.get(run[run.length - 1])?.delete(to);
    onward.get(to)?.delete(run[run.length - 1]);
    run.push(to);
  };
  const extend = (run: Vec3[]): Vec3[] => {
    for (;;) {
      const [before, here] = run.slice(-2);
      const straightness = (to: Vec3) => dot(normalize(subtract(to, here)), normalize(subtract(here, before)));
      const [next] = [...(onward.get(here) ?? [])].sort((a, b) => straightness(b) - straightness(a));
      if (!next || straightness(next) < smooth) return run;
      take(run, next);
    }
  };
  const runs: Vec3[][] = [];
  for (const [from, others] of onward)
    for (const to of others) {
      const run = [from];
      take(run, to);
      runs.push(extend(extend(run).reverse()));
    }
  return runs;
}

function rimOf(points: Vec3[], { round, span }: typeof FINE): Rim | [] {
  // Cutting a mesh leaves extra points along the sides of its polygons. Only the corners are on the circle.
  const corners = points.slice(1, -1).filter((point, i) => offSegment(point, points[i], points[i + 2]) > ROUND / 10);
  if (corners.length < LEAST_CORNERS) return [];
  const [a, b, c] = [0, 1, 2].map((third) => corners[Math.floor((third * corners.length) / 3)]);
  const at = circleCentre(a, b, c);
  const axis = normalize(cross(subtract(b, a), subtract(c, a)));
  const radius = distance(a, at);
  const isOn = (point: Vec3) => Math.hypot(distance(point, at) - radius, dot(subtract(point, at), axis)) < round;
  const spans = corners.some((point) => distance(point, a) >= span * 2 * radius);
  return spans && corners.every(isOn) ? { at, axis, diameter: 2 * radius, points } : [];
}

const found = new IdentityMemo<Rim[]>();

/** `edges` are a solid's sharp ones, with two points each. */
export function rimsOf(edges: Float32Array, isCoarse = false): Rim[] {
  const limits = isCoarse ? COARSE : FINE;
  return found.get(edges, [limits], () => runsOf(edges, limits.smooth).flatMap((run) => rimOf(run, limits)));
}
