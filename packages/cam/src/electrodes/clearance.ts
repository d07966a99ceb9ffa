// Proves that copper keeps its distance from every point of the steel, not from samples of it. What a cutter sweeps in
// a straight move is convex, so a flat piece of steel is clear if its corners lie deep enough in one such sweep.
import { type Box, boxCentre, boxSize, type Cutter, unionBox, type Vec3 } from "@toolroom/model";
import { FACET, type Skin } from "../drop/skin.ts";
import { planDistance } from "../path/points.ts";
import { clipped } from "../surfaces/reverse.ts";

export interface Sweep {
  cutter: Cutter;
  from: Vec3;
  to: Vec3;
}

type Polygon = Vec3[];

/** A small part of the steel that may be burnt, as its `lowest` point is, and the sweeps that come near it. */
export interface Patch {
  faces: Polygon[];
  sweeps: Sweep[];
  box: Box & { lowest: Vec3 };
}

/** mm. A point that is clear by less than this counts as burnt, which ends the halving. */
export const DOUBT = 0.002;
/** mm across a patch at the most. Heights count for less, since a cutter clears all that is over its tip. */
const PATCH = 0.3;
const WEIGHTS = [1, 1, 0.25];

/** How far a point is inside a cutter whose tip is a `share` of the way along a move. */
function depthAt({ cutter: { radius, corner }, from, to }: Sweep, share: number, point: Vec3): number {
  const at = Math.max(0, Math.min(1, share));
  const x = from[0] + at * (to[0] - from[0]) - point[0];
  const y = from[1] + at * (to[1] - from[1]) - point[1];
  const under = from[2] + at * (to[2] - from[2]) + corner - point[2];
  const out = Math.sqrt(x * x + y * y) - radius + corner;
  return corner - (out > 0 && under > 0 ? Math.sqrt(out * out + under * under) : Math.max(out, under));
}

/** How far a point is inside a sweep. The cutter is nearest with its shank, or else with its corner. It errs low. */
export function depthIn(sweep: Sweep, point: Vec3): number {
  const { from, to } = sweep;
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const dz = to[2] - from[2];
  const run2 = dx * dx + dy * dy;
  const along = (point[0] - from[0]) * dx + (point[1] - from[1]) * dy;
  const byShank = depthAt(sweep, run2 > 0 ? along / run2 : Number(dz < 0), point);
  if (dz === 0) return byShank;
  const byCorner = (along + (point[2] - sweep.cutter.corner - from[2]) * dz) / (run2 + dz * dz);
  return Math.max(byShank, depthAt(sweep, byCorner, point));
}

function deepest(sweeps: Sweep[], point: Vec3): { sweep?: Sweep; depth: number } {
  let best: ReturnType<typeof deepest> = { depth: -Infinity };
  for (const sweep of sweeps) {
    const depth = depthIn(sweep, point);
    if (depth > best.depth) best = { sweep, depth };
  }
  return best;
}

function extentOf(faces: Polygon[]): Patch["box"] {
  let [[lowest]] = faces;
  const [min, max]: Vec3[] = [[...lowest], [...lowest]];
  for (const face of faces)
    for (const corner of face) {
      if (corner[2] < lowest[2]) lowest = corner;
      for (let k = 0; k < 3; k++) {
        min[k] = Math.min(min[k], corner[k]);
        max[k] = Math.max(max[k], corner[k]);
      }
    }
  return { min, max, lowest };
}

const within = (faces: Polygon[], axis: number, limit: number, sense: number): Polygon[] =>
  faces
    .map((face) => (face.every((at) => sense * (at[axis] - limit) <= 0) ? face : clipped(face, axis, limit, sense)))
    .filter((face) => face.length > 2);

/** The steel that is within `depth` of an electrode's stock once that is sunk to `at`, in the electrode's coordinates. */
export function steelOver({ facets }: Skin, at: Vec3, { min, max }: Box, depth: number): Polygon[] {
  const corner = (i: number): Vec3 => [at[0] - facets[i], facets[i + 1] - at[1], at[2] - facets[i + 2]];
  const faces = Array.from({ length: facets.length / FACET }, (_, i) => [0, 3, 6].map((k) => corner(i * FACET + k)));
  return [0, 1].reduce(
    (left, k) => within(within(left, k, min[k] - depth, -1), k, max[k] + depth, 1),
    within(faces, 2, max[2] + depth, 1),
  );
}

/** Those that may clear some point of a box. */
function reaching(sweeps: Sweep[], { min, max }: Box, depth: number): Sweep[] {
  const top: Vec3 = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, max[2]];
  const least = depth - planDistance(top, min);
  return sweeps.filter((sweep) => depthIn(sweep, top) >= least);
}

/** All of the faces that is not proven to lie `depth` inside the sweeps. */
export function burntOf(faces: Polygon[], all: Sweep[], depth: number): Patch[] {
  if (faces.length === 0) return [];
  const box = extentOf(faces);
  const [centre, size] = [boxCentre(box), boxSize(box)];
  const sweeps = reaching(all, box, depth);
  const spans = size.map((mm, k) => mm * WEIGHTS[k]);
  const span = Math.max(...spans);
  const probes = (span < PATCH ? [centre, box.lowest] : [centre]).map((point) => deepest(sweeps, point));
  const left = faces.filter(
    (face) => !probes.some(({ sweep }) => sweep && face.every((corner) => depthIn(sweep, corner) >= depth)),
  );
  if (left.length === 0) return [];
  if (left.length === faces.length && (probes[1]?.depth < depth + DOUBT || span < DOUBT / 20))
    return [{ faces, sweeps, box }];
  const axis = spans.indexOf(span);
  return [1, -1].flatMap((sense) => burntOf(within(left, axis, centre[axis], sense), sweeps, depth));
}

/** What is still burnt after more cuts. Neighbours in the list are neighbours on the steel. */
export function burntAfter(patches: Patch[], more: Sweep[], depth: number): Patch[] {
  if (patches.length === 0) return [];
  const near = reaching(more, unionBox(patches.map(({ box }) => box)), depth);
  if (patches.length === 1) return burntOf(patches[0].faces, [...patches[0].sweeps, ...near], depth);
  const half = patches.length >> 1;
  return [patches.slice(0, half), patches.slice(half)].flatMap((some) => burntAfter(some, near, depth));
}
