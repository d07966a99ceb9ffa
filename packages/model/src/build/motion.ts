import { localId, objectIdOf, PRODUCT_ID } from "../design/ids.ts";
import type { Frame } from "../geometry/frame.ts";
import { add, dot, scale, subtract, turnedAbout, type Vec3 } from "../geometry/vector.ts";

/** Parts that move as one. */
export interface Body {
  /** Ids of instances. `product` stands for the product of every cavity. */
  parts: string[];
  /** How far it has moved from the closed mould at each key. Between keys it moves in a straight line. */
  path: Vec3[];
}

/** One opening of the mould, as seen from its moving half. A part that no body lists stays where it is. */
export interface Motion {
  /** The closed mould, then the end of each straight move. `at` is the share of the whole that is done by then. */
  keys: { at: number; stage: string }[];
  bodies: Body[];
  /** The height of each end in the closed mould, lower first, and how far it has risen at each key. */
  springs: { part: string; ends: { z: number; rise: number[] }[] }[];
  /** Parts that make one right-handed turn about `axis` for each `pitch` mm that they move along it. Older builds have none. */
  screws?: { part: string; centre: Vec3; axis: Vec3; pitch: number }[];
  /** mm between the press's platens, over the mould's height. */
  opening: number;
  /** mm that the ejectors travel. */
  stroke: number;
}

/** The mould at one moment. */
export interface Pose {
  stage: string;
  /** Where a part, a runner or a product is, given its frame in the closed mould. A spring's frame is squeezed. */
  place(id: string, closed: Frame): Frame;
}

function turnedBy(
  { origin, x, y, z }: Frame,
  { centre, axis, pitch }: NonNullable<Motion["screws"]>[number],
  shift: Vec3,
): Frame {
  const turn = (way: Vec3) => turnedAbout(axis, way, (2 * Math.PI * dot(shift, axis)) / pitch);
  return { origin: add(centre, turn(subtract(origin, centre))), x: turn(x), y: turn(y), z: turn(z) };
}

/** `share` runs from 0, closed, to 1, when the products have fallen. */
export function poseAt({ keys, bodies, springs, screws = [] }: Motion, share: number): Pose {
  const time = Math.min(1, Math.max(0, share));
  const next = Math.max(
    0,
    keys.findIndex(({ at }) => at >= time),
  );
  const last = Math.max(0, next - 1);
  const done = next === last ? 0 : (time - keys[last].at) / (keys[next].at - keys[last].at);
  const shifts = new Map(
    bodies.flatMap(({ parts, path }) => {
      const shift = add(path[last], scale(subtract(path[next], path[last]), done));
      return parts.map((id): [string, Vec3] => [id, shift]);
    }),
  );
  const squeezed = new Map(springs.map(({ part, ends }) => [part, ends]));
  return {
    stage: keys[next].stage,
    place(id, closed) {
      const ends = squeezed.get(id);
      if (!ends) {
        const shift = shifts.get(localId(objectIdOf(id)) === PRODUCT_ID ? PRODUCT_ID : id);
        const screw = screws.find(({ part }) => part === id);
        const frame = shift && screw ? turnedBy(closed, screw, shift) : closed;
        return shift ? { ...frame, origin: add(frame.origin, shift) } : closed;
      }
      const [low, high] = ends.map(({ z, rise }) => z + rise[last] + (rise[next] - rise[last]) * done);
      const ratio = Math.max(0.01, (high - low) / (ends[1].z - ends[0].z));
      const [x, y, z] = closed.origin;
      return { ...closed, origin: [x, y, low + (z - ends[0].z) * ratio], z: scale(closed.z, ratio) };
    },
  };
}
