import {
  type Cell,
  depthOfStack,
  type Facet,
  mergeFacets,
  meshBox,
  overhead,
  overlay,
  Plan,
  SAME_HEIGHT,
  stitch,
  type Triple,
} from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";

/** mm around the product in which its plan can take points, and so in which a parting surface can leave Z = 0. */
export const SURROUND = 60;

/** An overlay grows as the cube of the facets that lie over one another. In a deeper stack, such as a thread's, those that cannot matter are left out. */
export const DEEP_STACK = 3;

/** What each half of the mould can reach of a product that it leaves along Z. */
export interface Envelopes {
  plan: Plan;
  /** The product as seen from above, and from below. Both have the same outline, point for point. */
  top: Facet[];
  bottom: Facet[];
  /** Facets that face up but lie under others, at least in part; and those that face down but lie over others. */
  floors: Facet[];
  ceilings: Facet[];
}

/** Vertical facets are left out: walls are rebuilt wherever an envelope steps. */
export function facetsByFacing(plan: Plan, { positions, indices }: Mesh): [up: Facet[], down: Facet[]] {
  const pointOf = new Int32Array(positions.length / 3).fill(-1);
  for (const v of indices) if (pointOf[v] < 0) pointOf[v] = plan.weld(positions[v * 3], positions[v * 3 + 1]);
  const heightOf = (v: number) => (Math.abs(positions[v * 3 + 2]) <= SAME_HEIGHT ? 0 : positions[v * 3 + 2]);
  const facet = (a: number, b: number, c: number): Facet => ({
    points: [pointOf[a], pointOf[b], pointOf[c]],
    heights: [heightOf(a), heightOf(b), heightOf(c)],
  });

  const up: Facet[] = [];
  const down: Facet[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [indices[i], indices[i + 1], indices[i + 2]];
    const turn = plan.turn(pointOf[a], pointOf[b], pointOf[c]);
    if (turn > 0) up.push(facet(a, b, c));
    else if (turn < 0) down.push(facet(a, c, b));
  }
  return [up, down];
}

function outermost(
  plan: Plan,
  facets: Facet[],
  cells: Cell[],
  from: "above" | "below",
): [seen: Facet[], hidden: Facet[]] {
  const hidden = new Set<Facet>();
  const seen = cells.map((cell) => {
    const outer = cell[from === "above" ? cell.length - 1 : 0];
    for (const shard of cell) if (shard !== outer) hidden.add(facets[shard.source]);
    return outer;
  });
  return [mergeFacets(plan, facets, seen, "sheet"), [...hidden]];
}

/** The facets that may be seen from above, or with `way` −1 from below; and the rest. */
function sortBySight(plan: Plan, facets: Facet[], way: 1 | -1): [inSight: Facet[], buried: Facet[]] {
  if (depthOfStack(plan, facets) < DEEP_STACK) return [facets, []];
  const over = overhead(plan, facets, way);
  const sorted: [Facet[], Facet[]] = [[], []];
  for (const facet of facets) sorted[Number(over(facet).isHidden)].push(facet);
  return sorted;
}

export function planFor(mesh: Mesh): Plan {
  const { min, max } = meshBox(mesh);
  return new Plan(Math.max(-min[0], -min[1], max[0], max[1]) + SURROUND);
}

/** A mesh with everything under it, down to `floor`. */
export function sweepDown(mesh: Mesh, floor: number): Mesh {
  const plan = planFor(mesh);
  const [up] = sortBySight(plan, facetsByFacing(plan, mesh)[0], 1);
  const [top] = outermost(plan, up, overlay(plan, [up])[0], "above");
  const base = top.map(({ points }, source) => ({ points, source, heights: [floor, floor, floor] as Triple }));
  return stitch(plan, top, mergeFacets(plan, base, base, "sheet"));
}

export function findEnvelopes(product: Mesh): Envelopes {
  const plan = planFor(product);
  const facing = facetsByFacing(plan, product);
  const [[up, buriedUp], [down, buriedDown]] = [sortBySight(plan, facing[0], 1), sortBySight(plan, facing[1], -1)];
  const [upCells, downCells] = overlay(plan, [up, down]);
  const [top, floors] = outermost(plan, up, upCells, "above");
  const [bottom, ceilings] = outermost(plan, down, downCells, "below");
  return { plan, top, bottom, floors: floors.concat(buriedUp), ceilings: ceilings.concat(buriedDown) };
}
