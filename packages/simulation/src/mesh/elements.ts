import { distance, type Vec3 } from "@toolroom/model";
import { HalfEdges, nextOf, previousOf, triangleOf } from "./half-edges.ts";
import type { Wall } from "./wall.ts";

/** Triangles of a skin, each known by its sides' lengths alone. */
export interface Elements {
  /** Three an element. */
  nodes: Uint32Array;
  /** For each side: half the cotangent of the angle across from it. */
  weights: Float64Array;
  /** For each node of each: the mm² that are nearer to it than to the other two. Negative beside a blunt corner. */
  shares: Float64Array;
  /** mm² */
  areas: Float64Array;
  /** mm: half the wall. */
  halves: Float64Array;
  /** How the section closes in towards its middle: 0 in a broad wall, and 1 in a rod. */
  tapers: Float64Array;
  breadths: Float64Array;
}

/** Walls that differ by more than this keep the side between them. */
const ALIKE = 1.3;

/** With this power, a Newtonian melt's flow along any rectangular duct is within 12 % of the series solution. */
export const taperOf = ({ aspect }: Wall): number => aspect ** 1.3;

/**
 * Slivers along creases and fillets would let melt run against the pressure. So sides are flipped within the surface,
 * as if it were unfolded, until the triangles are Delaunay's.
 */
export function elementsOf(points: Vec3[], indices: Uint32Array, walls: Wall[]): Elements {
  const surface = new HalfEdges(indices);
  const { nodes, twins } = surface;
  // A hair longer, so that a triangle of no area has one.
  const lengths = nodes.map((from, side) => distance(points[from], points[nodes[nextOf(side)]]) + 1e-4);
  const halves = Float64Array.from(walls, ({ thickness }) => thickness / 2);
  const tapers = Float64Array.from(walls, taperOf);
  const breadths = Float64Array.from(walls, ({ breadth }) => breadth);
  const areaOf = (side: number) => {
    const [a, b, c] = [lengths[side], lengths[nextOf(side)], lengths[previousOf(side)]];
    return Math.sqrt(Math.max(1e-18, (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c))) / 4;
  };
  const weightOf = (side: number) =>
    (lengths[nextOf(side)] ** 2 + lengths[previousOf(side)] ** 2 - lengths[side] ** 2) / (8 * areaOf(side));

  surface.settle((side) => {
    const twin = twins[side];
    const [own, other] = [triangleOf(side), triangleOf(twin)];
    if (own === other || weightOf(side) + weightOf(twin) > -1e-6) return undefined;
    if ([halves, breadths].some((each) => Math.abs(Math.log(each[own] / each[other])) > Math.log(ALIKE)))
      return undefined;
    const [base, above, below] = [lengths[side], areaOf(side), areaOf(twin)];
    const footOf = (near: number, far: number) => (lengths[near] ** 2 - lengths[far] ** 2) / (2 * base);
    const along = footOf(previousOf(side), nextOf(side)) - footOf(nextOf(twin), previousOf(twin));
    const moves = surface.flip(side);
    const moved = moves.map(([, old]) => lengths[old]);
    for (const [i, [now]] of moves.entries()) lengths[now] = moved[i];
    lengths[side] = lengths[twin] = Math.hypot(along, (2 * (above + below)) / base);
    for (const values of [halves, tapers, breadths])
      values[own] = values[other] = (above * values[own] + below * values[other]) / (above + below);
    return moves;
  });
  return {
    nodes: Uint32Array.from(nodes),
    weights: Float64Array.from(nodes, (_, side) => weightOf(side)),
    shares: Float64Array.from(nodes, (_, side) =>
      [side, previousOf(side)].reduce((sum, each) => sum + (weightOf(each) * lengths[each] ** 2) / 4, 0),
    ),
    areas: Float64Array.from(walls, (_, triangle) => areaOf(3 * triangle)),
    halves,
    tapers,
    breadths,
  };
}
