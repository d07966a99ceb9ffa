import { type Assembly, cuts, type Instance } from "@toolroom/assembly";
import {
  type Box,
  boxCentre,
  compose,
  defineRules,
  type Facts,
  type Finding,
  formBox,
  ID,
  invert,
  placeBox,
  placePoint,
} from "@toolroom/model";
import { type Check, mm } from "../checks/check.ts";
import { planMargin, realBox, roomBox } from "../plan-box.ts";
import { handOf } from "./action.ts";
import { crowdedCylinders } from "./slides/cylinder-room.ts";

const crowded = defineRules("error", "side-action", {
  "off-plate": ({ name, short, plate }: Facts<"short", { plate: string }>) =>
    `${name} needs ${mm(short)} more of ${plate}. Choose a larger base.`,
  obstructed: ({ name, other, short }: Facts<"short">) =>
    `${other} is ${mm(short)} in the way of ${name}. Move it, or choose a larger base.`,
  "sweeps-ejector": ({ name, other, short }: Facts<"short">) =>
    `${name} is ${mm(short)} in the way of ${other} as they rise. Move it.`,
});

/** The parts that carry, guide and lock a side core. The side cores themselves are checked as solids. */
const mechanismOf = ({ instances }: Assembly): Instance[] =>
  instances.filter(({ item, role }) => (role === "slide" || role === "lifter") && !item.action);

/** mm of steel between two boxes in plan, where they share height. `round` encloses an upright pin. */
function gap(pocket: Box, other: Box, isRound: boolean): number {
  if (Math.min(pocket.max[2], other.max[2]) - Math.max(pocket.min[2], other.min[2]) <= 0) return Infinity;
  const radius = isRound ? (other.max[0] - other.min[0]) / 2 : 0;
  const apart = [0, 1].map((k) => Math.max(pocket.min[k] - other.max[k], other.min[k] - pocket.max[k]) + radius);
  return (Math.max(...apart) > 0 ? Math.hypot(...apart.map((each) => Math.max(0, each))) : Math.max(...apart)) - radius;
}

/** The least steel between the pockets of a piece of mechanism and those of another part. */
function webBetween(mechanism: Instance, other: Instance, swept?: Box): number {
  const frame = compose(invert(mechanism.frame), other.frame);
  const gaps = other.shape.virtual.flatMap((form) => {
    if (form.only) return [];
    const [own, placed] = [formBox(form), placeBox(frame, formBox(form))];
    const isRound = form.kind === "round" && !form.frame && Math.abs(frame.z[2]) > 0.999;
    const [[x, y], radius] = [boxCentre(placed), (own.max[0] - own.min[0]) / 2];
    const box: Box = isRound
      ? { min: [x - radius, y - radius, placed.min[2]], max: [x + radius, y + radius, placed.max[2]] }
      : placed;
    if (swept) return gap(swept, box, isRound);
    return mechanism.shape.virtual.map((own) => {
      const pocket = formBox(own);
      if (own.kind !== "round" || own.frame) return gap(pocket, box, isRound);
      const axis: Box = { min: [own.x, own.y, pocket.min[2]], max: [own.x, own.y, pocket.max[2]] };
      return gap(axis, box, isRound) - (pocket.max[0] - own.x);
    });
  });
  return Math.min(...gaps);
}

/** Whether a part is mated, directly or through others, to a side core. */
function sideCoreOf(assembly: Assembly, id: string, seen = new Set<string>()): string | undefined {
  const object = assembly.object(id);
  if (object?.type !== "part" || seen.has(id)) return undefined;
  const action = assembly.item(object.item)?.action;
  // Cores in a row share their worm and their gearbox.
  if (action) return action === "unscrewing" ? action : id;
  seen.add(id);
  return Object.values(object.mates).flatMap(({ target }) => sideCoreOf(assembly, target, seen) ?? [])[0];
}

