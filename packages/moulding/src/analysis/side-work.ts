import {
  add,
  cross,
  DisjointSets,
  distance,
  dot,
  lerp,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { parallel } from "./directions.ts";
import type { Reach, Spot } from "./reach.ts";

/** Of the hidden spots, at most this many are followed, and this many of those that no slide reaches. */
const MOST_HIDDEN = 240;
const MOST_INNER = 90;
/** How many spots may suggest a direction of their own. */
const MOST_SUGGESTED = 8;
/** Cosine of the least angle to the pull at which a slide works. */
const STEEPEST = Math.SQRT1_2 + 0.01;
/** mm that a lifter is tried at. */
const LIFTS = [0.5, 1.5, 4, 10];
/** mm within which spots belong to one undercut. */
const NEAR = 6;
/** Of a turn, in which a ring's spots are counted. */
const SECTORS = 8;
/** A direction that frees this share of what the best does is as good. */
const AS_GOOD = 0.97;
/** A ratio of travels beyond the step in which they are found. */
const FURTHER = 1.15;

/** A slide, or a side core pin, as far as rays can tell. */
export interface LikelySlide {
  way: Vec3;
  /** mm */
  travel: number;
  /** mm² of the rectangle round what it forms, seen along its way. */
  front: number;
  spots: Spot[];
}

/** An undercut that no slide reaches. */
export interface InnerUndercut {
  /** mm² */
  area: number;
  /** From 0 to 1. A spot or two may be an accident of where they fell. */
  sure: number;
  /** mm across. */
  span: number;
  /** It runs all round a bore. */
  isRing: boolean;
  /** The mm² of it that a lifter could not free from the steel ahead along the axis, and from that behind. */
  beyond: { ahead: number; behind: number };
}

/** What a pull leaves for side actions. */
export interface SideWork {
  /** How many are hidden from both halves. */
  faces: number;
  slides: LikelySlide[];
  inner: InnerUndercut[];
}

/** mm². A smaller place may be an accident of the facets, and counts in proportion. */
const SURE = 1;
export const sureOf = (area: number): number => Math.min(1, area / SURE);

export const areaOf = (spots: Spot[]): number => spots.reduce((sum, { area }) => sum + area, 0);

export const isLevel = (way: Vec3, axis: Vec3): boolean => Math.abs(dot(way, axis)) < 0.002;

const both = (way: Vec3): Vec3[] => [way, scale(way, -1)];
const along = (from: Vec3, way: Vec3, mm: number) => add(from, scale(way, mm));

/** Its part that is square to the axis, as a unit vector, unless it has next to none. */
export function levelled(way: Vec3, axis: Vec3): Vec3[] {
  const level = subtract(way, scale(axis, dot(way, axis)));
  return norm(level) > 0.05 ? [normalize(level)] : [];
}

/** Whether a direction, seen along the axis, lies along one of the `sides`. */
export const isSquareTo = (sides: Vec3[], way: Vec3, axis: Vec3): boolean =>
  levelled(way, axis).some((level) => sides.some((side) => parallel(level, side)));

/** Straight off its face, or along the hole that it would be the wall of. */
const waysOf = ({ normal }: Spot, axis: Vec3): Vec3[] =>
  levelled(normal, axis).flatMap((level) => [level, ...both(cross(level, axis))]);

function thinned(spots: Spot[], most: number): Spot[] {
  const stride = Math.ceil(spots.length / most);
  return spots.filter((_, i) => i % stride === 0).map((spot) => ({ ...spot, area: spot.area * stride }));
}

function spanAlong(spots: Spot[], way: Vec3): number {
  const places = spots.map(({ at }) => dot(at, way));
  return Math.max(...places) - Math.min(...places);
}

const isHidden = (reach: Reach, at: Vec3, axis: Vec3) => !both(axis).some((way) => reach.isClear(at, way));

/** The slide that would leave these spots along `way`. It travels until the last of them is out from between plastic. */
function slideFor(reach: Reach, axis: Vec3, way: Vec3, spots: Spot[]): LikelySlide {
  let travel = 0.5;
  for (const { at } of spots) while (isHidden(reach, along(at, way, travel), axis)) travel *= 1.1;
  const across = normalize(cross(way, axis));
  return { way, travel, front: spanAlong(spots, across) * spanAlong(spots, cross(way, across)), spots };
}

/** The fewest slides that rays find for the spots, the largest first, and the spots that none reaches. */
function coverWithSlides(reach: Reach, axis: Vec3, lines: Vec3[], hidden: Spot[], suggestions: number) {
  const offers: { way: Vec3; freed: Spot[] }[] = [];
  const unreached = new Set(hidden);
  const offer = (line: Vec3) => {
    for (const way of offers.some(({ way }) => parallel(way, line)) ? [] : both(line)) {
      const freed = hidden.filter(({ at }) => reach.isClear(at, way));
      offers.push({ way, freed });
      for (const spot of freed) unreached.delete(spot);
    }
  };
  for (const line of lines) if (Math.abs(dot(line, axis)) < STEEPEST) offer(line);
  let suggested = 0;
  for (const spot of hidden.toSorted((a, b) => b.area - a.area)) {
    const own =
      suggested < suggestions && unreached.has(spot) && waysOf(spot, axis).find((way) => reach.isClear(spot.at, way));
    if (!own) continue;
    suggested++;
    offer(own);
  }

  const slides: LikelySlide[] = [];
  const left = new Set(hidden.filter((spot) => !unreached.has(spot)));
  while (left.size > 0) {
    const rated = offers.map(({ way, freed }) => {
      const spots = freed.filter((spot) => left.has(spot));
      // A level slide is the simpler, even if it needs a second.
      return { way, spots, gain: areaOf(spots) * (isLevel(way, axis) ? 1 : 0.45) };
    });
    const most = Math.max(...rated.map(({ gain }) => gain));
    const slide = rated
      .filter(({ gain }) => gain >= AS_GOOD * most)
      .map(({ way, spots }) => slideFor(reach, axis, way, spots))
      .reduce((kept, next) => (next.travel < kept.travel ? next : kept));
    slides.push(slide);
    for (const spot of slide.spots) left.delete(spot);
  }
  return { slides, unreached: [...unreached] };
}

function gathered(spots: Spot[]): Spot[][] {
  const sets = new DisjointSets(spots.length);
  spots.forEach((a, i) => {
    for (let j = 0; j < i; j++) if (a.face === spots[j].face || distance(a.at, spots[j].at) < NEAR) sets.join(i, j);
  });
  const roots = new Set(spots.map((_, i) => sets.root(i)));
  return [...roots].map((root) => spots.filter((_, i) => sets.root(i) === root));
}

/** The middle of spots that face one another all round a bore, as a groove's do. */
function middleOfRing(spots: Spot[], axis: Vec3, [u, v]: Vec3[]): Vec3 | undefined {
  const mid = (way: Vec3) => Math.min(...spots.map(({ at }) => dot(at, way))) + spanAlong(spots, way) / 2;
  const middle = [axis, u, v].map((way) => scale(way, mid(way))).reduce(add);
  const spokes = spots.map(({ at }) => [u, v].map((way) => dot(subtract(at, middle), way)));
  const radii = spokes.map(([x, y]) => Math.hypot(x, y));
  const sectors = new Set(spokes.map(([x, y]) => Math.floor((Math.atan2(y, x) * SECTORS) / (2 * Math.PI))));
  return sectors.size >= SECTORS - 1 && Math.min(...radii) > 0.7 * Math.max(...radii) ? middle : undefined;
}

function innerUndercut(reach: Reach, axis: Vec3, levels: Vec3[], spots: Spot[]): InnerUndercut {
  const isLifted = (spot: Spot, out: Vec3) =>
    [...waysOf(spot, axis), ...levels].some((way) =>
      LIFTS.map((mm) => along(spot.at, way, mm)).some((to) => reach.isClear(to, out) && reach.isClearTo(spot.at, to)),
    );
  const ring = middleOfRing(spots, axis, [levels[0], cross(axis, levels[0])]);
  // The steel in a ring comes out through the bore as a whole, and no window beside it will do.
  const isFreed = (spot: Spot, out: Vec3) =>
    isLifted(spot, out) && (!ring || (reach.isClear(lerp(ring, spot.at, 0.5), out) && reach.isClear(ring, out)));
  const [ahead, behind] = both(axis).map((out) => areaOf(spots.filter((spot) => !isFreed(spot, out))));
  const span = Math.max(...spots.flatMap((a) => spots.map((b) => distance(a.at, b.at))));
  return {
    area: areaOf(spots),
    sure: Math.min(sureOf(areaOf(spots)), spots.length / 3),
    span,
    isRing: ring !== undefined,
    beyond: { ahead, behind },
  };
}

/** How many slides would run aslant, or be added, in a base whose sides lie along `square`. */
export function slidesAslant(reach: Reach, axis: Vec3, slides: LikelySlide[], square: Vec3[]): number {
  const isSquare = ({ way }: LikelySlide) => isSquareTo(square, way, axis);
  if (slides.every(isSquare)) return 0;
  const count = (all: LikelySlide[]) => all.reduce((sum, { spots }) => sum + sureOf(areaOf(spots)), 0);
  const freed = slides.flatMap(({ spots }) => spots);
  const instead = coverWithSlides(reach, axis, square, freed, 0);
  const unreached = new Set(instead.unreached);
  const lost = slides.filter(
    ({ spots }) => areaOf(spots.filter((spot) => !unreached.has(spot))) < AS_GOOD * areaOf(spots),
  );
  const added = Math.max(0, count(instead.slides) - count(slides));
  const longest = (all: LikelySlide[]) => Math.max(0, ...all.map(({ travel }) => travel));
  const aslant = count(slides.filter((slide) => !isSquare(slide)));
  // Square to the base and aslant to its undercut, a slide has further to go.
  return longest(instead.slides) > FURTHER * longest(slides) ? aslant : Math.min(aslant, count(lost) + added);
}

/** An estimate by rays alone, cheap enough to make for every pull. `lines` are the product's own directions, most natural first. */
export function sideWork(reach: Reach, axis: Vec3, lines: Vec3[]): SideWork {
  const all = reach.spots.filter(({ at }) => isHidden(reach, at, axis));
  const [hidden, faces] = [thinned(all, MOST_HIDDEN), new Set(all.map(({ face }) => face)).size];
  if (faces === 0) return { faces, slides: [], inner: [] };
  const [level] = lines.flatMap((line) => levelled(line, axis));
  const square = [level, cross(axis, level)];
  const { slides, unreached } = coverWithSlides(reach, axis, [...square, ...lines], hidden, MOST_SUGGESTED);
  const inner = gathered(thinned(unreached, MOST_INNER));
  return { faces, slides, inner: inner.map((spots) => innerUndercut(reach, axis, square.flatMap(both), spots)) };
}
