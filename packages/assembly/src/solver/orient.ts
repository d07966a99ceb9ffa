import {
  compose,
  cross,
  distance,
  type Frame,
  IDENTITY,
  invert,
  norm,
  normalize,
  placeDirection,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { areParallel, type Constraint, TOLERANCE } from "./constraint.ts";

export interface Orientation {
  rotation: Frame;
  /** The axes, in mould coordinates, about which the part can still turn. */
  free: Vec3[];
  /** Ids of the constraints that took a rotational freedom away. */
  used: string[];
}

/** A unit vector across `unit`: X wherever possible, so a part turned upside down keeps its X axis. */
export const across = (unit: Vec3): Vec3 =>
  unit[0] === 0 ? IDENTITY.x : normalize(withoutPart(Math.abs(unit[0]) < 0.9 ? IDENTITY.x : IDENTITY.y, unit));

function basis(z: Vec3, towardsX: Vec3): Frame {
  const x = normalize(withoutPart(towardsX, z));
  return { origin: [0, 0, 0], x, y: cross(z, x), z };
}

/** The rotation that takes `from[0]` onto `to[0]`, and `from[1]` as near `to[1]` as that allows. */
const turn = (from: [Vec3, Vec3], to: [Vec3, Vec3]): Frame => compose(basis(...to), invert(basis(...from)));

const aim = ({ target, sense }: Constraint): Vec3 => (sense === 1 ? target.z : scale(target.z, -1));

/** The plan fragments for rotation, chosen by the freedoms that are left: 3, then 1, then 0. */
export function orient(constraints: Constraint[], seed: Frame): Orientation {
  const first = constraints[0];
  if (!first) return { rotation: seed, free: [IDENTITY.x, IDENTITY.y, IDENTITY.z], used: [] };
  const from = first.own.z;
  const to = aim(first);

  // A second direction stops the spin about the first.
  const second = constraints.find((other) => !areParallel(other.own.z, from) && !areParallel(aim(other), to));
  if (second) return { rotation: turn([from, second.own.z], [to, aim(second)]), free: [], used: [first.id, second.id] };

  // So do two pins in two holes.
  let pivot: Constraint | undefined;
  for (const pin of constraints) {
    if (pin.position !== "in-line" || !areParallel(pin.own.z, from)) continue;
    if (!pivot) {
      pivot = pin;
      continue;
    }
    const arm = withoutPart(subtract(pin.own.at, pivot.own.at), from);
    const wanted = withoutPart(subtract(pin.target.at, pivot.target.at), to);
    if (norm(arm) > TOLERANCE && norm(wanted) > TOLERANCE)
      return { rotation: turn([from, arm], [to, wanted]), free: [], used: [first.id, pin.id] };
  }

  // Otherwise take the least turn from the seed: about the common normal, or half a turn about X.
  const now = placeDirection(seed, from);
  if (distance(now, to) < 1e-14) return { rotation: seed, free: [to], used: [first.id] };
  const hinge = areParallel(now, to) ? across(now) : cross(now, to);
  return { rotation: compose(turn([now, hinge], [to, hinge]), seed), free: [to], used: [first.id] };
}
