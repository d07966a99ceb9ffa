import {
  add,
  cornerPoint,
  cross,
  distance,
  dot,
  type Frame,
  localPoint,
  type Mesh,
  nextCorner,
  norm,
  normalize,
  placePoint,
  pointAt,
  scale,
  subtract,
  toRadians,
  triangleCentre,
  twinFinder,
  type Vec3,
} from "@toolroom/model";
import { axesAbout, axesRecord, SURFACE, surfaceOf, type Uv } from "../boundary/geometry.ts";
import type { FlatFace } from "./flats.ts";
import { solveThree } from "./meeting.ts";
import { type Support, triangleOf } from "./regions.ts";

/** mm between a facet and the cylinder. Coarser facets may be meant, and the mesh would no longer stand for the steel. */
export const MOST_SAG = 0.03;
/** The cosine of the most turn from facet to facet. A hexagon or an octagon is meant, however small. */
const STEP = Math.cos(toRadians(31));
/** Any two facets lie on some cylinder. */
const LEAST_FACETS = 4;
/** mm by which a facet's sides may miss the cylinder. */
const ROUND = 1e-3;
/** The sine within which a facet lies along the axis. */
const ALONG = 2e-4;
/** The cosine of the least angle at which a face must cross a cylinder for their edge to stay near the mesh's. */
const CROSSING = Math.cos(toRadians(25));

/** The circle nearest to some points in a plane, by Kåsa's least squares. */
class CircleFit {
  private readonly rows: Vec3[] = [0, 1, 2].map(() => [0, 0, 0]);
  private sums: Vec3 = [0, 0, 0];

  add([x, y]: Vec3): void {
    const row: Vec3 = [2 * x, 2 * y, 1];
    for (const k of [0, 1, 2]) this.rows[k] = add(this.rows[k], scale(row, row[k]));
    this.sums = add(this.sums, scale(row, x * x + y * y));
  }

  get circle(): { centre: Vec3; radius: number } {
    const [x, y, rest] = solveThree(this.rows, this.sums);
    return { centre: [x, y, 0], radius: Math.sqrt(rest + x * x + y * y) };
  }
}

interface Cylinder {
  axes: Frame;
  radius: number;
  flats: Set<FlatFace>;
}

/** Two halves at most, since a face round a whole cylinder would need a seam. */
function supportsOf(mesh: Mesh, { axes, radius, flats }: Cylinder): [FlatFace, Support][] {
  const angleIn = (frame: Frame, point: Vec3) => {
    const [x, y] = localPoint(frame, point);
    return Math.atan2(y, x);
  };
  const placed = Array.from(flats, (flat) => ({ flat, angle: angleIn(axes, triangleCentre(mesh, flat.triangles[0])) }));
  placed.sort((a, b) => a.angle - b.angle);
  const gaps = placed.map(({ angle }, i) => (angle - (placed.at(i - 1)?.angle ?? 0) + 2 * Math.PI) % (2 * Math.PI));
  const first = gaps.indexOf(Math.max(...gaps));
  const inOrder = [...placed.slice(first), ...placed.slice(0, first)];
  const runs =
    gaps[first] > Math.PI / 2 ? [inOrder] : [inOrder.slice(0, inOrder.length >> 1), inOrder.slice(inOrder.length >> 1)];
  return runs.flatMap((run) => {
    // Its parameter starts opposite to the middle of the run.
    const [from, to] = [run[0].angle, run[run.length - 1].angle];
    const middle = from + ((to - from + 2 * Math.PI) % (2 * Math.PI)) / 2;
    const frame = axesAbout(
      axes.origin,
      axes.z,
      add(scale(axes.x, -Math.cos(middle)), scale(axes.y, -Math.sin(middle))),
    );
    const support: Support = {
      surface: surfaceOf([SURFACE.cylinder, ...axesRecord(frame), radius]),
      seedAt: (_, point): Uv => [(angleIn(frame, point) + 2 * Math.PI) % (2 * Math.PI), localPoint(frame, point)[2], 0],
    };
    return run.map(({ flat }): [FlatFace, Support] => [flat, support]);
  });
}

