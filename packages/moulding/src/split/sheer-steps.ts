import type { Facet, Plan, Triple } from "@toolroom/geometry";
import { cross, dot, norm, normalize, subtract, toRadians, type Vec3 } from "@toolroom/model";
import { bladeCost } from "./blades.ts";
import { inPlan, onwards, planDistance } from "./layout.ts";
import { Patchwork, type Side } from "./patchwork.ts";
import { LEAST_DRAFT, slidingArea } from "./sliding-steel.ts";

/** Run over rise of an edge too upright for any face through it to have draft. */
export const SHEER = Math.tan(toRadians(LEAST_DRAFT));
/** Run over rise of the segments that make up one step. */
const STEP = 0.4;
/** mm. A lower step has next to no area. */
const LEAST_HEIGHT = 1.5;
/** How far the tip of a gusset is from its step, in multiples of what gives the least draft square on. */
const REACHES = [0.6, 0.85, 1.1, 1.4, 1.8, 2.5];
/** mm. A narrower gusset is a sliver. */
const LEAST_REACH = 0.2;
/** Where the tip may be in the corner of a facet, as shares of its angle, and in how many facets round the step. */
const [BEARINGS, MOST_FACETS] = [[0.1, 0.3, 0.5, 0.7, 0.9], 10];
/** The cosine of the least angle in plan between a gusset and the product: 35°, so that it makes no knife edge. */
const BLUNT = 0.82;
/** mm² of undrafted steel that a gusset must save, and more for each facet that it disturbs. */
const [LEAST_GAIN, EACH_FACET] = [0.2, 0.03];
/** mm² in plan. Rounding the tip to the lattice must not turn a facet over. */
const LEAST_TURN = 1e-5;

const turnOf = (a: Vec3, b: Vec3, c: Vec3) => cross(subtract(b, a), subtract(c, a))[2];
const bearingOf = (from: Vec3, to: Vec3) => Math.atan2(to[1] - from[1], to[0] - from[0]);

interface Gusset {
  /** The facets that it replaces, and the sides round them. */
  facets: Facet[];
  rim: Side[];
  tip: Vec3;
  gain: number;
}

/** The facets round the point where a side ends, from its own to the one on the next side of the border. */
function fanAfter(patchwork: Patchwork, side: Side): Side[] {
  const fan = [patchwork.next(side)];
  for (let twin = patchwork.twin(fan[0]); twin; twin = patchwork.twin(fan[fan.length - 1]))
    fan.push(patchwork.next(twin));
  return fan;
}

function fanBefore(patchwork: Patchwork, side: Side): Side[] {
  const back = (from: Side) => patchwork.next(patchwork.next(from));
  const fan = [side];
  for (let twin = patchwork.twin(back(side)); twin; twin = patchwork.twin(back(twin))) fan.push(twin);
  return fan;
}

/** The runs of the surface's border that go steeply up or down. */
function stepsOf(patchwork: Patchwork, facets: Facet[]): Side[][] {
  const wayOf = (side: Side) => {
    const end = patchwork.next(side).at;
    const rise = end[2] - side.at[2];
    return planDistance(side.at, end) < STEP * Math.abs(rise) ? Math.sign(rise) : 0;
  };
  const sheer = facets.flatMap((facet) =>
    patchwork.sidesOf(facet).filter((side) => !patchwork.twin(side) && wayOf(side)),
  );
  const following = new Map(
    sheer.map((side) => [
      side,
      fanAfter(patchwork, side)
        .slice(-1)
        .find((next) => wayOf(next) === wayOf(side)),
    ]),
  );
  const later = new Set(following.values());
  return sheer.flatMap((first) => {
    const step: Side[] = [];
    if (!later.has(first)) for (let side: Side | undefined = first; side; side = following.get(side)) step.push(side);
    return step.length > 0 ? [step] : [];
  });
}

