import { add, dot, norm, scale, subtract, type Vec3 } from "@toolroom/model";
import type { TriangleTree } from "./triangle-tree.ts";

/** Facets cut this far into a ball that fits the true surface, as a share of its radius. */
const SLACK = 0.95;
const MOST_SHRINKS = 6;

/** The diameter of the largest ball within the material that touches `point`, or `floor` if that is more. */
export function largestBall(tree: TriangleTree, point: Vec3, inward: Vec3, obstacle: Vec3, floor: number): number {
  let diameter = 0;
  let touch: Vec3 | undefined = obstacle;
  for (let turn = 0; touch && turn < MOST_SHRINKS; turn++) {
    const chord = subtract(touch, point);
    diameter = dot(chord, chord) / dot(chord, inward);
    if (!(diameter > floor)) return floor;
    touch = tree.nearest(add(point, scale(inward, diameter / 2)), (SLACK * diameter) / 2);
  }
  return diameter;
}

/**
 * mm of wall behind a point of the surface. A ray alone reads a wall's height at its rim, and a ball alone reads
 * nothing beside an edge. So this is the shorter of the ray and the way across its middle, unless a larger ball fits,
 * as it does under a rib.
 */
export function thicknessAt(tree: TriangleTree, point: Vec3, inward: Vec3): number {
  const through = tree.exit(point, inward);
  if (through === Infinity) return Number.NaN;
  const middle = add(point, scale(inward, through / 2));
  const beside = tree.nearest(middle, (SLACK * through) / 2);
  if (!beside) return through;
  const away = subtract(middle, beside);
  const gap = norm(away);
  const across = gap > 0 ? gap + tree.exit(middle, scale(away, 1 / gap)) : through;
  return across >= through ? through : largestBall(tree, point, inward, beside, across);
}
