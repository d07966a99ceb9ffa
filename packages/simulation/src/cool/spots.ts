import { meshVolume, spreadOn, type TriangleTree } from "@toolroom/geometry";
import {
  add,
  cross,
  distance,
  dot,
  type Mesh,
  normalize,
  scale,
  subtract,
  surfaceArea,
  type Vec3,
} from "@toolroom/model";

/** A place on a moulding, and the plastic that cools through it. */
export interface Spot {
  at: Vec3;
  out: Vec3;
  /** mm: the radius of the largest ball of plastic that touches it. */
  half: number;
  /** Of the plastic round that ball: 0 in a broad wall, 1 in a rod and 2 in a ball. */
  roundness: number;
  /** mm³ */
  volume: number;
  /** On the wall's other face, if it has one. */
  across?: Vec3;
}

/** A product or the feed. Each of its spots stands for `area` mm². */
export interface Moulding {
  mesh: Mesh;
  spots: Spot[];
  area: number;
}

/** mm inside a face from which its rays start, and the least half wall. */
const INSIDE = 1e-4;
const THINNEST = 0.05;
/** In half walls: a ray that runs further has left by some other face. */
const ACROSS = 3;
/** A face cuts a ball if it is nearer than this share of the radius. The facets of a curve are not. */
const NEARER = 0.95;

/** A ball that other faces cut shrinks until it touches them. `through` is the way to the other side. */
function halfAt(tree: TriangleTree, at: Vec3, inward: Vec3, through: number): number {
  let half = through / 2;
  for (let turn = 0; turn < 5 && half > THINNEST; turn++) {
    const middle = add(at, scale(inward, half));
    const nearer = tree.nearest(middle, NEARER * half);
    if (!nearer) break;
    const chord = subtract(nearer, at);
    // Behind a rim it would only halve at each turn.
    half = Math.min(dot(chord, chord) / (2 * dot(chord, inward)), 3 * distance(nearer, middle));
  }
  return Math.max(THINNEST, half);
}

/** With this weight on the diagonals, a cube and a square bar have their own slowest rates within 3 %. */
const DIAGONALS = 0.25;
/** Under this, the diagonals would change next to nothing. */
const FLAT = 0.25;

/** Over all directions from the middle, the mean of (half / way out)² is 1/3 in a wall, 2/3 in a rod and 1 in a ball. */
function roundnessAt(tree: TriangleTree, at: Vec3, inward: Vec3, half: number, through: number): number {
  const middle = add(at, scale(inward, half));
  const nearness = (way: Vec3) => Math.min(1, half / tree.exit(middle, way)) ** 2;
  const first = normalize(cross(inward, Math.abs(inward[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  const second = cross(inward, first);
  let square = 1 + Math.min(1, half / Math.abs(through - half)) ** 2;
  for (const way of [first, second]) square += nearness(way) + nearness(scale(way, -1));
  if (square / 2 - 1 < FLAT) return Math.max(0, square / 2 - 1);
  let skew = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [a, b, c] = [inward, first, second].map((way, k) => scale(way, (corner >> k) & 1 ? 1 : -1));
    skew += nearness(normalize(add(a, add(b, c))));
  }
  return Math.max(0, 3 * (((1 - DIAGONALS) * square) / 6 + (DIAGONALS * skew) / 8) - 1);
}

/** From this roundness a face is curved round its middle, and has less plastic behind it than a flat one. */
const CURVED = 0.5;

export function mouldingOf(mesh: Mesh, tree: TriangleTree, count: number): Moulding {
  const [whole, area] = [meshVolume(mesh), surfaceArea(mesh)];
  const spots = spreadOn(mesh, count).map(({ at, out }): Spot => {
    const inward = scale(out, -1);
    const found = tree.exit(add(at, scale(inward, INSIDE)), inward);
    const through = found < Infinity ? found : (2 * whole) / area;
    const half = halfAt(tree, at, inward, through);
    const roundness = roundnessAt(tree, at, inward, half, through);
    const across = through < ACROSS * half ? add(at, scale(inward, through)) : undefined;
    return { at, out, half, roundness, across, volume: roundness < CURVED ? half : half / (1 + roundness) };
  });
  const counted = spots.reduce((sum, { volume }) => sum + volume, 0);
  for (const spot of spots) spot.volume *= whole / counted;
  return { mesh, spots, area: area / spots.length };
}
