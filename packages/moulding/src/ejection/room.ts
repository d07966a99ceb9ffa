import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type Box,
  boxCentre,
  compose,
  type Frame,
  formBox,
  IDENTITY,
  invert,
  localPoint,
  placeBox,
  placePoint,
} from "@toolroom/model";
import { lifterSweep } from "../side-actions/check.ts";

/** Something upright: a box in its own frame, rounded in plan by `radius`, between two heights in the mould. */
interface Obstacle {
  frame: Frame;
  box: Box;
  radius: number;
  from: number;
  to: number;
}

function obstaclesOf(assembly: Assembly, part: Instance): Obstacle[] {
  const isUpright = Math.abs(part.frame.z[2]) > 0.999;
  const around = (box: Box): Obstacle => {
    const placed = placeBox(part.frame, box);
    const own = isUpright ? { frame: part.frame, box } : { frame: IDENTITY, box: placed };
    return { ...own, radius: 0, from: placed.min[2], to: placed.max[2] };
  };
  if (part.item.action === "lifter") return [around(lifterSweep(assembly, part))];
  return part.shape.virtual.map((form) => {
    const box = formBox(form);
    if (form.kind !== "round" || form.frame || !isUpright) return around(box);
    const centre = placePoint(part.frame, boxCentre(box));
    return { ...around(box), frame: IDENTITY, box: { min: centre, max: centre }, radius: box.max[0] - form.x };
  });
}

/** In the mould's coordinates: how far an upright line is from the nearest pocket between two heights. */
export type Room = (x: number, y: number, from: number, to: number) => number;

function roomLeftBy(obstacles: Obstacle[]): Room {
  return (x, y, low, high) => {
    let room = Infinity;
    for (const { frame, box, radius, from, to } of obstacles) {
      if (to <= low || from >= high) continue;
      const at = frame === IDENTITY ? [x, y] : localPoint(frame, [x, y, 0]);
      const across = Math.max(0, box.min[0] - at[0], at[0] - box.max[0]);
      const along = Math.max(0, box.min[1] - at[1], at[1] - box.max[1]);
      room = Math.min(room, Math.sqrt(across * across + along * along) - radius);
    }
    return room;
  };
}

/** The room that these parts and their pockets leave. */
export const roomAmong = (assembly: Assembly, parts: Instance[]): Room =>
  roomLeftBy(parts.flatMap((part) => obstaclesOf(assembly, part)));

/**
 * The room that they leave at one place in every cavity, by the inserts' X and Y. It is true within `plan`, and out to
 * `reach` mm. What cavities have alike is there once, so many cost little more than one.
 */
export function roomInEach(assembly: Assembly, parts: Instance[], cores: Instance[], plan: Box, reach: number): Room {
  const all = parts
    .flatMap((part) => obstaclesOf(assembly, part))
    .map((each) => ({ each, placed: placeBox(each.frame, each.box) }));
  const near = new Map<string, Obstacle>();
  for (const core of cores) {
    const [over, inward] = [placeBox(core.frame, plan), invert(core.frame)];
    for (const { each, placed } of all) {
      const gaps = [0, 1].map((k) => Math.max(placed.min[k] - over.max[k], over.min[k] - placed.max[k]));
      if (Math.max(...gaps) > reach + each.radius) continue;
      const frame = compose(inward, each.frame);
      const box = placeBox(frame, each.box);
      const key = [...box.min, ...box.max, each.radius, each.from, each.to, each.radius || frame.x[0] * frame.x[1]];
      near.set(String(key.map((mm) => Math.round(mm * 1e4))), each.radius > 0 ? { ...each, box } : { ...each, frame });
    }
  }
  return roomLeftBy([...near.values()]);
}

/** Whatever is seated in the plates: all but the plates themselves. */
export const fittings = ({ instances }: Assembly): Instance[] =>
  instances.filter(({ role }) => role !== "plate" && role !== "insulating-plate");
