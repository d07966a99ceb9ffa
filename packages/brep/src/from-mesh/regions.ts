import { DisjointSets, type Mesh, nextCorner, twinFinder, type Vec3 } from "@toolroom/model";
import type { Surface, Uv } from "../boundary/geometry.ts";
import { cached } from "../boundary/topology.ts";

/** What some triangles of a mesh stand for. It is not closed on itself, so its faces need no seam. */
export interface Support {
  surface: Surface;
  /** Whether it is just their own plane, which their corners lie on. */
  isFacet?: boolean;
  /** Roughly, the parameters of a corner of one of them. */
  seedAt(triangle: number, point: Vec3): Uv;
  /** The opposite corners of the patch that it was made from, where a neighbour may carry on from it with no crease. */
  borders?: Uv[];
}

/** A run of a mesh's edges between two regions, from one junction to the next. */
export interface Chain {
  /** The corners that start each edge: on its left, and coming back on its right. Both are in the chain's order. */
  sides: [left: number[], right: number[]];
  vertices: number[];
}

/** Triangles that hang together on one support. */
export interface Region {
  support: Support;
  triangles: number[];
  /** Seen from outside, each has the region on its left. */
  loops: { chain: Chain; reversed: boolean }[][];
}

export const triangleOf = (corner: number): number => Math.floor(corner / 3);

/**
 * The regions of a closed mesh, given each triangle's support. A chain also ends where `breaks` says so of two corners
 * that follow each other along it, with the corners across from the first.
 */
export function regionsOf(
  mesh: Mesh,
  supports: Support[],
  breaks: (from: number, to: number, across: number) => boolean,
): Region[] {
  const { indices } = mesh;
  const twins = Int32Array.from(indices.keys(), twinFinder(mesh));
  const isRim = (corner: number) => supports[triangleOf(corner)] !== supports[triangleOf(twins[corner])];
  const sets = new DisjointSets(supports.length);
  const degrees = new Uint16Array(mesh.positions.length / 3);
  const rims: number[] = [];
  for (const [corner, twin] of twins.entries())
    if (isRim(corner)) degrees[indices[rims[rims.push(corner) - 1]]]++;
    else sets.join(triangleOf(corner), triangleOf(twin));

  function following(corner: number): number {
    let next = nextCorner(corner);
    while (!isRim(next)) next = nextCorner(twins[next]);
    return next;
  }
  const isJunction = Array.from(degrees, (degree) => degree > 2);
  for (const corner of rims) {
    const next = following(corner);
    isJunction[indices[next]] ||= breaks(corner, next, twins[corner]);
  }

  const regions = new Map<number, Region>();
  const regionOf = (triangle: number) =>
    cached(regions, sets.root(triangle), () => ({ support: supports[triangle], triangles: [], loops: [] }));
  for (const triangle of supports.keys()) regionOf(triangle).triangles.push(triangle);
  const [seen, backwards] = [new Uint8Array(indices.length), new Map<number, Chain>()];
  for (const start of rims) {
    const loop: number[] = [];
    for (let corner = start; !seen[corner]; corner = following(corner)) seen[loop[loop.push(corner) - 1]] = 1;
    if (loop.length === 0) continue;
    const first = Math.max(
      0,
      loop.findIndex((corner) => isJunction[indices[corner]]),
    );
    isJunction[indices[loop[first]]] = true;
    const runs: number[][] = [];
    for (const corner of [...loop.slice(first), ...loop.slice(0, first)])
      if (isJunction[indices[corner]]) runs.push([corner]);
      else runs[runs.length - 1].push(corner);
    const ways = runs.map((left) => {
      const known = backwards.get(left[0]);
      if (known) return { chain: known, reversed: true };
      const right = left.map((corner) => twins[corner]);
      const chain: Chain = {
        sides: [left, right],
        vertices: [indices[left[0]], ...right.map((corner) => indices[corner])],
      };
      backwards.set(right[right.length - 1], chain);
      return { chain, reversed: false };
    });
    regionOf(triangleOf(start)).loops.push(ways);
  }
  return [...regions.values()];
}
