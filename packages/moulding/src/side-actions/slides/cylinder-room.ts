import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type Box,
  boxesOverlap,
  compose,
  defineRules,
  type Facts,
  type Finding,
  formBox,
  IDENTITY,
  isItem,
  placeBox,
  placePoint,
  type Vec3,
} from "@toolroom/model";
import { mm } from "../../checks/check.ts";
import { realBox, roomBox } from "../../plan-box.ts";
import { spaced } from "../position.ts";

/** mm for which a cylinder is held, from its front. */
const HELD = 15;

const cramped = defineRules("error", "side-action", {
  "cylinder-unseated": ({ name, short }: Facts<"short">) =>
    `${name} needs ${mm(short)} more of plate round its seat. Choose a larger base, or a thicker plate.`,
  "cylinder-obstructed": ({ name, other, short }: Facts<"short">) =>
    `${other} is ${mm(short)} in the way of ${name} or its hoses. Move it, or choose a larger base.`,
});

const away = ({ min, max }: Box, point: Vec3) =>
  Math.hypot(...point.map((at, k) => Math.max(0, min[k] - at, at - max[k])));

function roomOf(assembly: Assembly, cylinder: Instance, web: number): Finding[] {
  const [seat = 0, end = 0, way = 0, outer = 0, access = 0] = assembly.values(
    cylinder.object.id,
    "seat",
    "end",
    "way",
    "outer",
    "access",
  );
  const axis = compose(cylinder.frame, cylinder.shape.real[0].frame ?? IDENTITY);
  const half = assembly.groupRole(cylinder.id);
  const plates = assembly
    .byRole("plate")
    .filter(({ id }) => assembly.groupRole(id) === half)
    .map(realBox);
  const rim = [seat, seat + HELD].flatMap((along) =>
    [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ].map(([x, y]) => placePoint(axis, [(x * outer) / 2, (y * outer) / 2, along])),
  );
  const short = Math.max(...rim.map((point) => Math.min(...plates.map((plate) => away(plate, point)))));
  if (short > 1e-6)
    return [cramped("cylinder-unseated", [cylinder], { short }, { at: placePoint(axis, [0, 0, seat]) })];

  const stations = [
    ...spaced(0, seat, 2).map((along) => ({ along, radius: way / 2 })),
    ...spaced(seat, Math.max(end, access), 2).map((along) => ({ along, radius: outer / 2 + 0.5 })),
  ].map(({ along, radius }) => ({ at: placePoint(axis, [0, 0, along]), radius }));
  const room = roomBox(cylinder);
  return assembly.instances.flatMap((other) => {
    // The water's own check measures it.
    const isExempt =
      other === cylinder || other.item.action || other.item.fills || other.role === "cooling" || other.role === "plate";
    if (isExempt || other.role === "insert" || !boxesOverlap(room, roomBox(other), -web)) return [];
    const pockets = other.shape.virtual.map((form) => placeBox(other.frame, formBox(form)));
    const steel = Math.min(...stations.flatMap(({ at, radius }) => pockets.map((pocket) => away(pocket, at) - radius)));
    return steel >= web
      ? []
      : cramped("cylinder-obstructed", [cylinder, other], { short: web - steel }, { at: other.frame.origin });
  });
}

/** Cylinders that no plate holds, or whose holes come within `web` mm of another part's. */
export const crowdedCylinders = (assembly: Assembly, web: number): Finding[] =>
  assembly
    .byRole("cylinder")
    .flatMap((cylinder) => (isItem(cylinder.item.id, "core-cylinder") ? roomOf(assembly, cylinder, web) : []));
