import {
  add,
  cross,
  dot,
  norm,
  pointAt,
  scale,
  solveLinear,
  subtract,
  type Vec3,
  type WarpFigures,
} from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { CAUSES, type Cause, type Causes, strainsOf } from "./causes.ts";
import { deform } from "./elastic.ts";

export interface Warping {
  report: WarpFigures;
  /** mm at each node, three a node: from all causes, and from each that was given. */
  moves: Float64Array;
  movesBy: Partial<Record<Cause, Float64Array>>;
}

/** What is left of some moves, once the shift, turn and change of scale that fit them best are taken away. */
function unevenPart({ points, volumes }: Skins, moves: Float64Array): Float64Array {
  const volume = volumes.reduce((sum, each) => sum + each);
  const meanOf = (at: (node: number) => Vec3) =>
    points.reduce((sum, _, node) => add(sum, scale(at(node), volumes[node] / volume)), [0, 0, 0]);
  const [middle, shift] = [meanOf((node) => points[node]), meanOf((node) => pointAt(moves, node))];
  const arms = points.map((point) => subtract(point, middle));
  const spread = [0, 1, 2].map((k) => meanOf((node) => scale(arms[node], arms[node][k])));
  const squared = spread[0][0] + spread[1][1] + spread[2][2];
  const twist = meanOf((node) => cross(arms[node], pointAt(moves, node)));
  const [x, y, z] = solveLinear(
    spread.map((row, i) => [...row.map((each, k) => (i === k ? squared : 0) - each), twist[i]]),
  ) ?? [0, 0, 0];
  const growth = arms.reduce((sum, arm, node) => sum + volumes[node] * dot(arm, pointAt(moves, node)), 0);
  const left = new Float64Array(moves.length);
  for (const [node, arm] of arms.entries()) {
    const even = add(add(shift, cross([x, y, z], arm)), scale(arm, growth / volume / squared));
    left.set(subtract(pointAt(moves, node), even), 3 * node);
  }
  return left;
}

/** mm at each node. */
const lengthsOf = (moves: Float64Array): Float64Array =>
  Float64Array.from({ length: moves.length / 3 }, (_, node) => norm(pointAt(moves, node)));

const greatest = (moves: Float64Array) => lengthsOf(moves).reduce((most, each) => Math.max(most, each));

/** How a product leaves its shape once it is free and cold, by linear elasticity. Throws an InputError if that cannot be found. */
export function warp(skins: Skins, causes: Causes, poisson: number, cells: number): Warping {
  const each = deform({ mesh: skins.mesh, poisson, cells, strainsAt: strainsOf(skins, causes) });
  const given = CAUSES.flatMap((cause, i) => (causes[cause] ? [[cause, unevenPart(skins, each[i])] as const] : []));
  const moves = each[0].map((_, i) => given.reduce((sum, [, own]) => sum + own[i], 0));
  const most = greatest(moves);
  const report = {
    warp: most,
    warpAt: skins.points[lengthsOf(moves).indexOf(most)],
    warpBy: Object.fromEntries(given.map(([cause, own]) => [cause, greatest(own)])),
  };
  return { report, moves, movesBy: Object.fromEntries(given) };
}
