// The cells in which a product is solved, and the much finer lanes along which its solid is found.
import { meshBox, meshVolume, placeMesh } from "@toolroom/geometry";
import {
  areaVectors,
  boxSize,
  cross,
  dot,
  type Frame,
  invert,
  type Mesh,
  norm,
  normalize,
  scale,
  surfaceArea,
  triangleCentre,
  type Vec3,
  withoutPart,
} from "@toolroom/model";

/** In coordinates that start at a corner of the product's box. Z runs along its length. */
export interface Lattice {
  frame: Frame;
  mesh: Mesh;
  /** Of the cells, along each axis. */
  counts: number[];
  sizes: number[];
  /** Along X and Y: how many lanes a cell has, and the mm that bound all of them. */
  lanes: number[];
  bounds: Float64Array[];
}

/** Lanes across the mean wall, and the least across a cell. */
const LANES = { wall: 10, cell: 6 };
/** Lanes along Z, for each cell asked for. */
const MOST_RAYS = 250;
const CANDIDATES = 60;
/** The cosine within which a face counts as square to an axis. */
const SQUARE = 0.9999;

/** The direction, of those that `allowed` makes of the facets' own, to which most of the surface is square. */
function commonest(facets: Vec3[], allowed: (normal: Vec3) => Vec3): Vec3 | undefined {
  const areas = facets.map(norm);
  const normals = facets.map((facet, t) => scale(facet, 1 / (areas[t] + 1e-30)));
  const ways = normals.map(allowed).filter((way, t) => areas[t] > 1e-6 && norm(way) > 0.5);
  const stride = Math.ceil(ways.length / CANDIDATES);
  let [best, most]: [Vec3 | undefined, number] = [undefined, -1];
  for (let i = 0; i < ways.length; i += stride) {
    const way = normalize(ways[i]);
    let score = 0;
    for (let t = 0; t < areas.length; t++) score += areas[t] / (1 + 2000 * (1 - Math.abs(dot(way, normals[t]))));
    if (score > most) [best, most] = [way, score];
  }
  return best;
}

/** Walls that lie along the cells take the fewest, and the answer then does not depend on how the product is turned. */
function ownFrame(mesh: Mesh): Frame {
  const facets = areaVectors(mesh);
  const first = commonest(facets, (normal) => normal) ?? [0, 0, 1];
  const second =
    commonest(facets, (normal) => withoutPart(normal, first)) ??
    normalize(cross(first, Math.abs(first[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  const axes = [first, second, cross(first, second)];
  const box = meshBox(placeMesh(mesh, invert({ origin: [0, 0, 0], x: axes[0], y: axes[1], z: axes[2] })));
  const longest = boxSize(box).indexOf(Math.max(...boxSize(box)));
  const [x, y, z] = [1, 2, 3].map((k) => axes[(longest + k) % 3]);
  const [a, b, c] = [0, 1, 2].map((k) => axes.reduce((sum, axis, i) => sum + axis[k] * box.min[i], 0));
  return { origin: [a, b, c], x, y, z };
}

/** mm: the side of a cell, so that about `cells` hold some of the product. */
function cellSize(mesh: Mesh, cells: number): number {
  const centres = Array.from({ length: mesh.indices.length / 3 }, (_, t) => triangleCentre(mesh, t));
  const extent = boxSize(meshBox(mesh));
  // A lump's cells have more neighbours than a wall's, and cost more.
  let size = Math.max(Math.sqrt(surfaceArea(mesh) / 2 / cells), Math.cbrt((3 * meshVolume(mesh)) / cells));
  for (; ; size *= 1.05) {
    const counts = extent.map((mm) => Math.max(1, Math.round(mm / size)));
    const cellOf = (at: Vec3) =>
      at.reduce((cell, mm, k) => cell * counts[k] + Math.floor((0.9999 * Math.abs(mm) * counts[k]) / extent[k]), 0);
    if (new Set(centres.map(cellOf)).size <= 1.1 * cells) return size;
  }
}

/** Even lanes, but that a bound is moved onto each face that lies along it, so that such a wall keeps its thickness. */
function boundsAlong(mesh: Mesh, axis: number, count: number, lanes: number, size: number): Float64Array {
  const width = size / lanes;
  const bounds = Float64Array.from({ length: count * lanes + 1 }, (_, i) => i * width);
  const largest = new Float64Array(bounds.length);
  for (const [t, facet] of areaVectors(mesh).entries()) {
    if (Math.abs(facet[axis]) <= SQUARE * norm(facet)) continue;
    const place = triangleCentre(mesh, t)[axis] / width;
    const [cell, within] = [Math.floor(place / lanes), place % lanes];
    if (within < 0.02 || within > lanes - 0.02 || cell >= count) continue;
    const bound = cell * lanes + Math.min(lanes - 1, Math.max(1, Math.round(within)));
    if (norm(facet) > largest[bound]) [largest[bound], bounds[bound]] = [norm(facet), place * width];
  }
  return bounds;
}

export function latticeOf(product: Mesh, cells: number): Lattice {
  const frame = ownFrame(product);
  const mesh = placeMesh(product, invert(frame));
  const [extent, size] = [boxSize(meshBox(mesh)), cellSize(mesh, cells)];
  const counts = extent.map((mm) => Math.max(1, Math.round(mm / size)));
  const sizes = extent.map((mm, k) => mm / counts[k]);
  const wall = (2 * meshVolume(mesh)) / surfaceArea(mesh);
  const width = Math.max(wall / LANES.wall, Math.sqrt((extent[0] * extent[1]) / (MOST_RAYS * cells)));
  const lanes = [0, 1].map((k) => Math.max(LANES.cell, Math.ceil(sizes[k] / width)));
  const bounds = [0, 1].map((k) => boundsAlong(mesh, k, counts[k], lanes[k], sizes[k]));
  return { frame, mesh, counts, sizes, lanes, bounds };
}