/** For each cylinder of a mesh, the flats that are its facets, and the support of each. */
export function cylindersAmong(mesh: Mesh, flats: FlatFace[]): [FlatFace, Support][][] {
  const twinOf = twinFinder(mesh);
  const flatOf: FlatFace[] = [];
  for (const flat of flats) for (const triangle of flat.triangles) flatOf[triangle] = flat;
  const across = (corner: number) => flatOf[triangleOf(twinOf(corner))];
  const rims = new Map(
    flats.map((flat) => [
      flat,
      flat.triangles.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]).filter((corner) => across(corner) !== flat),
    ]),
  );
  const wayOf = (corner: number) => subtract(cornerPoint(mesh, nextCorner(corner)), cornerPoint(mesh, corner));
  const tried = new Set<FlatFace>();

  function grow(seed: number): Cylinder | undefined {
    const frame = axesAbout(cornerPoint(mesh, seed), normalize(wayOf(seed)));
    /** Seen along the axis, a facet is a chord. */
    const chordOf = ({ normal, loops }: FlatFace) => {
      const sideways = cross(frame.z, normal);
      const points = loops[0].map((vertex) => pointAt(mesh.positions, vertex));
      const ends = [1, -1].map((sign) => points.reduce((a, b) => (sign * dot(subtract(b, a), sideways) > 0 ? b : a)));
      return ends.map((end) => localPoint(frame, end).with(2, 0) as Vec3);
    };
    const members = new Set([flatOf[triangleOf(seed)], across(seed)]);
    const fit = new CircleFit();
    for (const end of [...members].flatMap(chordOf)) fit.add(end);
    const fits = (flat: FlatFace) => {
      if (Math.abs(dot(flat.normal, frame.z)) > ALONG) return false;
      const [{ centre, radius }, [a, b]] = [fit.circle, chordOf(flat)];
      return (
        [a, b].every((end) => Math.abs(distance(end, centre) - radius) <= ROUND) &&
        distance(a, b) ** 2 / (8 * radius) <= MOST_SAG
      );
    };
    if (![...members].every(fits)) return undefined;
    for (const flat of members)
      for (const other of (rims.get(flat) ?? []).map(across)) {
        if (members.has(other) || tried.has(other) || dot(flat.normal, other.normal) < STEP || !fits(other)) continue;
        members.add(other);
        for (const end of chordOf(other)) fit.add(end);
      }
    if (members.size < LEAST_FACETS) return undefined;
    for (const flat of members) tried.add(flat);
    const isCrossed = (flat: FlatFace) =>
      (rims.get(flat) ?? []).every(
        (corner) =>
          members.has(across(corner)) ||
          norm(cross(wayOf(corner), frame.z)) <= ROUND ||
          Math.abs(dot(flat.normal, across(corner).normal)) <= CROSSING,
      );
    const { centre, radius } = fit.circle;
    return [...members].every((flat) => fits(flat) && isCrossed(flat))
      ? { axes: { ...frame, origin: placePoint(frame, centre) }, radius, flats: members }
      : undefined;
  }

  // The longest edge has the truest direction.
  return [...rims]
    .flatMap(([flat, corners]) =>
      corners.filter((corner) => corner < twinOf(corner) && dot(flat.normal, across(corner).normal) >= STEP),
    )
    .map((corner) => ({ corner, length: norm(wayOf(corner)) }))
    .sort((a, b) => b.length - a.length)
    .flatMap(({ corner }) => {
      const cylinder = tried.has(flatOf[triangleOf(corner)]) || tried.has(across(corner)) ? undefined : grow(corner);
      return cylinder ? [supportsOf(mesh, cylinder)] : [];
    });
}
