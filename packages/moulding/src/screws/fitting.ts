import type { TriangleTree } from "@toolroom/geometry";
import { add, distance, dot, normalize, scale, solveLinear, subtract, turnedAbout, type Vec3 } from "@toolroom/model";
import { lookAlong } from "../analysis/directions.ts";
import type { Facet } from "./facets.ts";
import { type Helix, heightOn, screwed, spokeTo, TURN } from "./helix.ts";

/** mm within which the facets of a smooth product follow its surface. */
export const CHORD = 0.02;
/** mm beyond which a point has simply left the thread. */
const LOST = 3;
/** Of each figure, for its derivative. */
const NUDGE = 1e-5;

/** A screw motion that may also widen. */
export interface Spiral extends Helix {
  /** mm of radius gained for each mm along the axis. */
  taper: number;
}

function carried(spiral: Spiral, point: Vec3, angle: number): Vec3 {
  const moved = screwed(spiral, point, angle);
  return add(moved, scale(normalize(spokeTo(spiral, moved)), (spiral.taper * spiral.lead * angle) / TURN));
}

/** mm by which a point is off the surface, once it has been carried through `angle` radians. */
export function missOf(tree: TriangleTree, spiral: Spiral, point: Vec3, angle: number): number {
  const moved = carried(spiral, point, angle);
  const met = tree.nearest(moved, LOST);
  return met ? distance(met, moved) : LOST;
}

/** The same, whichever way is better: near the end of a thread, one way leads off it. */
export const leastMiss = (tree: TriangleTree, spiral: Spiral, point: Vec3, angle: number): number =>
  Math.min(missOf(tree, spiral, point, angle), missOf(tree, spiral, point, -angle));

export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

function changed({ centre, axis, lead, taper }: Spiral, [x, y, tiltX, tiltY, more, wider]: number[]): Spiral {
  const view = lookAlong(axis);
  const across = (u: number, v: number): Vec3 => [
    dot(view.x, [u, v, 0]),
    dot(view.y, [u, v, 0]),
    dot(view.z, [u, v, 0]),
  ];
  return {
    centre: add(centre, across(x, y)),
    axis: normalize(add(axis, across(tiltX, tiltY))),
    lead: lead + more,
    taper: taper + wider,
  };
}

/**
 * One Gauss-Newton step towards the motion that carries facets back onto the surface, through about `angle` radians.
 * Facets' normals are too rough to give a thread's lead, but their places are not. Tukey's weights leave out the strays.
 * Teeth are too short to be followed far round, so each facet is also turned by some of their `starts`.
 */
export function refit(tree: TriangleTree, spiral: Spiral, facets: Facet[], angle: number, starts = 1): Spiral {
  const nudged = [0, 1, 2, 3, 4, 5].map((i) =>
    changed(
      spiral,
      [0, 1, 2, 3, 4, 5].map((k) => (k === i ? NUDGE : 0)),
    ),
  );
  const rows = facets.flatMap(({ centre, normal }, i) => {
    // At whole turns a wrong axis would not show, so each facet has an angle of its own, towards the middle.
    const own = -Math.sign(heightOn(spiral, centre) * spiral.lead) * angle * (0.5 + ((i * 0.618034) % 0.5));
    const spin = (TURN * (i % starts)) / starts;
    const movedBy = (motion: Spiral) => screwed({ ...motion, lead: 0 }, carried(motion, centre, own), spin);
    const moved = movedBy(spiral);
    const met = tree.nearest(moved, LOST);
    if (!met) return [];
    const facing =
      distance(met, moved) > NUDGE ? normalize(subtract(met, moved)) : turnedAbout(spiral.axis, normal, own + spin);
    const slopes = nudged.map((other) => dot(facing, subtract(movedBy(other), moved)) / NUDGE);
    return { miss: distance(met, moved), row: [...slopes, dot(facing, subtract(met, moved))] };
  });
  const stray = Math.max(
    CHORD,
    3 *
      quantile(
        rows.map(({ miss }) => miss),
        0.7,
      ),
  );
  const normal = nudged.map((_, i) => Array.from({ length: 7 }, (_, j): number => (i === j ? 1e-3 : 0)));
  for (const { miss, row } of rows) {
    const weight = Math.max(0, 1 - (miss / stray) ** 2) ** 2;
    for (let i = 0; i < 6; i++) for (let j = 0; j < 7; j++) normal[i][j] += weight * row[i] * row[j];
  }
  const step = solveLinear(normal);
  return step ? changed(spiral, step) : spiral;
}
