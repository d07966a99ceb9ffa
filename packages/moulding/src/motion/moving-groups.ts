import type { Assembly, Instance } from "@toolroom/assembly";
import { ID, type Part, roleOf } from "@toolroom/model";

/**
 * What a part travels with. In a two-plate mould the whole fixed half is `cavity`; a three-plate mould
 * has its runner plate and its top clamp apart from that. A stripper plate is `ejection`, unless a two-stage latch lets go of it.
 */
export type MovingGroup = "clamp" | "runner" | "cavity" | "core" | "stripper" | "ejection";

/** The part that a mate seats this one on, rather than only lining it up with. */
export function seatOf(assembly: Assembly, { mates }: Part): Part | undefined {
  const all = Object.values(mates);
  const seat = all.find(({ kind, marker }) => kind !== "axis_align" && !/^(mid_|left|right|front|rear)/.test(marker));
  const target = assembly.object((seat ?? all[0])?.target ?? "");
  const host = target?.type === "form" ? assembly.object(target.parent ?? "") : target;
  return host?.type === "part" ? host : undefined;
}

/** The plate that a part is, or is seated in through others; failing that, the last of those others. */
function footingOf(assembly: Assembly, part: Part): Part {
  const seat = roleOf(assembly.item(part.item)) === "plate" ? undefined : seatOf(assembly, part);
  return seat ? footingOf(assembly, seat) : part;
}

/** A part goes with its sub-assembly, and within that with the plate that it is seated in. */
export function movingGroupsOf(assembly: Assembly): (instance: Instance) => MovingGroup {
  const runner = assembly.instance(ID.runnerPlate);
  const stripper = assembly.byRole("two-stage").length > 0 ? "stripper" : "ejection";
  // Slides lie at the parting level, so their ways are cut in a stripper plate, and they rise with it.
  const slides = assembly.object(ID.stripperPlate)
    ? assembly.instances.filter(({ item }) => item.action === "slide")
    : [];
  const riding = new Set(slides.map(({ object }) => object.parent).filter((parent) => parent !== ID.movingHalf));
  const known = new Map<Part, MovingGroup>();
  const groupOf = (part: Part): MovingGroup => {
    const plate = footingOf(assembly, part);
    const level = assembly.placement(plate.id)?.frame.origin[2] ?? 0;
    const side = assembly.item(plate.item)?.cutFrom ?? (level > 0 ? "cavity" : "core");
    const role =
      assembly.groupRole(part.id) ?? assembly.groupRole(plate.id) ?? (side === "cavity" ? "fixed" : "moving");
    if (role === "ejection") return role;
    // The return pins carry a stripper plate. An insert that is only measured from it stays behind.
    const isOnStripper = plate.id === ID.stripperPlate ? !assembly.item(part.item)?.forms : riding.has(part.parent);
    if (role === "moving") return isOnStripper ? stripper : "core";
    if (runner && plate.id === ID.runnerPlate) return "runner";
    return runner && level > runner.frame.origin[2] ? "clamp" : "cavity";
  };
  return ({ object }) => {
    const group = known.get(object) ?? groupOf(object);
    known.set(object, group);
    return group;
  };
}
