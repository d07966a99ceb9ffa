import type { Plan } from "@toolroom/geometry";
import { cross, dot, groupBy, leastBy, norm, SAME_PLACE, subtract, type Vec3 } from "@toolroom/model";
import { type Guide, guidesAlong } from "../picks/guides.ts";
import type { Loop } from "./outline.ts";

/** The least Z of the unit normal of a plane that can be a shut-off: 5° of draft. */
const DRAFTED = 0.087;

/** A place on a loop: how far round it is, in mm, and where. */
interface Stop {
  round: number;
  at: Vec3;
}

/** Level through one point, sloping straight from the one to the other of two, and through all of three. */
function planeThrough([a, b, c, ...more]: Vec3[]): ((x: number, y: number) => number) | undefined {
  if (!b) return () => a[2];
  const ab = subtract(b, a);
  const normal = cross(ab, c ? subtract(c, a) : [-ab[1], ab[0], 0]);
  if (more.length > 0 || !(Math.abs(normal[2]) > DRAFTED * norm(normal))) return undefined;
  return (x, y) => dot(subtract(a, [x, y, 0]), normal) / normal[2];
}

function rimThrough({ x, y }: Plan, { edges }: Loop, corners: number[], drawn: Stop[]): Vec3[] {
  const plane = planeThrough(drawn.map(({ at }) => at));
  const isOnWall = (point: number, i: number) => {
    const [height, { low, high }] = [plane?.(x[point], y[point]) ?? Number.NaN, edges[i].ends[0].wall];
    return low - SAME_PLACE <= height && height <= high + SAME_PLACE;
  };
  if (plane && edges.every(({ from }, i) => isOnWall(from, i)))
    return edges.map(({ from }) => [x[from], y[from], plane(x[from], y[from])]);

  const perimeter = corners[edges.length];
  const sorted = drawn.toSorted((a, b) => a.round - b.round);
  const laps = [-1, 0, 1].flatMap((lap) =>
    sorted.map(({ round, at }) => ({ round: round + lap * perimeter, z: at[2] })),
  );
  const between = edges.map(({ from }, i): Stop => {
    const next = laps.findIndex(({ round }) => round > corners[i]);
    const [a, b] = [laps[next - 1], laps[next]];
    return {
      round: corners[i],
      at: [x[from], y[from], a.z + ((b.z - a.z) * (corners[i] - a.round)) / (b.round - a.round)],
    };
  });
  return [...between, ...drawn].sort((a, b) => a.round - b.round).map(({ at }) => at);
}

/**
 * For each loop that has some of the points on its wall, a closed line through them: in one plane if up to three give
 * one that stays on the wall, and else straight from each to the next along it.
 */
export function drawnRims(plan: Plan, loops: Loop[], points: Vec3[]): Guide[] {
  const edges = points.length > 0 ? loops.flatMap((loop) => loop.edges.map((edge, i) => ({ ...edge, loop, i }))) : [];
  const placed = points.flatMap(([x, y, z]) => {
    const edge = leastBy(edges, ({ from, to }) => plan.nearest(from, to, x, y).distance, SAME_PLACE);
    return edge ? { edge, z, along: plan.nearest(edge.from, edge.to, x, y).along } : [];
  });
  return [...groupBy(placed, ({ edge }) => edge.loop)].flatMap(([loop, own]) => {
    const corners = [0];
    for (const { length } of loop.edges) corners.push(corners[corners.length - 1] + length);
    const drawn = own.map(({ edge: { from, to, length, i }, along, z }): Stop => {
      const [x, y] = [plan.x, plan.y].map((of) => of[from] + along * (of[to] - of[from]));
      return { round: corners[i] + along * length, at: [x, y, z] };
    });
    const rim = rimThrough(plan, loop, corners, drawn);
    return guidesAlong([...rim, rim[0]]);
  });
}
