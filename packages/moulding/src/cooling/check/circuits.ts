import type { Assembly } from "@toolroom/assembly";
import { defineRules, distance, type Facts, type Finding, localPoint } from "@toolroom/model";
import { mm } from "../../checks/check.ts";
import { insertsOf } from "../../queries.ts";
import { pointIn } from "../bore.ts";
import { circuitOf, type Drilling, has, isDivided, isInside } from "../network.ts";

type Hosted = Facts<never, { host: string }>;

const leak = defineRules("error", "water-leak", {
  "outside-steel": ({ name }: Facts) => `${name} starts outside every plate and insert. Mate its mouth to a face.`,
  "no-o-ring": ({ name, other, host, next }: Hosted & { next?: string }) =>
    `${name} meets ${other} with no O-ring, and will leak between ${host} and ${next}. Add one.`,
  "open-mouth": ({ name, host }: Hosted) =>
    `${name} is open at its mouth in ${host}. Plug it, give it a nipple, or line it up with the drilling that it feeds.`,
  "buried-mouth": ({ name, host }: Hosted) =>
    `${name} starts inside ${host}, where no drill can enter. Mate its mouth to a face.`,
});

const blocked = defineRules("error", "water-blocked", {
  "fitting-in-crossing": ({
    names: [line, , crossed],
    crossing,
    depth,
    kind,
  }: Facts<"crossing" | "depth", { kind: string }>) =>
    `${line} crosses ${crossed} ${mm(crossing)} in, where its ${kind} reaches ${mm(depth)} and stops the water. Move the crossing deeper.`,
  "stopper-in-crossing": ({ names: [stopper, crossed] }: Facts) =>
    `${stopper} sits where ${crossed} crosses its line, and stops the water. Move it between two crossings.`,
  "one-sided-bubbler": ({ name }: Facts) =>
    `${name} needs a line on each side of its collar: one to feed its tube, and one to take the water away. Move the collar or a line.`,
  "dead-end": ({ name }: Facts) =>
    `${name} is a dead end, so no water flows through it. Lengthen or move it until it meets the next line.`,
  "too-few-nipples": ({ name, nipples }: Facts<"nipples">) =>
    `${name} is in a circuit with ${nipples === 0 ? "no nipple" : "one nipple"}, and water needs a way in and a way out. Add one.`,
});

const bypassed = defineRules("warning", "water-bypass", {
  bypass: ({ name, branches }: Facts<"branches">) =>
    `${name} is in a circuit that the water can take ${branches} ways through, and most will take the shortest. Part the lines that cross.`,
  "loose-stopper": ({ name, other }: Facts) =>
    `${name} is narrower than ${other}, so water passes it. Give it that line's diameter.`,
});

const uncooled = defineRules("warning", "cooling", {
  "dry-insert": ({ name }: Facts) =>
    `${name} has no water line in it, which lengthens the cycle and warps the product. Design the mould again, or add one.`,
});

/** Each mouth needs a plug, a nipple, or an O-ring and a drilling that carries on in the next part. */
function leaks(drilling: Drilling): Finding[] {
  const { part, host, bore, joints } = drilling;
  if (drilling.isInner) return [];
  if (!host) return [leak("outside-steel", [part], {}, { at: bore.from })];
  const where = { at: bore.from, host: host.name };
  const isBuried = isInside(host.shape.box, localPoint(host.frame, pointIn(bore, -0.1)), 0);
  const across = joints.find(({ isAcross }) => isAcross)?.other;
  if (across)
    return has(drilling, "o-ring") || across.part.id < part.id
      ? []
      : [leak("no-o-ring", [part, across.part], {}, { ...where, next: across.host?.name })];
  if (!has(drilling, "plug") && !has(drilling, "nipple") && !isDivided(drilling))
    return [leak("open-mouth", [part], {}, where)];
  return isBuried && host.half ? [leak("buried-mouth", [part], {}, where)] : [];
}

function blockages(drilling: Drilling): Finding[] {
  const { part: line, bore, joints, fittings } = drilling;
  const plugged = fittings
    .filter(({ kind }) => kind !== "o-ring")
    .flatMap(({ part, inner, kind }) => {
      const { origin } = part.frame;
      if (kind === "stopper")
        return joints
          .filter(
            ({ depth, other }) =>
              distance(pointIn(bore, depth), origin) < distance(inner, origin) + other.bore.radius / 2,
          )
          .map(({ other }) => blocked("stopper-in-crossing", [part, other.part], {}, { at: origin }));
      const depth = distance(inner, bore.from);
      // A nipple is hollow, but its wall closes whatever crosses it.
      return joints
        .filter((joint) => !joint.isAcross && joint.depth - joint.other.bore.radius / 2 < depth)
        .map(({ other, depth: crossing }) =>
          blocked("fitting-in-crossing", [line, part, other.part], { crossing, depth }, { kind, at: inner }),
        );
    });
  const collar = fittings.find((each) => each.collar)?.collar;
  const isBeside = (way: number) =>
    joints.some(({ depth, other }) => way * (depth - (collar ?? 0)) >= other.bore.radius);
  if (collar && !(isBeside(-1) && isBeside(1)))
    return [...plugged, blocked("one-sided-bubbler", [line], {}, { at: bore.from })];
  const openings = joints.length + Number(has(drilling, "nipple")) + Number(has(drilling, "baffle"));
  return openings >= 2 ? plugged : [...plugged, blocked("dead-end", [line], {}, { at: bore.to })];
}

const looseStoppers = (assembly: Assembly, { part: line, bore, fittings, isInner }: Drilling): Finding[] =>
  fittings
    .slice(0, isInner ? 1 : 0)
    .filter(({ part }) => (assembly.value(part.object.id, "d") ?? Infinity) < 2 * bore.radius - 0.01)
    .map(({ part }) => bypassed("loose-stopper", [part, line], {}, { at: part.frame.origin }));

/** Water must get in, through every line and out again, and nowhere else. `groups` are the joined drillings. */
export function circuitsFlow(assembly: Assembly, groups: Drilling[][]): Finding[] {
  const findings = groups.flatMap((group): Finding[] => {
    const own = group.flatMap((drilling) => [
      ...leaks(drilling),
      ...blockages(drilling),
      ...looseStoppers(assembly, drilling),
    ]);
    if (own.length > 0) return own;
    const [{ part, bore }] = group;
    const nipples = group.filter((each) => has(each, "nipple")).length;
    if (nipples < 2) return [blocked("too-few-nipples", [part], { nipples }, { at: bore.from })];
    const hosts = new Set(group.flatMap(({ host }) => (host?.half ? host : [])));
    const { branches, parts } = circuitOf(group);
    // Bubblers on one pair of lines are meant to work side by side.
    const meant = Math.max(hosts.size, group.filter((each) => has(each, "bubbler")).length);
    if (hosts.size === 0 || branches <= meant) return [];
    return [{ ...bypassed("bypass", [part], { branches }, { at: bore.to }), parts }];
  });
  const cooled = new Set(groups.flat().map(({ host }) => host));
  const dry = (["cavity", "core"] as const).flatMap((side): Finding[] => {
    const [first, ...rest] = insertsOf(assembly, side).filter((insert) => !cooled.has(insert));
    if (!first || assembly.faults.size > 0 || !assembly.impression) return [];
    return [uncooled("dry-insert", [first, ...rest], {}, { at: first.frame.origin })];
  });
  return [...findings, ...dry];
}
