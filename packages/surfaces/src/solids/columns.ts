import { placeSolid, type Solid } from "@toolroom/geometry";
import {
  add,
  cross,
  distance,
  dot,
  type Frame,
  formatNumber,
  InputError,
  lerp,
  localPoint,
  RADIANS,
  scale,
  subtract,
  translation,
  type Vec3,
} from "@toolroom/model";
import { conic } from "../curves/arcs.ts";
import { type Curve, type Path, TANGENT_STEP } from "../curves/curve.ts";
import { GAP } from "../limits.ts";
import { chordsOf } from "../meshing/grid.ts";
import { Patch } from "../patches/patch.ts";
import type { Placement } from "../placement.ts";
import { shifted, unit } from "../space.ts";
import type { Face, FacedPatch } from "./faces.ts";
import { Hull, type Workshop } from "./hull.ts";

/** mm, or as far as it takes. */
export type Reach = number | "to_wall" | "through";

/** An outline in its own XY plane. */
export interface Footprint {
  /** Each with the material on its left. */
  loops: Vec3[][];
  /** The true curves that the loops stand for. Each side lies `offset` mm to the right of its path, or if `side` is −1 to its left. */
  walls: { path: Path; side: number; offset: number }[];
  /** A point within it. */
  seed: Vec3;
  placement: Placement;
}

/** A boss, a rib, a hole or a prism: a footprint drawn out along its Z, with draft. */
export interface Column extends Footprint {
  reach: Reach;
  /** Degrees. It narrows away from its footprint, unless it is on its way to the wall that it stands on. */
  draft: number;
  isHole: boolean;
  face: Face;
}

const UP: Vec3 = [0, 0, 1];
/** mm. A hole starts this far before its mouth, so that it leaves no skin on a face that it starts on. */
const MOUTH = 0.01;

/** For each point of a line, the shift to its right that moves both of its edges by 1. */
function mitres(line: Vec3[], isClosed: boolean): Vec3[] {
  const right = (from: Vec3, to: Vec3) => unit(cross(subtract(to, from), UP));
  return line.map((point, i) => {
    const before = isClosed ? line.at(i - 1) : line[i - 1];
    const after = line[isClosed ? (i + 1) % line.length : i + 1];
    const [a, b] = [
      before ? right(before, point) : right(point, after),
      after ? right(point, after) : right(before ?? point, point),
    ];
    if (dot(a, b) < -0.98) throw new InputError("The outline turns back on itself too sharply");
    return scale(add(a, b), 1 / (1 + dot(a, b)));
  });
}

function widened(line: Vec3[], by: number, isClosed = true): Vec3[] {
  const moved = mitres(line, isClosed).map((way, i) => shifted(line[i], way, by));
  const keepsWay = (i: number) =>
    dot(subtract(moved[i], moved.at(i - 1) ?? UP), subtract(line[i], line.at(i - 1) ?? UP)) > 0;
  if (line.every((_, i) => (i === 0 && !isClosed) || keepsWay(i))) return moved;
  throw new InputError(
    `Moving its sides by ${formatNumber(Math.abs(by))} mm leaves nothing of one of them. Give it less draft, or larger radii`,
  );
}

/** A curve that lies along a plane, as points in that plane moved up to it. A closed one runs counter-clockwise. */
function traced(curve: Curve, plane: Frame, { tolerance, budget }: Workshop) {
  const points = chordsOf(curve.pieces, tolerance, budget).map((point) => localPoint(plane, point));
  const [, , level] = points[0];
  if (points.some((point) => Math.abs(point[2] - level) > GAP))
    throw new InputError("The curve does not lie along the working plane. Choose its plane first");
  const flat = points
    .map(([x, y]): Vec3 => [x, y, 0])
    .filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > 1e-4);
  const line = curve.isClosed ? flat.slice(0, -1) : flat;
  if (line.length < (curve.isClosed ? 3 : 2)) throw new InputError("The curve is too small");
  const area = line.reduce((sum, point, i) => sum + cross(line.at(i - 1) ?? point, point)[2], 0);
  const side = curve.isClosed && area < 0 ? -1 : 1;
  if (side < 0) line.reverse();
  const walls = curve.pieces.map((piece) => {
    const path = (t: number): Vec3 => localPoint(plane, piece.at(t)).with(2, 0) as Vec3;
    return { path, side, offset: 0 };
  });
  return { line, walls, placement: { ...plane, origin: shifted(plane.origin, plane.z, level) } };
}

