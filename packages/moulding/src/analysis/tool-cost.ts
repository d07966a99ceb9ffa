import { dot, type Mesh, norm, type PullOption, scale, type Vec3 } from "@toolroom/model";
import { turnedOut } from "../screws/mouth.ts";
import { parallel } from "./directions.ts";
import { lacksDraft } from "./draft.ts";
import { gripBehind } from "./grip.ts";
import { areaOf, isLevel, type SideWork, sureOf } from "./side-work.ts";
import type { View } from "./view.ts";

/** What things add to the cost of a tool, where the smallest slide adds 1. The figures are generic. */
const COST = {
  /** Each halving of the product's merit as it lies. */
  shape: 0.45,
  /** Each doubling of the trapped volume, films and all. */
  trapped: 0.06,
  /** Each doubling of the hidden faces, any of which may hold a snag that the rays have missed. */
  faces: 0.4,
  /** For each mm of a slide's travel, and each mm² of its front, which the wedge must hold. */
  travel: 1 / 25,
  front: 1 / 2500,
  /** Were it to form the whole surface, for the seams and the polishing. */
  formed: 3,
  inclined: 0.5,
  lifter: 0.8,
  /** That any lifters stand in the fixed half, which has no ejectors to drive them. */
  fixedHalf: 1,
  /** For each mm across an inner undercut: a long one takes several lifters, and a ring a collapsing core. */
  span: 1 / 25,
  unscrewing: { upright: 1, level: 3 },
  /** That the product cannot be moulded at all; each place that is to blame; and all of its surface, were it so. */
  unmouldable: 6,
  unfreed: 0.5,
  unfreedSurface: 100,
  /** A product that clings to the fixed half alone. */
  wrongHalf: 3,
};
/** The share of an inner undercut that rays may fail to lift, in its corners, though a lifter would. */
const CORNERS = 0.25;

/** Broad, shallow and drafted is best, with flat faces square to the pull for ejectors and shut-offs to bear on. */
export function shapeCost({ axis, projectedArea, draw }: View, areas: Vec3[]): number {
  let [all, undrafted, square] = [0, 0, 0];
  for (const area of areas) {
    all += norm(area);
    if (lacksDraft(area, axis)) undrafted += norm(area);
    if (parallel(area, axis)) square += norm(area);
  }
  const merit = (projectedArea / draw) * (1 - undrafted / all / 2) * (1 + Math.min(2, square / projectedArea));
  return -COST.shape * Math.log2(merit);
}

/** A product along one axis, either way up. */
export interface Lie {
  seen: View;
  shape: number;
  work: SideWork;
}

/** With the cavity ahead along the axis, for a `sign` of 1, or behind. `surface` is the mesh's, in mm². */
export function optionOf(mesh: Mesh, surface: number, { seen, shape, work }: Lie, sign: 1 | -1): PullOption {
  const { axis, trapped, projectedArea, draw } = seen;
  const direction = axis.map((part) => sign * part + 0) as Vec3;
  let cost = shape + COST.trapped * Math.log2(1 + trapped) + COST.wrongHalf * Math.max(0, -sign * gripBehind(seen));
  cost += COST.faces * Math.log2(1 + work.faces);
  /** How sure it is of each. */
  const [slides, inner, fixed, unfreed]: number[][] = [[], [], [], []];
  for (const { way, travel, front, spots } of work.slides) {
    const sure = sureOf(areaOf(spots));
    cost += sure * (1 + COST.travel * travel + COST.front * front + (isLevel(way, axis) ? 0 : COST.inclined));
    cost += (COST.formed * areaOf(spots)) / surface;
    slides.push(sure);
  }
  for (const { area, sure, span, isRing, beyond } of work.inner) {
    cost += sure * (COST.lifter + COST.span * span);
    const byCore = sign > 0 ? beyond.behind : beyond.ahead;
    // A ring is stripped or takes a collapsing core, and both need the ejectors.
    const stuck = isRing ? byCore : Math.min(beyond.ahead, beyond.behind);
    if (stuck > CORNERS * area) {
      cost += (COST.unfreedSurface * stuck) / surface;
      unfreed.push(Math.min(sure, sureOf(stuck)));
    } else {
      inner.push(sure);
      if (byCore > CORNERS * area) fixed.push(sure);
    }
  }
  const turned = turnedOut(mesh, direction);
  const reachable = [...turned, ...turnedOut(mesh, scale(direction, -1))];
  for (const centre of new Set(reachable.map((screw) => screw.centre))) {
    const screw = turned.find((each) => each.centre === centre);
    if (screw) cost += COST.unscrewing[Math.abs(dot(screw.axis, axis)) > 0.5 ? "upright" : "level"];
    (screw ? inner : unfreed).push(1);
  }
  cost += COST.fixedHalf * Math.max(0, ...fixed);
  cost += COST.unmouldable * Math.max(0, ...unfreed) + unfreed.reduce((sum, sure) => sum + COST.unfreed * sure, 0);
  const count = (all: number[]) => all.filter((sure) => sure > 0.5).length;
  return {
    direction,
    trapped,
    projectedArea,
    draw,
    slides: count(slides),
    inner: count(inner),
    inFixedHalf: count(fixed),
    unfreed: count(unfreed),
    cost,
  };
}
