import { type Frame, IDENTITY, type Vec3 } from "@toolroom/model";
import { type Constraint, distanceLeft, TOLERANCE, turnLeft } from "./constraint.ts";
import { locate } from "./locate.ts";
import { orient } from "./orient.ts";

export interface Solution {
  frame: Frame;
  /** What the mates leave free, in mould coordinates. */
  freedoms: { slide: Vec3[]; turn: Vec3[] };
  /** Ids of the constraints that hold but take no freedom away. */
  redundant: string[];
  /** Constraints that cannot hold together with the others. `distance` is absent where the direction is wrong. */
  conflicts: { id: string; distance?: number }[];
}

/** Places one part against fixed targets, in closed form and as near `seed` as they allow. Constraints that agree may come in any order. */
export function solve(constraints: Constraint[], seed = IDENTITY): Solution {
  const orientation = orient(constraints, seed);
  const location = locate(constraints, orientation.rotation, seed.origin);
  const { x, y, z } = orientation.rotation;
  const frame = { origin: location.origin, x, y, z };
  const solution: Solution = {
    frame,
    freedoms: { slide: location.free, turn: orientation.free },
    redundant: [],
    conflicts: [],
  };
  for (const constraint of constraints) {
    const { id } = constraint;
    const distance = distanceLeft(constraint, frame);
    if (turnLeft(constraint, frame) > TOLERANCE) solution.conflicts.push({ id });
    else if (distance > TOLERANCE) solution.conflicts.push({ id, distance });
    else if (!orientation.used.includes(id) && !location.used.includes(id)) solution.redundant.push(id);
  }
  return solution;
}
