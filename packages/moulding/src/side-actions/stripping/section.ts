// A cut across an undercut and the wall that must give way for it, taken with upright rays.
import type { Stretch, VerticalRays } from "@toolroom/geometry";
import type { Vec3 } from "@toolroom/model";

/** mm between rays: across the undercut, across the wall, and in the open. */
const [FINE, STEP, COARSE] = [0.01, 0.04, 0.25];
/** mm. No deeper undercut and no thicker wall is stripped. */
const DEEPEST = 4;
const THICKEST = 8;
/** mm by which a wall may seem to press on the steel behind it. */
const PLAY = 0.04;
/** mm of its foot that may still be in the core as it gives way. So little is an edge, and rides out. */
const BRUSH = 0.25;
/** mm along a wall within which a rib is looked for. */
const PANEL = 30;

export interface Surroundings {
  plastic: VerticalRays;
  core: VerticalRays;
  undercut: VerticalRays;
}

/** Lengths run from the undercut's mouth into the wall. */
export interface Section {
  /** The crest of the lip that is forced over the steel, and the level way in which it is pushed. */
  crest: Vec3;
  way: Vec3;
  depth: number;
  wall: number;
  /** From the crest up to where the wall is held. */
  height: number;
  /** Whether steel of the core stands where the wall must go. */
  isBacked: boolean;
}

/** Why there is no section. */
export type Closed = "not-in-core" | "no-wall";

const holds = (stretches: Stretch[], z: number) => stretches.some(([from, to]) => from < z && z < to);

/** mm from a point, along a level way, to where `isThere` first holds; infinite past `most`. */
function march([x, y]: Vec3, [u, v]: Vec3, step: number, most: number, isThere: (x: number, y: number) => boolean) {
  for (let mm = step; mm <= most; mm += step) if (isThere(x + u * mm, y + v * mm)) return mm;
  return Infinity;
}

const moved = ([x, y, z]: Vec3, [u, v]: Vec3, mm: number): Vec3 => [x + u * mm, y + v * mm, z];
const reversed = ([u, v]: Vec3): Vec3 => [-u, -v, 0];
const sidesOf = ([u, v]: Vec3): Vec3[] => [
  [-v, u, 0],
  [v, -u, 0],
];

/** The undercut's stretches, column by column from a place on its floor, as far as they run on into one another. */
function gapsFrom({ undercut }: Surroundings, place: Vec3, way: Vec3): Stretch[] {
  const gaps: Stretch[] = [];
  let last: Stretch = [place[2], place[2] + FINE];
  for (let mm = 0; mm <= DEEPEST; mm += FINE) {
    const [x, y] = moved(place, way, mm);
    const [low, high] = last;
    const gap = undercut(x, y).find(([from, to]) => from <= high + COARSE && to >= low - COARSE);
    if (!gap) break;
    gaps.push(gap);
    last = gap;
  }
  return gaps;
}

/** As the product rises, the steel in the undercut pushes the lip aside. All that hangs behind it must then be clear of the core. */
function isBacked(
  { plastic, core }: Surroundings,
  { crest, way, depth, wall }: Omit<Section, "isBacked">,
  gaps: Stretch[],
) {
  const columnAt = (rays: VerticalRays, mm: number) => {
    const [x, y] = moved(crest, way, mm);
    return rays(x, y);
  };
  const ceiling = Math.max(...gaps.map(([, to]) => to));
  for (let share = 0.05; share < 1; share += 0.1) {
    const rise = share * (ceiling - crest[2]);
    const push = FINE * gaps.findLastIndex((gap) => holds([gap], crest[2] + rise)) - PLAY;
    for (let mm = Math.max(STEP, depth - push); push > 0 && mm < depth + wall; mm += STEP) {
      const [foot] = columnAt(plastic, mm);
      const steel = columnAt(core, mm + push).at(-1);
      if (foot && steel && foot[0] <= crest[2] + PLAY && steel[1] > foot[0] + rise + BRUSH) return true;
    }
  }
  return false;
}

/** Through a place on the undercut's floor, along the way in which that floor is pushed. */
export function sectionAt(around: Surroundings, place: Vec3, way: Vec3): Section | Closed {
  const { plastic, core } = around;
  const [outwards, inwards] = [gapsFrom(around, place, reversed(way)), gapsFrom(around, place, way)];
  const gaps = [...outwards.toReversed(), ...inwards.slice(1)];
  if (gaps.length === 0) return "no-wall";
  const [[floor, ceiling], [low, high]] = [gaps[0], gaps[gaps.length - 1]];
  const [x, y] = moved(place, way, -FINE * (outwards.length - 0.5));
  const crest: Vec3 = [x, y, floor];
  const [u, v] = moved(crest, way, -STEP);
  if (!holds(core(u, v), (floor + ceiling) / 2)) return "not-in-core";

  const depth = FINE * gaps.length;
  const level = (low + high) / 2;
  const wall = march(moved(crest, way, depth), way, STEP, THICKEST, (p, q) => !holds(plastic(p, q), level)) - STEP / 2;
  if (wall < 2 * STEP || wall === Infinity) return "no-wall";
  const [p, q] = moved(crest, way, -wall);
  const roof = plastic(p, q).find(([, to]) => to > floor)?.[0] ?? plastic(x, y).at(-1)?.[1] ?? ceiling;
  const section = { crest, way, depth, wall, height: Math.max(roof, ceiling) - floor };
  return { ...section, isBacked: isBacked(around, section, gaps) };
}

/** mm along the wall to a rib or a sharp corner, which holds it. A wall that merely curves is met further off from further in. */
export function ribNear({ plastic }: Surroundings, { crest, way, height }: Section): number {
  const level = crest[2] + height / 4;
  const distances = sidesOf(way).map((side) => {
    const [near, far] = [1, 2.5].map((off) =>
      march(moved(crest, way, -off), side, COARSE, PANEL, (x, y) => holds(plastic(x, y), level)),
    );
    return far > COARSE && Math.abs(far - near) <= 2 * COARSE ? near : Infinity;
  });
  return Math.min(...distances);
}

/** Whether the wall ends beside the undercut, as a snap hook's does. */
export function isFinger({ plastic, undercut }: Surroundings, { crest, way, depth, wall }: Section): boolean {
  return sidesOf(way).some((side) => {
    const end = march(moved(crest, way, depth / 2), side, COARSE, PANEL, (x, y) => undercut(x, y).length === 0);
    const hangs = (x: number, y: number) => (plastic(x, y)[0]?.[0] ?? Infinity) <= crest[2] + depth;
    const behind = moved(crest, way, depth + Math.min(wall / 4, COARSE));
    return (
      end < Infinity && march(moved(behind, side, end - COARSE), side, 0.1, 1.5, (x, y) => !hangs(x, y)) < Infinity
    );
  });
}

/** mm across the bore in whose wall the undercut lies, if that is about as wide as it is long. */
export function boreAcross({ plastic }: Surroundings, { crest, way }: Section, most: number): number {
  const isPlastic = (x: number, y: number) => holds(plastic(x, y), crest[2]);
  const across = march(moved(crest, way, -COARSE), reversed(way), COARSE, most, isPlastic) + COARSE;
  if (across === Infinity) return Infinity;
  const middle = moved(crest, way, -across / 2);
  return sidesOf(way).every((side) => march(middle, side, COARSE, across, isPlastic) < Infinity) ? across : Infinity;
}