export function disc(centre: Vec3, diameter: number, plane: Frame, shop: Workshop): Footprint {
  const circle = conic([0, 0, 0], [diameter / 2, 0, 0], [0, diameter / 2, 0], 0, 2 * Math.PI);
  const { line, walls } = traced(circle, translation([0, 0, 0]), shop);
  return { loops: [line], walls, seed: [0, 0, 0], placement: { ...plane, origin: centre } };
}

export function inside(outline: Curve, plane: Frame, shop: Workshop): Footprint {
  if (!outline.isClosed) throw new InputError("The outline is not closed");
  const { line, walls, placement } = traced(outline, plane, shop);
  const left = unit(cross(UP, subtract(line[1], line[0])));
  return { loops: [line], walls, seed: shifted(lerp(line[0], line[1], 0.5), left, GAP), placement };
}

/** Either side of a centre line, with square ends. */
export function strip(middle: Curve, thickness: number, plane: Frame, shop: Workshop): Footprint {
  const { line, walls, placement } = traced(middle, plane, shop);
  const { isClosed } = middle;
  const [right, left] = [widened(line, thickness / 2, isClosed), widened(line, -thickness / 2, isClosed).reverse()];
  const [x, y] = localPoint(placement, middle.at(0.5));
  const sides = [1, -1].flatMap((side) => walls.map(({ path }) => ({ path, side, offset: thickness / 2 })));
  return { loops: isClosed ? [right, left] : [[...right, ...left]], walls: sides, seed: [x, y, 0], placement };
}

/** The mm by which a column widens for each that it rises, and the heights between which it is drawn. */
const riseOf = ({ reach, draft, isHole }: Column, length: number) => ({
  growth: Math.tan(draft * RADIANS) * (reach === "to_wall" ? 1 : -1),
  start: isHole ? -MOUTH : 0,
  end: Math.abs(length),
});

const placementOf = ({ placement }: Column, length: number): Placement => ({
  ...placement,
  z: scale(placement.z, Math.sign(length)),
});

/** The true sides of what `columnSolid` makes. */
export function columnPatches(column: Column, length: number): FacedPatch[] {
  const { growth, start, end } = riseOf(column, length);
  return column.walls.map(({ path, side, offset }) => {
    const map = (u: number, v: number) => {
      const z = start + (end - start) * v;
      const right = unit(cross(subtract(path(u + TANGENT_STEP), path(u - TANGENT_STEP)), UP));
      return shifted(shifted(path(u), right, side * (offset + growth * z)), UP, z);
    };
    return { patch: new Patch(map, [1, 1]).placed(placementOf(column, length)), face: column.face };
  });
}

/** `length` is along its Z, and may be negative. */
export function columnSolid(column: Column, length: number, shop: Workshop): Solid {
  const { loops, face } = column;
  const { growth, start, end } = riseOf(column, length);
  const ring = (z: number) => loops.flatMap((loop) => widened(loop, growth * z)).map((point) => shifted(point, UP, z));
  const near = ring(start);
  const hull = new Hull([...near, ...ring(end)], shop);
  let next = 0;
  const numbered = loops.map((loop) => loop.map(() => next++));
  for (const loop of numbered) hull.band(loop, near.length, () => face);
  hull.fill(
    face,
    numbered.map((loop) => loop.toReversed()),
    [0, 0, -1],
  );
  hull.fill(
    face,
    numbered.map((loop) => loop.map((id) => id + near.length)),
    UP,
  );
  return placeSolid(hull.solid("Its outline"), placementOf(column, length));
}
