import { type Box, boxCentre, boxSize, invert, type Mark, type Point2, placePoint, type Vec3 } from "@toolroom/model";
import { centreMark, circle, line } from "../marks/basic.ts";
import { addOrdinates, type Ordinate } from "../marks/ordinates.ts";
import type { Pad } from "../marks/pad.ts";
import { centreOf, distance, sizeOf } from "../plane.ts";
import { axisOf, VIEW_FRAMES } from "../projection/looks.ts";
import { project } from "../projection/project.ts";
import type { View } from "../subject.ts";
import { boreBox, FACE_AXES, type Features } from "./features.ts";
import { millingTag, slantedTag, type Tagged } from "./part-tables.ts";

export interface Shown extends Features {
  holes: Tagged[];
  box: Box;
  datum: Vec3;
}

/** With more places than this along an axis, holes are left to their table. */
const MOST_HOLE_ORDINATES = 8;
/** mm of paper. A smaller pocket is left to its table. */
const LEAST_POCKET = 8;

const outline = ({ min, max }: Box, axis: number): Ordinate[] => [{ at: min[axis] }, { at: max[axis] }];

/** A face: centre marks, threads, ordinates, and a tag on all that is made from it. */
function dressFace(pad: Pad, { holes, millings, slanted, box, datum }: Shown): void {
  const sight = axisOf(pad.look, 2);
  if (!sight) return;
  const own = holes.filter(({ face }) => face === pad.look);
  const facing = holes.filter(
    ({ face, bores }) =>
      FACE_AXES[face][0] === sight.axis && (face === pad.look || bores.some(({ isThrough }) => isThrough)),
  );
  const radiusOf = ({ bores }: Tagged) =>
    (Math.max(...bores.map(({ diameter, thread }) => thread?.major ?? diameter)) * pad.scale) / 2;
  for (const hole of facing) {
    const at = pad.at(hole.at);
    const threads = hole.bores.flatMap(
      ({ thread, isThrough }) => ((hole.face === pad.look || isThrough) && thread?.major) || [],
    );
    const radius =
      hole.face === pad.look ? radiusOf(hole) : (hole.bores[hole.bores.length - 1].diameter * pad.scale) / 2;
    pad.add([
      ...centreMark(at, radius),
      ...threads.map((major) => circle("thread", at, (major * pad.scale) / 2, 100, 370)),
    ]);
  }
  const pockets = millings.filter(
    ({ face, isSquare, box }) =>
      face === pad.look && isSquare && Math.min(...sizeOf(pad.rectAround(box))) >= LEAST_POCKET,
  );
  addOrdinates(pad, datum, (axis) => {
    const places = new Set(own.map(({ at }) => at[axis].toFixed(3)));
    const corners = (each: Box) =>
      [each.min, each.max].flatMap((from) => outline(each, axis).map(({ at }) => ({ at, from })));
    return [
      ...outline(box, axis),
      ...(axis === 2 ? [] : [{ at: boxCentre(box)[axis] }]),
      ...pockets.slice(0, MOST_HOLE_ORDINATES).flatMap((pocket) => corners(pocket.box)),
      ...(places.size <= MOST_HOLE_ORDINATES ? own.map(({ at }) => ({ at: at[axis], from: at })) : []),
    ];
  });
  for (const hole of own.toSorted((a, b) => radiusOf(a) - radiusOf(b)))
    pad.tag(hole.tag, pad.at(hole.at), radiusOf(hole));
  for (const [i, { face, box, isSquare }] of millings.entries()) {
    if ((face ?? "top") !== pad.look) continue;
    const rect = pad.rectAround(box);
    pad.tag(
      millingTag(i),
      isSquare ? rect.max : [centreOf(rect)[0], Math.min(...sizeOf(rect)) < 4 ? centreOf(rect)[1] : rect.max[1]],
    );
  }
  for (const [i, { from, to }] of slanted.entries()) {
    const isFromTop = box.max[2] - from[2] <= to[2] - box.min[2] + 1e-3;
    if (pad.look === (isFromTop ? "top" : "bottom")) pad.tag(slantedTag(i), pad.at(isFromTop ? from : to));
  }
}

