import {
  add,
  cross,
  dot,
  eigenvectors,
  type Frame,
  faceAxis,
  invert,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";

const AXES: Vec3[] = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];

const LARGEST_FACES = 6;
const ROUND_AXES = 3;
/** A face whose area vectors sum to less than this share of its area wraps well round its axis: a half does to 0.64. */
const WRAPPING = 0.75;
/** And one whose vectors sum to this share is flat. */
const FLAT = 0.9999;
/** Sine of the angle by which uneven facets may turn a principal axis. */
const SPREAD = 2e-3;
/** Sine of the angle within which two directions are one. */
const PARALLEL = 5e-4;

/** The turn that takes `direction` to +Z. It keeps the file's axes along the new ones where it can. */
export function lookAlong(direction: Vec3): Frame {
  const z = normalize(direction);
  const guide: Vec3 = Math.abs(z[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0];
  const x = normalize(subtract(guide, scale(z, dot(guide, z))));
  return invert({ origin: [0, 0, 0], x, y: cross(z, x), z });
}

/** Of a direction and its opposite, the one whose largest component is positive. */
const positive = (v: Vec3): Vec3 => (Math.max(...v) >= -Math.min(...v) ? v : scale(v, -1));

export const parallel = (a: Vec3, b: Vec3) => norm(cross(a, b)) < PARALLEL * norm(a) * norm(b);

export function distinct(directions: Vec3[]): Vec3[] {
  const kept: Vec3[] = [];
  for (const direction of directions) if (!kept.some((other) => parallel(other, direction))) kept.push(direction);
  return kept;
}

/** The normals shared by the most area, each averaged over its facets to cancel their noise. */
function dominantNormals(areas: Vec3[]): Vec3[] {
  const bins = new Map<number, Vec3>();
  for (const area of areas) {
    const facing = positive(area);
    const key = normalize(facing).reduce((sum, c) => sum * 4096 + Math.round(c / PARALLEL), 0);
    bins.set(key, add(bins.get(key) ?? [0, 0, 0], facing));
  }
  const seeds = [...bins.values()].sort((a, b) => norm(b) - norm(a)).slice(0, 2 * LARGEST_FACES);
  return distinct(seeds)
    .slice(0, LARGEST_FACES)
    .map((seed) =>
      normalize(
        areas
          .filter((area) => parallel(area, seed))
          .reduce((sum, area) => add(sum, scale(area, Math.sign(dot(area, seed)))), [0, 0, 0]),
      ),
    );
}

/** The axes of the normals' spread. One is the axis of a product with no flat face. */
function principalAxes(areas: Vec3[]): Vec3[] {
  const spread = [0, 1, 2].map((): Vec3 => [0, 0, 0]);
  for (const area of areas) {
    const size = norm(area) || 1;
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) spread[i][j] += (area[i] * area[j]) / size;
  }
  return eigenvectors(spread);
}

/** The area vectors of one face's triangles. */
interface Facets {
  members: Vec3[];
  size: number;
  sum: Vec3;
}

function byFace(areas: Vec3[], faces: Uint32Array): Facets[] {
  const groups = new Map<number, Facets>();
  areas.forEach((area, triangle) => {
    const group = groups.get(faces[triangle]) ?? { members: [], size: 0, sum: [0, 0, 0] };
    groups.set(faces[triangle], group);
    group.members.push(area);
    group.size += norm(area);
    group.sum = add(group.sum, area);
  });
  return [...groups.values()];
}

/** The axes of the largest bores and bosses, which may lean away from every flat face. */
function roundAxes(faces: Facets[]): Vec3[] {
  const axes = faces
    .filter(({ size, sum }) => norm(sum) < WRAPPING * size)
    .sort((a, b) => b.size - a.size)
    .slice(0, 4 * ROUND_AXES)
    .map(({ members }) => faceAxis(members))
    .flatMap((axis) => (axis?.kind === "round" ? [axis.direction] : []));
  return distinct(axes).slice(0, ROUND_AXES);
}

/**
 * A product's own lines, however it is drawn, most natural first: the normals of its largest flats, its principal
 * axes, the axes of its bores, the lines in which its faces meet, and the normals that are only a curved face's facets.
 * One that lies along an axis of the file is that.
 */
export function ownLines(areas: Vec3[], faces: Uint32Array): Vec3[] {
  const normals = dominantNormals(areas.filter((area) => norm(area) > 0));
  const creases = normals
    .slice(0, 3)
    .flatMap((a, i) => normals.slice(i + 1, 3).map((b) => cross(a, b)))
    .filter((crease) => norm(crease) > 0.1)
    .map(normalize);
  const groups = byFace(areas, faces);
  const flats = groups.filter(({ size, sum }) => norm(sum) > FLAT * size);
  const ofFlats = normals.filter((normal) => flats.some(({ sum }) => parallel(sum, normal)));
  const principal = principalAxes(areas).map((line) => AXES.find((axis) => norm(cross(axis, line)) < SPREAD) ?? line);
  return distinct([...ofFlats, ...principal, ...roundAxes(groups), ...creases, ...normals]).map(
    (line) => AXES.find((axis) => parallel(axis, line)) ?? positive(line),
  );
}

/**
 * The lines along which it might be pulled, most natural first. Its designer most likely meant an axis of the file
 * that is one of its own lines, and least likely one that is not.
 */
export const candidateAxes = (lines: Vec3[]): Vec3[] =>
  distinct([...AXES.filter((axis) => lines.includes(axis)), ...lines, ...AXES]);