/** A mechanism that is within `edge` mm of the side of its plate, or within `web` mm of a part that is not the action's own. */
export function crowdedMechanisms(assembly: Assembly, edge: number, web: number): Finding[] {
  const mechanism = mechanismOf(assembly);
  const cylinders = crowdedCylinders(assembly, web);
  if (mechanism.length === 0) return cylinders;
  // Boxes are too loose round a line that passes a turned slide, and the water's own check measures it truly.
  const isCooling = ({ item, role }: Instance) => item.fills === "water" || role === "cooling";
  const others = assembly.instances.flatMap((other) =>
    other.rank > 1 && !isCooling(other)
      ? { other, box: roomBox(other), sideCore: sideCoreOf(assembly, other.object.id) }
      : [],
  );
  const crowding = mechanism.flatMap((part): Finding[] => {
    const at = placePoint(part.frame, boxCentre(part.shape.box));
    const room = roomBox(part);
    const plate = assembly.instance(part.role === "slide" ? ID.bPlate : ID.ejectorRetainer);
    const margin = plate ? planMargin(realBox(plate), room) : edge;
    if (plate && margin < edge - 1e-6)
      return [crowded("off-plate", [part], { short: edge - margin }, { at, plate: plate.name })];
    const sideCore = sideCoreOf(assembly, part.object.id);
    return others.flatMap(({ other, box, sideCore: owner }) => {
      // What does not pocket it is seen to run into it, as solids. Only the base must be chosen to clear it.
      if (!cuts(other, part) && other.object.proposedBy !== "base") return [];
      const steel =
        (sideCore !== undefined && owner === sideCore) || gap(room, box, false) >= web ? web : webBetween(part, other);
      return steel >= web - 1e-6 ? [] : crowded("obstructed", [part, other], { short: web - steel }, { at });
    });
  });
  return [...cylinders, ...crowding];
}

/** Whether the screws of the side actions leave `web` mm of steel to the base's own pins and screws. */
export function screwsClearBase(assembly: Assembly, web: number): boolean {
  const isUpright = ({ frame }: Instance) => Math.abs(frame.z[2]) > 0.999;
  const screws = assembly.byRole("screw").filter((screw) => isUpright(screw) && sideCoreOf(assembly, screw.object.id));
  const others = assembly.instances.filter(({ object, item }) => object.proposedBy === "base" && item.rank > 0);
  return screws.every((screw) => {
    const room = roomBox(screw);
    return others.every((other) => gap(room, roomBox(other), false) >= web || webBetween(screw, other) >= web);
  });
}

/** Round all that a lifter passes through, in its own axes, as seen from the ejector plates. */
export function lifterSweep(assembly: Assembly, lifter: Instance): Box {
  const { min, max } = lifter.shape.box;
  const shift = (assembly.value(lifter.object.id, "travel") ?? 0) * handOf(assembly, lifter);
  return { min: [min[0] + Math.min(0, shift), min[1], min[2]], max: [max[0] + Math.max(0, shift), max[1], max[2]] };
}

/** Ejectors rise with a lifter, so it moves sideways into any that stand behind it. */
function sweptEjectors(assembly: Assembly): Finding[] {
  const { instances } = assembly;
  const ejectors = instances.filter(({ item }) => item.trimTo);
  return instances
    .filter(({ item, object }) => item.action === "lifter" && !assembly.value(object.id, "fixed"))
    .flatMap((lifter) =>
      ejectors.flatMap((ejector): Finding[] => {
        const steel = webBetween(lifter, ejector, lifterSweep(assembly, lifter));
        if (steel >= 0) return [];
        return [crowded("sweeps-ejector", [ejector, lifter], { short: -steel }, { at: ejector.frame.origin })];
      }),
    );
}

/** A pin or a screw through a slide would pocket it without a word, and then stop it from moving. */
export const actionsMove: Check = (assembly) => [...crowdedMechanisms(assembly, 0, 0), ...sweptEjectors(assembly)];
