import { add, cross, dot, type Frame, invert, norm, normalize, scale, subtract, type Vec3 } from "@toolroom/model";

export const AXES: Vec3[] = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];

const LARGEST_FACES = 6;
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

function distinct(directions: Vec3[]): Vec3[] {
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

/** Eigenvectors of the normals' spread, by Jacobi rotations. One is the axis of a product with no flat face. */
function principalAxes(areas: Vec3[]): Vec3[] {
  const axes = [...AXES];
  const spread: Vec3[] = [0, 1, 2].map((k) =>
    areas.reduce((sum, area) => add(sum, scale(area, area[k] / norm(area))), [0, 0, 0]),
  );
  const form = (a: Vec3, b: Vec3) => dot(a, spread.map((row) => dot(row, b)) as Vec3);
  for (let turn = 0; turn < 24; turn++) {
    const [i, j] = [turn % 3, (turn + 1) % 3];
    const [a, b] = [axes[i], axes[j]];
    const angle = Math.atan((2 * form(a, b)) / (form(a, a) - form(b, b)) || 0) / 2;
    axes[i] = add(scale(a, Math.cos(angle)), scale(b, Math.sin(angle)));
    axes[j] = add(scale(b, Math.cos(angle)), scale(a, -Math.sin(angle)));
  }
  return axes;
}

/**
 * The lines along which a product might be pulled, most natural first: the file's axes, the normals
 * of its largest faces, its principal axes, and the lines in which those faces meet.
 */
export function candidateAxes(areas: Vec3[]): Vec3[] {
  const normals = dominantNormals(areas);
  const creases = normals
    .slice(0, 3)
    .flatMap((a, i) => normals.slice(i + 1, 3).map((b) => cross(a, b)))
    .filter((crease) => norm(crease) > 0.1)
    .map(normalize);
  return distinct([...AXES, ...normals, ...principalAxes(areas), ...creases]).map(positive);
}