function bestGusset(patchwork: Patchwork, step: Side[]): Gusset | undefined {
  const endOf = (side: Side) => patchwork.next(side).at;
  const apexOf = (side: Side) => endOf(patchwork.next(side));
  const last = step[step.length - 1];
  const height = Math.abs(endOf(last)[2] - step[0].at[2]);
  if (height < LEAST_HEIGHT) return undefined;
  const along = [step[0], ...step.slice(0, -1).flatMap((side) => fanAfter(patchwork, side))].map(({ facet }) => facet);
  // Each side of a fan starts at the step's end, and has its facet on its left.
  const fans = [fanBefore(patchwork, step[0]), fanAfter(patchwork, last)];
  const [before, after] = fans.map((fan) => fan[fan.length - 1]);
  const walls = [bearingOf(before.at, apexOf(before)), bearingOf(after.at, endOf(after))];
  const bladeOn = (side: Side, apex: Vec3) => {
    if (patchwork.twin(side) || planDistance(side.at, endOf(side)) < LEAST_REACH) return 0;
    const [, , rise] = normalize(cross(subtract(endOf(side), side.at), subtract(apex, side.at)));
    return bladeCost(planDistance(side.at, endOf(side)), rise);
  };
  let best: Gusset | undefined;
  for (const fan of fans)
    for (const [k, corner] of fan.slice(0, MOST_FACETS).entries()) {
      const facets = [...new Set([...along, ...fan.slice(0, k + 1).map(({ facet }) => facet)])];
      const sides = facets.flatMap((facet) => patchwork.sidesOf(facet));
      const rim = sides.filter((side) => !facets.some((facet) => facet === patchwork.twin(side)?.facet));
      const spare =
        facets.reduce((sum, facet) => sum + slidingArea(patchwork.sidesOf(facet).map(({ at }) => at)) - EACH_FACET, 0) +
        rim.reduce((sum, side) => sum + bladeOn(side, apexOf(side)), -LEAST_GAIN);
      const { normal, offset } = patchwork.planeOf(corner.facet);
      const first = bearingOf(corner.at, endOf(corner));
      const angle = (bearingOf(corner.at, apexOf(corner)) - first + 2 * Math.PI) % (2 * Math.PI);
      for (const bearing of spare > 0 ? BEARINGS.map((share) => first + share * angle) : [])
        for (const times of walls.some((wall) => Math.cos(bearing - wall) > BLUNT) ? [] : REACHES) {
          const reach = Math.max(LEAST_REACH, times * SHEER * height);
          const [x, y] = onwards(inPlan(corner.at), [Math.cos(bearing), Math.sin(bearing)], reach);
          const tip: Vec3 = [x, y, (offset - dot(normal, [x, y, 0])) / normal[2]];
          if (
            !rim.every((side) => turnOf(side.at, endOf(side), tip) > LEAST_TURN * norm(subtract(endOf(side), side.at)))
          )
            continue;
          const gain = rim.reduce(
            (left, side) => left - slidingArea([side.at, endOf(side), tip]) - bladeOn(side, tip),
            spare,
          );
          if (gain > (best?.gain ?? 0)) best = { facets, rim, tip, gain };
        }
    }
  return best;
}

/**
 * Where the product forces the line straight up, the face through that edge can have no draft. This cuts each such face
 * down to a narrow gusset, whose other edge leans enough for the faces beyond it.
 */
export function withGussets(plan: Plan, given: Facet[]): Facet[] {
  const level = ({ heights: [a, b, c] }: Facet) => a === b && a === c;
  if (given.every(level)) return given;
  const patchwork = new Patchwork(plan, given);
  const facets = new Set(given);
  for (const step of stepsOf(patchwork, given)) {
    const sides = step.flatMap(({ from, to }) => patchwork.side(from, to) ?? []);
    const gusset = bestGusset(patchwork, sides);
    if (!gusset) continue;
    const fresh = plan.x.length;
    const tip = plan.point(gusset.tip[0], gusset.tip[1], plan.step);
    if (tip !== fresh || gusset.rim.some(({ from, to }) => plan.turn(from, to, tip) <= 0)) continue;
    const fan = gusset.rim.map((side) => ({
      points: [side.from, side.to, tip] as Triple,
      heights: [side.at[2], patchwork.next(side).at[2], gusset.tip[2]] as Triple,
    }));
    patchwork.replace(gusset.facets, fan);
    for (const facet of gusset.facets) facets.delete(facet);
    for (const facet of fan) facets.add(facet);
  }
  return [...facets];
}
