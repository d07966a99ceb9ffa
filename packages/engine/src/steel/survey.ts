import {
  axisAlong,
  type Box,
  type Face,
  formBox,
  formFrame,
  type Hole,
  IdentityMemo,
  type Mesh,
  type Pocket,
  placeBox,
  placePoint,
  type Unmade,
  type Vec3,
} from "@toolroom/model";
import { holesBySide, isAmong, type Step, type Surveyed, stepsOf, surveyed } from "./holes.ts";
import { isSeated } from "./recesses.ts";
import { type Rays, raysThrough, SIDES } from "./sides.ts";
import { leans, wireWork } from "./slots.ts";
import { type Special, tiltedHoles } from "./tilted.ts";

/** What has to be cut from each side of a part. */
export interface Work {
  holes: Map<Face, Hole[]>;
  /** For each of the part's pockets, its steps if it is a bore. */
  bores: (Step[] | undefined)[];
  /** For each of the part's pockets, the side that it is milled from, if it is milled. */
  milledFrom: (Face | undefined)[];
  /** For each of the part's pockets, why none of the six sides can make it, if none can. */
  unmade: (Unmade["rule"] | undefined)[];
  /** The set-ups that make some of those, and the wire's. */
  special: Special[];
  /** How many bores are open at neither end. */
  closed: number;
}

export type Survey = (step: Step, rays: Rays) => Surveyed[];

export const OPPOSITE = Object.fromEntries(
  SIDES.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]),
) as Record<Face, Face>;

const known = new IdentityMemo<Step[] | undefined>();

/** No face of it is level. */
function isTilted(pocket: Pocket): boolean {
  const { x, y, z } = formFrame(pocket);
  return pocket.form.kind !== "ball" && [x, y, z].every((way) => Math.abs(way[2]) < 1 - 1e-9);
}

/** Whether it has faces that are neither level nor upright, seen from one of the part's faces. */
export function isCurved(pocket: Pocket, side: Face): boolean {
  const { form } = pocket;
  const isAlong = axisAlong(formFrame(pocket).z) === SIDES.findIndex((pair) => pair.includes(side));
  const outline = form.kind === "ring" ? form.section : form.kind === "round" ? form.profile : [];
  const slopes = outline.some(([d, z], i) => i > 0 && d !== outline[i - 1][0] && z !== outline[i - 1][1]);
  return form.kind === "ball" || slopes || isTilted(pocket) || (!isAlong && form.kind !== "block");
}

const isIn = (point: Vec3, { min, max }: Box) => point.every((mm, k) => mm > min[k] && mm < max[k]);
const isSteel = (point: Vec3, rays: Rays) => rays(2, point).some(([from, to]) => point[2] > from && point[2] < to);

/** Points spread through as much of a pocket as lies in the part. */
function samplesOf(pocket: Pocket, box: Box): Vec3[] {
  const { form } = pocket;
  const own = (points: Vec3[]) =>
    points
      .map(([x, y, z]) => placePoint(formFrame(pocket), [form.x + x, form.y + y, z]))
      .filter((point) => isIn(point, box));
  if (form.kind === "ring") {
    const [diameter, z] = [0, 1].map(
      (k) => form.section.reduce((sum, point) => sum + point[k], 0) / form.section.length,
    );
    return own(
      [0.3, 1.9, 3.4, 5].map((angle) => [(diameter / 2) * Math.cos(angle), (diameter / 2) * Math.sin(angle), z]),
    );
  }
  if (isTilted(pocket) || (form.kind === "round" && axisAlong(formFrame(pocket).z) < 0)) {
    const { min, max } = formBox({ ...form, frame: undefined });
    const middle = [0, 1].map((k) => (min[k] + max[k]) / 2);
    const along = own(
      Array.from({ length: 24 }, (_, i) => [
        middle[0] - form.x,
        middle[1] - form.y,
        min[2] + ((max[2] - min[2]) * (i + 0.5)) / 24,
      ]),
    );
    if (along.length > 0 || form.purpose !== "melt") return along;
  }
  const { min, max } = placeBox(pocket.frame, formBox(form));
  const at = (k: number, share: number) =>
    (1 - share) * Math.max(min[k], box.min[k]) + share * Math.min(max[k], box.max[k]);
  // A narrow step round an opening is seen only at its corners.
  const corners =
    form.kind === "block" && isSeated(form)
      ? own(
          [-0.49, 0.49].flatMap((u) =>
            [-0.49, 0.49].map((v): Vec3 => [u * form.width, v * form.length, (form.from + form.to) / 2]),
          ),
        )
      : [];
  const spread = Array.from({ length: 27 }, (_, i): Vec3 => {
    const [u, v, w] = [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)].map((step) => 0.13 + 0.36 * step);
    return [at(0, u), at(1, v), at(2, w)];
  });
  return [...spread, ...corners];
}

/** The first side from which all of a pocket can be seen, or else the one that sees most, if that is over half. */
function sideSeeing(points: Vec3[], rays: Rays, main: Face): Face | undefined {
  let best: { side?: Face; count: number } = { count: points.length / 2 };
  for (const side of new Set([main, OPPOSITE[main], ...SIDES.flat()])) {
    const axis = SIDES.findIndex((pair) => pair.includes(side));
    const sense = side === SIDES[axis][1] ? 1 : -1;
    const count = points.filter((point) => rays(axis, point).every(([at]) => sense * (at - point[axis]) < 0)).length;
    if (count === points.length) return side;
    if (count > best.count) best = { side, count };
  }
  return best.side;
}

/**
 * Sorts a part's pockets into holes and milling, by looking at its finished mesh with rays. `main` is the side that is
 * milled from where there is a choice, and `drilled` that which is drilled from.
 */
export function workOn(
  mesh: Mesh,
  box: Box,
  pockets: Pocket[],
  main: Face,
  drilled?: Face,
  survey: Survey = surveyed,
): Work {
  const rays = raysThrough(mesh);
  const extent = [...box.min, ...box.max];
  const bores = pockets.map((pocket) => known.get(pocket, extent, () => stepsOf(pocket, box)));
  const { holes, closed } = holesBySide(
    bores.flatMap((steps) => steps ?? []),
    (step) => survey(step, rays),
    box,
    drilled,
  );
  const unmade = bores.map((steps): Work["unmade"][number] => (isAmong(closed, steps) ? "hidden" : undefined));
  const milledFrom = pockets.map((pocket, i) => {
    const points = bores[i] ? [] : samplesOf(pocket, box).filter((point) => !isSteel(point, rays));
    if (points.length === 0) return undefined;
    const side = sideSeeing(points, rays, main);
    const isSeen = side && !(isTilted(pocket) && pocket.form.kind === "round" && pocket.form.purpose !== "melt");
    if (leans(pocket) || !isSeen) unmade[i] = isTilted(pocket) || leans(pocket) ? "inclined" : "hidden";
    return isSeen ? side : undefined;
  });
  const special = [...tiltedHoles(mesh, box, pockets), ...wireWork(mesh, rays, box, pockets, main)];
  return { holes, bores, milledFrom, unmade, special, closed: closed.length };
}
