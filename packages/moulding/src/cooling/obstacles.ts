import type { Instance } from "@toolroom/assembly";
import {
  type Box,
  boxesOverlap,
  compose,
  type Form,
  type Frame,
  formBox,
  IDENTITY,
  localPoint,
  offOutline,
  type Point2,
  placeBox,
  type Vec3,
} from "@toolroom/model";
import { formsCutting, type PocketSource } from "../pocket-sources.ts";
import { type Bore, boreBox, steelAlong } from "./bore.ts";

/** A pocket that water must keep away from. */
export interface Obstacle {
  owner: Instance;
  box: Box;
  /** 0 inside it. */
  distance(point: Vec3): number;
}

/** From a point to a closed outline's area. */
const toArea = (outline: Point2[], x: number, y: number): number => Math.max(0, offOutline(outline, x, y));

/** In the form's own axes, from its centre line. A hexagon and a coil count as the cylinders round them. */
function measureOf(form: Form): (x: number, y: number, z: number) => number {
  const beyond = (value: number, from: number, to: number) => Math.max(0, from - value, value - to);
  switch (form.kind) {
    case "block":
      return (x, y, z) =>
        Math.hypot(
          beyond(x, -form.width / 2, form.width / 2),
          beyond(y, -form.length / 2, form.length / 2),
          beyond(z, form.from, form.to),
        );
    case "prism":
      return (x, y, z) => Math.hypot(toArea(form.outline, x, y), beyond(z, form.from, form.to));
    case "ball":
      return (x, y, z) => Math.max(0, Math.hypot(x, y, z - form.z) - form.radius);
    case "hexagon":
    case "coil": {
      const radius = form.kind === "coil" ? form.diameter / 2 : form.flats / Math.sqrt(3);
      return (x, y, z) => Math.hypot(beyond(Math.hypot(x, y), 0, radius), beyond(z, form.from, form.to));
    }
    case "round":
    case "ring": {
      const half = (form.kind === "round" ? form.profile : form.section).map(
        ([diameter, z]): Point2 => [diameter / 2, z],
      );
      const section =
        form.kind === "ring" ? half : [...half, ...half.map(([radius, z]): Point2 => [-radius, z]).reverse()];
      return (x, y, z) => toArea(section, Math.hypot(x, y), z);
    }
  }
}

function obstacleOf(owner: Instance, form: Form, outer: Frame): Obstacle {
  const placed = compose(outer, owner.frame);
  const frame = form.frame ? compose(placed, form.frame) : placed;
  let measure: ReturnType<typeof measureOf> | undefined;
  return {
    owner,
    box: placeBox(placed, formBox(form)),
    distance(point) {
      const [x, y, z] = localPoint(frame, point);
      measure ??= measureOf(form);
      return measure(x - form.x, y - form.y, z);
    },
  };
}

/** The pockets in a part. `box` is around it in the mould, and `outer` takes the mould's coordinates to those wanted. */
export const obstaclesIn = (host: Instance, box: Box, sources: PocketSource[], outer = IDENTITY): Obstacle[] => [
  ...sources.flatMap((source) =>
    formsCutting(source, host, box).map((form) => obstacleOf(source.instance, form, outer)),
  ),
  ...[...host.shape.real, ...host.shape.features].filter(({ cut }) => cut).map((form) => obstacleOf(host, form, outer)),
];

/** The room that the split leaves in the inserts for the heads of slides and lifters. */
export const headRooms = (instances: Instance[], outer = IDENTITY): Obstacle[] =>
  instances
    .filter(({ item }) => item.action)
    .flatMap((head) => head.shape.real.filter(({ cut }) => !cut).map((form) => obstacleOf(head, form, outer)));

/** A hole drilled from the floor of a pocket is meant to open there. */
const opensOn = ({ from }: Bore, { owner, distance }: Obstacle): boolean =>
  owner.rank <= 1 && owner.role === "insert" && distance(from) < 0.01;

/** The obstacles that a bore leaves less than `least` mm of steel to. */
export function* crowding(
  bore: Bore,
  obstacles: Obstacle[],
  least: number,
  isHasty = false,
): Generator<{ obstacle: Obstacle; steel: number; at: Vec3 }> {
  const box = boreBox(bore, least);
  for (const obstacle of obstacles) {
    if (!boxesOverlap(box, obstacle.box) || opensOn(bore, obstacle)) continue;
    const found = steelAlong(bore, obstacle.distance, least, isHasty);
    if (found.steel < least - 1e-6) yield { obstacle, ...found };
  }
}

export const isClear = (bore: Bore, obstacles: Obstacle[], least: number): boolean =>
  crowding(bore, obstacles, least, true).next().done === true;
