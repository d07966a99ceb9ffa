import { meshVolume, type Point2, TriangleTree } from "@toolroom/geometry";
import {
  add,
  areaVectors,
  cornerPoint,
  lerp,
  type Mesh,
  memoized,
  scale,
  triangleCentre,
  type Undercut,
  type Vec3,
} from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { GAP } from "./probing.ts";

/** Level directions, near enough to one another that the best reads under 0.5 % long. */
const WAYS = Array.from({ length: 32 }, (_, k): Vec3 => {
  const angle = (k * Math.PI) / 16;
  return [Math.cos(angle), Math.sin(angle), 0];
});
const PLACES = 80;
/** Shares of a column's height. Under a leaning wall the deepest place is at one end. */
const LEVELS = [0.01, 0.5, 0.99];
/** mm beyond trapped space at which to ask whether it ends in plastic or in the open. */
const BEYOND = 0.002;

/** Places spread over a mesh's plan, and on its broadest facets: a small hook may hang on a long film. */
function placesOn(mesh: Mesh): Point2[] {
  const facets = areaVectors(mesh).flatMap(([, , z], triangle) => {
    if (z === 0) return [];
    const corners = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k));
    const sides = corners.map((from, k) => {
      const to = corners[(k + 1) % 3];
      return { length: Math.hypot(to[0] - from[0], to[1] - from[1]), middle: lerp(from, to, 0.5) };
    });
    const { length, middle } = sides.reduce((longest, side) => (side.length > longest.length ? side : longest));
    // Two facets that make a rectangle meet across its middle.
    const [x, y] = lerp(middle, triangleCentre(mesh, triangle), 0.1);
    return { place: [x, y] as Point2, area: Math.abs(z), breadth: Math.abs(z) / length };
  });
  const share = facets.reduce((sum, { area }) => sum + area, 0) / PLACES;
  let passed = 0;
  const spread = facets.filter(({ area }) => {
    passed += area;
    return Math.floor(passed / share) > Math.floor((passed - area) / share);
  });
  const broadest = facets.toSorted((a, b) => b.breadth - a.breadth).slice(0, PLACES / 2);
  return [...new Set([...broadest, ...spread])].map(({ place }) => place);
}

function measure(mesh: Mesh, product: Mesh): Undercut {
  const [tree, own, plastic] = [new TriangleTree(mesh), raysOf(mesh), raysOf(product)];
  const isOpen = ([x, y, z]: Vec3) => !plastic(x, y).some(([from, to]) => from < z && z < to);
  const depthAt = (point: Vec3) => {
    const reaches = WAYS.map((way) => tree.exit(point, way));
    const chords = reaches.map((mm, k) => mm + reaches[(k + WAYS.length / 2) % WAYS.length]);
    const out = chords.filter((mm, k) => mm < Infinity && isOpen(add(point, scale(WAYS[k], reaches[k] + BEYOND))));
    // From round a corner no way leads out, and the longest says the most.
    const depth = out.length > 0 ? Math.min(...out) : Math.max(...chords);
    return depth < Infinity ? depth : 0;
  };
  let deepest = { depth: 0, at: triangleCentre(mesh, 0) };
  for (const [x, y] of placesOn(mesh))
    for (const [from, to] of own(x, y))
      for (const level of to - from > GAP ? LEVELS : []) {
        const at: Vec3 = [x, y, from + level * (to - from)];
        const depth = depthAt(at);
        if (depth > deepest.depth) deepest = { depth, at };
      }
  return { ...deepest, volume: meshVolume(mesh) };
}

const measurer = memoized((product: Mesh) => memoized((mesh: Mesh) => measure(mesh, product)));

/** One piece of the space that `product` traps. Its depth is the shortest level way out, from the place where that is longest. */
export const measureUndercut = (mesh: Mesh, product: Mesh): Undercut => measurer(product)(mesh);
