import { add, cross, distance, dot, norm, normalize, scale, type Vec3 } from "@toolroom/model";
import { normalOf, type Surface, slopesOf, type Uv } from "../boundary/geometry.ts";
import { meanOf } from "../boundary/interpolation.ts";
import { nearestOnSurface, type Plane } from "../boundary/nearest.ts";
import type { Support } from "./regions.ts";

/** Holds a point still along the directions that its surfaces leave free, and between normals under 1° apart. */
const DAMPING = 1e-4;
/** mm */
const SETTLED = 1e-7;
const MOST_STEPS = 8;
/** The cosine beyond which one surface carries on from another. */
const TANGENT = 0.99;
/** mm from a patch's border within which a point is taken to be on it, if the neighbour is too, to `ON_BORDER`. */
const NEAR_BORDER = 1;
const ON_BORDER = 0.01;
/** The cosine within which an edge runs along a border. */
const PARALLEL = 0.9;
/** The share of a surface's one slope below which its other moves nothing. */
const POLE = 1e-4;

/** Where the parameter `k` has this value. */
export interface Border {
  k: number;
  value: number;
}

/** A surface that a point must lie on, roughly where, and on which of its borders. */
export interface Seat {
  support: Support;
  uv: Uv;
  border?: Border;
}

/** The parameter that moves nothing at a place, or −1. */
export function idleAt(surface: Pick<Surface, "at" | "plane">, uv: Uv): number {
  if (surface.plane) return -1;
  const speeds = slopesOf(surface, uv).map(norm);
  return speeds.findIndex((speed, k) => speed < POLE * speeds[1 - k]);
}

/** At a pole, the parameter that moves nothing stays as it was seeded. */
export function footOn(surface: Pick<Surface, "at" | "plane">, point: Vec3, seed: Uv): Uv {
  const uv = nearestOnSurface(surface, point, seed);
  const idle = idleAt(surface, uv);
  return idle < 0 ? uv : (uv.with(idle, seed[idle]) as Uv);
}

export const hasPole = ({ surface, borders = [] }: Support): boolean =>
  borders.some((corner) => idleAt(surface, corner) >= 0);

const planeAt = (at: Vec3, normal: Vec3): Plane => ({ normal, offset: dot(normal, at) });

/**
 * Surfaces that touch do not say where they meet, so the border of a patch does. This finds the one, if any, that an
 * edge follows as it passes `point` along `way`, where `other` carries on from the patch.
 */
export function borderAlong(
  { support: { surface, borders = [] }, uv: seed }: Seat,
  other: Seat,
  point: Vec3,
  way: Vec3,
): Border | undefined {
  const uv = footOn(surface, point, seed);
  const beside = other.support.surface;
  const found = borders.flatMap((corner) =>
    [0, 1].flatMap((k) => {
      const place = uv.with(k, corner[k]) as Uv;
      const at = surface.at(place);
      const off = distance(at, point);
      if (off > NEAR_BORDER || !(Math.abs(dot(normalize(slopesOf(surface, place)[1 - k]), way)) > PARALLEL)) return [];
      const foot = footOn(beside, at, other.uv);
      const carriesOn =
        distance(beside.at(foot), at) <= ON_BORDER &&
        Math.abs(dot(normalOf(surface, place), normalOf(beside, foot))) > TANGENT;
      return carriesOn ? { k, value: corner[k], off } : [];
    }),
  );
  return found.sort((a, b) => a.off - b.off)[0];
}

/** Square to the surface, through the place on its border beside `uv`. */
function borderPlane(surface: Surface, uv: Uv, { k, value }: Border): Plane[] {
  const place = uv.with(k, value) as Uv;
  if (idleAt(surface, place) >= 0) return [];
  return [planeAt(surface.at(place), normalize(cross(slopesOf(surface, place)[1 - k], normalOf(surface, place))))];
}

/** By Cramer's rule. The rows must be symmetric. */
export function solveThree(rows: Vec3[], sums: Vec3): Vec3 {
  const minors = [0, 1, 2].map((k) => cross(rows[(k + 1) % 3], rows[(k + 2) % 3]));
  return scale(minors.map((minor) => dot(minor, sums)) as Vec3, 1 / dot(rows[0], minors[0]));
}

/** The least move that comes nearest to all the planes. */
function towards(point: Vec3, planes: Plane[]): Vec3 {
  const rows: Vec3[] = [
    [DAMPING, 0, 0],
    [0, DAMPING, 0],
    [0, 0, DAMPING],
  ];
  let pull: Vec3 = [0, 0, 0];
  for (const { normal, offset } of planes) {
    for (const k of [0, 1, 2]) rows[k] = add(rows[k], scale(normal, normal[k]));
    pull = add(pull, scale(normal, offset - dot(normal, point)));
  }
  return solveThree(rows, pull);
}

/** Where surfaces meet near `start`, and its parameters on each. If that is more than `reach` mm off, the place between them. */
export function meetingOf(start: Vec3, given: Seat[], reach: number): { at: Vec3; uvs: Uv[] } {
  const seated = (point: Vec3, seats: Seat[]) =>
    seats.map((seat) => ({ ...seat, uv: footOn(seat.support.surface, point, seat.uv) }));
  const first = seated(start, given);
  let [at, seats] = [start, first];
  for (let step = 0; step < MOST_STEPS; step++) {
    const planes = seats.flatMap(({ support: { surface }, uv, border }) => [
      ...(idleAt(surface, uv) < 0 ? [planeAt(surface.at(uv), surface.plane?.z ?? normalOf(surface, uv))] : []),
      ...(border ? borderPlane(surface, uv, border) : []),
    ]);
    const move = towards(at, planes);
    if (norm(move) < SETTLED) break;
    const isLost = !(
      distance(add(at, move), start) <= (given.some(({ border }) => border) ? reach + NEAR_BORDER : reach)
    );
    at = isLost ? meanOf(first.map(({ support, uv }) => support.surface.at(uv))) : add(at, move);
    seats = seated(at, isLost ? first : seats);
    if (isLost) break;
  }
  return { at, uvs: seats.map(({ uv }) => uv) };
}
