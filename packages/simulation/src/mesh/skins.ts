// A dual-domain mesh: the product's whole surface, each face of a wall carrying half of it, and linked to the other.
import { meshVolume, TriangleTree } from "@toolroom/geometry";
import {
  add,
  cornerPoint,
  cross,
  dot,
  lerp,
  type Mesh,
  norm,
  normalize,
  pointAt,
  scale,
  subtract,
  surfaceArea,
  type Vec3,
} from "@toolroom/model";
import { type Elements, elementsOf, taperOf } from "./elements.ts";
import { inletAt, nodesIn, toInlet } from "./inlet.ts";
import { refined, thinned } from "./remesh.ts";
import { renumbered } from "./renumber.ts";
import { pinched, type Wall, wallAt } from "./wall.ts";

/** Holds a node's pressure to that at the point opposite, which has these shares of three nodes. */
export interface Link {
  node: number;
  opposite: number[];
  shares: number[];
  /** In conductances of the skin. */
  strength: number;
}

export interface Skins {
  mesh: Mesh;
  tree: TriangleTree;
  points: Vec3[];
  /** Of each triangle, and twice as long as its area. */
  facets: Vec3[];
  /** For each node: the mm³ that it stands for, half its wall in mm, and its taper. */
  volumes: Float64Array;
  halves: Float64Array;
  tapers: Float64Array;
  elements: Elements;
  links: Link[];
  /** mm: the mean wall. */
  wall: number;
  /** The nodes at which the melt enters: each gate's, and all. */
  inlets: number[][];
  gated: number[];
  /** The share of the volume that is under four times as wide as it is thick, where the flow is least like a wall's. */
  chunky: number;
}

/** The mean area of a triangle, in squares of the longest side allowed. */
const FILLS = 0.2;
/** mm inside a face from which its rays start. */
const INSIDE = 1e-4;
const LINK = 0.5;

function linksOf(
  { mesh, tree, points, facets }: Pick<Skins, "mesh" | "tree" | "points" | "facets">,
  walls: Wall[],
  areas: Float64Array,
): Link[] {
  const cornersOf = (triangle: number) => [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)];
  const largest = new Map<number, number>();
  for (const [corner, node] of mesh.indices.entries()) {
    const [triangle, best] = [Math.floor(corner / 3), largest.get(node)];
    if (walls[triangle].isPaired && (best === undefined || norm(facets[triangle]) > norm(facets[best])))
      largest.set(node, triangle);
  }
  return [...largest].flatMap(([node, triangle]) => {
    const inward = scale(normalize(facets[triangle]), -1);
    const middle = scale(
      cornersOf(triangle)
        .map((each) => points[each])
        .reduce(add),
      1 / 3,
    );
    const from = add(lerp(points[node], middle, 0.01), scale(inward, INSIDE));
    const reach = tree.exit(from, inward);
    if (reach > 1.5 * walls[triangle].thickness) return [];
    const [opposite, facet, at] = [cornersOf(tree.met), facets[tree.met], add(from, scale(inward, reach))];
    const shares = [1, 2, 3].map((k) => {
      const [a, b] = [k % 3, (k + 1) % 3].map((i) => subtract(points[opposite[i]], at));
      return dot(cross(a, b), facet) / dot(facet, facet);
    });
    const strength = LINK * Math.min(1, areas[node] / norm(facet));
    return opposite.includes(node) || !shares.every(Number.isFinite) ? [] : { node, opposite, shares, strength };
  });
}

/** Of about `triangles` triangles, and finer round the gates. Each of those is taken to the nearest point of the surface. */
export function skinsOf(product: Mesh, gates: Vec3[], triangles: number): Skins {
  const [volume, area] = [meshVolume(product), surfaceArea(product)];
  const usual = (2 * volume) / area;
  const coarse = thinned(product, usual, triangles / 2);
  const whole = new TriangleTree(coarse);
  const inlets = gates.map((gate) => inletAt(coarse, whole, gate, usual));
  const size = Math.sqrt(area / (FILLS * triangles));
  const sizeAt = (at: Vec3) =>
    inlets.reduce((least, inlet) => Math.min(least, 0.4 * (inlet.radius + toInlet(inlet, at))), size);
  const mesh = renumbered(refined(coarse, usual, sizeAt));

  const tree = new TriangleTree(mesh);
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, node) => pointAt(mesh.positions, node));
  const corners = Array.from({ length: mesh.indices.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => points[mesh.indices[3 * t + k]]),
  );
  const facets = corners.map(([a, b, c]) => cross(subtract(b, a), subtract(c, a)));
  // The same surface in its few triangles is the quicker for rays.
  const normalOf = (facet: Vec3): Vec3 => (norm(facet) > 0 ? normalize(facet) : [0, 0, 1]);
  const normals = Array.from({ length: coarse.indices.length / 3 }, (_, t) => {
    const [a, b, c] = [0, 1, 2].map((k) => cornerPoint(coarse, 3 * t + k));
    return normalOf(cross(subtract(b, a), subtract(c, a)));
  });
  const walls = corners.map((each, t): Wall => {
    const out = normalOf(facets[t]);
    const middle = add(scale(each.reduce(add), 1 / 3), scale(out, -INSIDE));
    const wall = wallAt(whole, normals, middle, out) ?? { thickness: usual, aspect: 0, breadth: 1, isPaired: false };
    const samples = each.map((corner) => lerp(middle, add(corner, scale(out, -INSIDE)), 0.5));
    return pinched(wall, whole, normals, samples, out);
  });

  const [areas, volumes, halves, tapers] = [0, 1, 2, 3].map(() => new Float64Array(points.length));
  let [total, chunky] = [0, 0];
  for (const [corner, node] of mesh.indices.entries()) {
    const triangle = Math.floor(corner / 3);
    const [wall, share] = [walls[triangle], (walls[triangle].breadth * norm(facets[triangle])) / 6 + 1e-9];
    const own = (share * wall.thickness) / 2 / (1 + wall.aspect);
    areas[node] += share;
    volumes[node] += own;
    halves[node] += (share * wall.thickness) / 2;
    tapers[node] += share * taperOf(wall);
    total += own;
    if (wall.aspect > 0.25) chunky += own;
  }
  // A node fills evenly with its neighbours if it holds what is nearest to it, and not a third of each triangle.
  const elements = elementsOf(points, mesh.indices, walls);
  const nearest = new Float64Array(points.length);
  for (const [corner, node] of elements.nodes.entries())
    nearest[node] += elements.breadths[Math.floor(corner / 3)] * elements.shares[corner];
  for (const node of points.keys()) volumes[node] *= Math.min(3, Math.max(0.3, nearest[node] / areas[node]));
  // Junctions are counted from more than one face.
  const counted = volumes.reduce((sum, each) => sum + each);
  for (const node of points.keys()) {
    volumes[node] *= volume / counted;
    halves[node] /= areas[node];
    tapers[node] /= areas[node];
  }
  const links = linksOf({ mesh, tree, points, facets }, walls, areas);
  const ungated = { mesh, tree, points, facets, volumes, halves, tapers, elements, links };
  return regated({ ...ungated, wall: usual, chunky: chunky / total }, gates);
}

/** The same mesh with these gates. Where it was not made finer for them, each has its nearest node on either face. */
export function regated(skins: Omit<Skins, "inlets" | "gated">, gates: Vec3[]): Skins {
  const inlets = gates.map((gate) => nodesIn(skins, inletAt(skins.mesh, skins.tree, gate, skins.wall)));
  return { ...skins, inlets, gated: [...new Set(inlets.flat())] };
}