/** The heights of the flats that a section cuts, the longest first. */
function levelsIn(view: View, holes: Tagged[]): Ordinate[] {
  const lying = holes
    .filter(({ face }) => FACE_AXES[face][0] !== 2)
    .flatMap((hole) => hole.bores.map((bore) => boreBox(hole, bore)));
  const isHoleWall = (at: Vec3) =>
    lying.some(({ min, max }) => at.every((mm, k) => mm > min[k] - 0.01 && mm < max[k] + 0.01));
  const level = (view.cutAt ?? 0) * (axisOf(view.look, 2)?.sense ?? 1);
  const toModel = invert(VIEW_FRAMES[view.look]);
  const lengths = new Map<number, number>();
  for (const loop of project(view).cuts.flatMap(({ loops }) => loops))
    for (const [i, point] of loop.entries()) {
      const next: Point2 = loop[(i + 1) % loop.length];
      const [a, b] = [point, next].map(([x, y]) => Math.round(placePoint(toModel, [x, y, 0])[2] * 1000) / 1000);
      if (a === b && !isHoleWall(placePoint(toModel, [...centreOf({ min: point, max: next }), level])))
        lengths.set(a, (lengths.get(a) ?? 0) + distance(point, next));
    }
  return [...lengths].flatMap(([at, length]) => (length > 1 ? { at, length } : [])).sort((a, b) => b.length - a.length);
}

/** A section: the axes and threads of the holes that it opens, and its levels. */
function dressSection(pad: Pad, view: View, { holes, box, datum }: Shown): void {
  const normal = axisOf(pad.look, 2)?.axis ?? 0;
  for (const hole of holes) {
    const [axis, sense] = FACE_AXES[hole.face];
    if (axis === normal || Math.abs(hole.at[normal] - (view.cutAt ?? 0)) > 0.01) continue;
    const side = 3 - axis - normal;
    const at = (depth: number, aside = 0) =>
      pad.at(hole.at.with(axis, hole.at[axis] - sense * depth).with(side, hole.at[side] + aside) as Vec3);
    const over = 1.5 / pad.scale;
    const threads = hole.bores.flatMap(({ thread, start, depth }): Mark[] =>
      [-0.5, 0.5].flatMap((share) =>
        thread?.major
          ? line("thread", at(start, share * thread.major), at(thread.depth ?? depth, share * thread.major))
          : [],
      ),
    );
    pad.add([
      line("centre", at(hole.bores[0].start - over), at(Math.max(...hole.bores.map(({ depth }) => depth)) + over)),
      ...threads,
    ]);
  }
  const room = Math.floor((boxSize(box)[2] * pad.scale) / 4) + 3;
  addOrdinates(pad, datum, (axis) => [
    ...outline(box, axis),
    ...(axis === 2 ? levelsIn(view, holes).slice(0, room) : []),
  ]);
}

export const dressPart =
  (shown: Shown): View["dress"] =>
  (pad, view) =>
    view.cutAt === undefined ? dressFace(pad, shown) : dressSection(pad, view, shown);

/** Where to cut square to an axis: through most that no section has shown yet, and near the middle. */
export function bestCut(
  axis: number,
  kinds: Tagged[][],
  { millings, box }: Shown,
  isMoulded: boolean,
  shown: Set<object>,
): number {
  const middle = boxCentre(box)[axis];
  const lying = kinds.filter(([{ face }]) => FACE_AXES[face][0] !== axis);
  const opened = (at: number): object[] => [
    ...lying.filter((kind) => kind.some((hole) => Math.abs(hole.at[axis] - at) < 0.01)),
    ...millings.filter(({ box }) => box.min[axis] < at && box.max[axis] > at),
  ];
  const grazes = (at: number) =>
    lying.flat().filter((hole) => {
      const { min, max } = boreBox(hole, hole.bores[0]);
      return min[axis] < at && max[axis] > at && Math.abs(hole.at[axis] - at) > 0.01;
    }).length;
  const score = (at: number) =>
    opened(at).reduce((sum: number, each) => sum + (shown.has(each) ? 0.2 : 1), 0) -
    0.1 * grazes(at) -
    ((isMoulded ? 12 : 0.5) * Math.abs(at - middle)) / boxSize(box)[axis];
  const places = [...new Set([middle, ...lying.flat().map(({ at }) => at[axis])])].map((at) => ({
    at,
    score: score(at),
  }));
  const { at } = places.reduce((best, each) => (each.score > best.score + 1e-9 ? each : best));
  for (const each of opened(at)) shown.add(each);
  return at;
}
