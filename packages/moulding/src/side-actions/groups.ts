import { meshVolume, placeIn } from "@toolroom/geometry";
import { areaVectors, cornerPoint, type Mesh, norm, type Vec3 } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { WALL_NOISE } from "../split/outline.ts";

/** mm³. A smaller undercut is a crumb, and gets no action. */
export const LEAST_GROUP = 0.25;
const COLUMNS = 300;
/** Where each column of trapped space is sampled, as shares of its height. */
const LEVELS = [0.08, 0.5, 0.92];
/** How many of its walls suggest directions. */
const WALLS = 4;
/** How many of its facets suggest slopes. */
const MOST_FACETS = 2000;

interface Sample {
  at: Vec3;
  /** The mm³ that it stands for. */
  weight: number;
}

/** One connected undercut. */
export interface Group {
  mesh: Mesh;
  volume: number;
  /** Spread through its body. The films that tessellation adds along walls have none. */
  samples: Sample[];
  /** Points that span its body. */
  extremes: Vec3[];
  /** The area vectors of its largest facets, the largest first. */
  facets: Vec3[];
  /** Directions worth trying, in degrees from 0 to under 180; each stands for its opposite too. */
  bearings: number[];
}

function survey(mesh: Mesh, areas: Vec3[]): Pick<Group, "samples" | "extremes"> {
  const rays = raysOf(mesh);
  const share = areas.reduce((sum, [, , z]) => sum + Math.abs(z), 0) / (2 * COLUMNS);
  const samples: Sample[] = [];
  const extremes: Vec3[] = [];
  const isListed = new Uint8Array(mesh.positions.length / 3);
  const isBody = (x: number, y: number) =>
    [-WALL_NOISE, WALL_NOISE].some((d) => rays(x + d, y).length > 0) &&
    [-WALL_NOISE, WALL_NOISE].some((d) => rays(x, y + d).length > 0);
  let [passed, drawn] = [0, 0];
  areas.forEach(([, , z], triangle) => {
    const [a, b, c] = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k));
    const longest = Math.max(
      ...[a, b, c].map((p, k, all) => Math.hypot(p[0] - all[(k + 1) % 3][0], p[1] - all[(k + 1) % 3][1])),
    );
    for (const [k, corner] of (2 * Math.abs(z)) / longest > WALL_NOISE ? [a, b, c].entries() : []) {
      const vertex = mesh.indices[3 * triangle + k];
      if (!isListed[vertex]) extremes.push(corner);
      isListed[vertex] = 1;
    }
    for (passed += Math.abs(z); drawn + 0.5 < passed / share; drawn++) {
      const [x, y, height] = placeIn([a, b, c], drawn);
      const off = ([from, to]: number[]) => Math.min(Math.abs(from - height), Math.abs(to - height));
      const [own] = rays(x, y).sort((p, q) => off(p) - off(q));
      if (!own || !isBody(x, y)) continue;
      const weight = (share * (own[1] - own[0])) / (2 * LEVELS.length);
      for (const level of LEVELS) samples.push({ at: [x, y, own[0] + level * (own[1] - own[0])], weight });
    }
  });
  return { samples, extremes: [...extremes, ...samples.map(({ at }) => at)] };
}

const lineOf = (x: number, y: number) => (Math.round((Math.atan2(y, x) * 18_000) / Math.PI + 36_000) % 18_000) / 100;

/** The axes; square to and along its largest walls; along the axis of a round hole; and the diagonals. */
function bearingsOf(areas: Vec3[]): number[] {
  const walls = new Map<number, { area: number; largest: number; line: number }>();
  let [cos, sin] = [0, 0];
  for (const vector of areas) {
    const [x, y, z] = vector;
    const area = norm(vector);
    if (area === 0) continue;
    // The principal axis of the floors' and ceilings' normals, by doubled angles.
    cos += ((x * x - y * y) * Math.abs(z)) / area ** 2;
    sin += (2 * x * y * Math.abs(z)) / area ** 2;
    if (Math.abs(z) > 0.1 * area) continue;
    const line = lineOf(x, y) % 90;
    const wall = walls.get(Math.round(line) % 90) ?? { area: 0, largest: 0, line };
    walls.set(Math.round(line) % 90, {
      area: wall.area + area,
      largest: Math.max(area, wall.largest),
      line: area > wall.largest ? line : wall.line,
    });
  }
  const largest = [...walls.values()].sort((a, b) => b.area - a.area).slice(0, WALLS);
  const lines = [0, ...largest.map(({ line }) => line), lineOf(cos, sin) / 2, 45];
  const apart = (a: number, b: number) => Math.min(Math.abs(a - b), 90 - Math.abs(a - b)) > 0.05;
  return lines
    .filter((line, i) => lines.slice(0, i).every((earlier) => apart(line, earlier)))
    .flatMap((line) => [line, line + 90].map((bearing) => Math.round(bearing * 100) / 100));
}

export function largestOf(areas: Vec3[]): Vec3[] {
  const least = Float64Array.from(areas, norm).sort().at(-MOST_FACETS) ?? 0;
  return areas
    .filter((area) => norm(area) >= least)
    .sort((a, b) => norm(b) - norm(a))
    .slice(0, MOST_FACETS);
}

/** The undercuts that are worth an action, in the order given. */
export function groupUndercuts(undercuts: Mesh[]): Group[] {
  return undercuts.flatMap((mesh) => {
    const volume = meshVolume(mesh);
    if (volume < LEAST_GROUP) return [];
    const areas = areaVectors(mesh);
    const { samples, extremes } = survey(mesh, areas);
    const body = samples.reduce((sum, { weight }) => sum + weight, 0);
    return body < LEAST_GROUP
      ? []
      : [{ mesh, volume, samples, extremes, facets: largestOf(areas), bearings: bearingsOf(areas) }];
  });
}
