import {
  add,
  formatNumber,
  IDENTITY,
  type Mate,
  MOULD_ID,
  normalize,
  type Part,
  placeDirection,
  placePoint,
} from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";
import { itemOf } from "./item.ts";
import type { Constraint, Marker } from "./solver/constraint.ts";
import { type Solution, solve } from "./solver/solve.ts";

/** The mould's own datums: the main parting level and the two centre planes. */
const MOULD_MARKERS = new Map<string, Marker>([
  ["parting", { at: [0, 0, 0], z: [0, 0, 1] }],
  ["axis", { at: [0, 0, 0], z: [0, 0, 1] }],
  ["mid_x", { at: [0, 0, 0], z: [1, 0, 0] }],
  ["mid_y", { at: [0, 0, 0], z: [0, 1, 0] }],
]);

/** No mould is this large, and float32 meshes lose their hundredths further out. */
export const MAX_OFFSET = 5000;

/** In the part's own coordinates. The marker must exist. */
export function markerOf(part: Part, name: string, evaluation: Evaluation): Marker {
  return evaluation.once(part.id, `markers.${name}`, () => {
    const { at, z } = itemOf(part, evaluation).markers[name];
    const value = (expression: string) => evaluation.evaluate(part.id, expression);
    return { at: [value(at[0]), value(at[1]), value(at[2])], z: normalize(z) };
  });
}

export function mateValue(part: Part, mate: string, key: "offset" | "x" | "y", evaluation: Evaluation): number {
  const path = `mates.${mate}.${key}`;
  return evaluation.once(part.id, path, () => {
    const value = evaluation.evaluate(part.id, part.mates[mate][key]);
    if (Math.abs(value) <= MAX_OFFSET) return value;
    throw new Fault(part.id, path, "range", `It must be within ±${MAX_OFFSET} mm, not ${formatNumber(value)} mm`);
  });
}

function constraintFor(part: Part, id: string, mate: Mate, evaluation: Evaluation): Constraint {
  const refuse = (message: string) => new Fault(part.id, `mates.${id}`, "mate", message);
  const marker = (owner: Part, name: string) => {
    if (!Object.hasOwn(itemOf(owner, evaluation).markers, name))
      throw refuse(`${owner.name} has no face or axis "${name}"`);
    return markerOf(owner, name, evaluation);
  };
  const other = evaluation.object(mate.target);
  const target = other?.type === "part" ? other : undefined;
  if (!target && mate.target !== MOULD_ID) throw refuse("It is mated to a part that has been deleted");
  const local = target ? marker(target, mate.targetMarker) : MOULD_MARKERS.get(mate.targetMarker);
  if (!local) throw refuse(`The mould has no datum "${mate.targetMarker}"`);
  const frame = target ? placementOf(target, evaluation).frame : IDENTITY;

  const value = (key: "offset" | "x" | "y") => mateValue(part, id, key, evaluation);
  const isAxis = mate.kind === "axis_align";
  const at = isAxis ? add(local.at, [value("x"), value("y"), 0]) : local.at;
  return {
    id,
    own: marker(part, mate.marker),
    target: { at: placePoint(frame, at), z: placeDirection(frame, local.z) },
    sense: mate.kind === "mate" || (isAxis && mate.flip) ? -1 : 1,
    position: isAxis ? "in-line" : { offset: value("offset") },
  };
}

/** Where a part's mates put it. The parts that it is mated to are placed first. */
export function placementOf(part: Part, evaluation: Evaluation): Solution {
  return evaluation.once(part.id, "mates", () => {
    const solution = solve(Object.entries(part.mates).map(([id, mate]) => constraintFor(part, id, mate, evaluation)));
    const [conflict] = solution.conflicts;
    if (!conflict) return solution;
    const miss =
      conflict.distance === undefined ? "points the wrong way" : `misses by ${formatNumber(conflict.distance)} mm`;
    throw new Fault(part.id, `mates.${conflict.id}`, "mate", `It conflicts with the part's other mates, and ${miss}`);
  });
}
