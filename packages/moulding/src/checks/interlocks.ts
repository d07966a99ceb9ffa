import type { Assembly, Instance } from "@toolroom/assembly";
import { defineRules, dot, type Facts, type Finding, localPoint } from "@toolroom/model";
import { type Check, mm } from "./check.ts";

/** mm out of line, or apart, at which a cone still seats in its socket. */
const SEATED = 0.02;

const isSocket = ({ object, item }: Instance): boolean => (object.variant ?? Object.keys(item.types)[0]) === "female";

const unpaired = defineRules("error", "interlock", {
  lone: ({ name, lacks }: Facts<never, { lacks: string }>) =>
    `${name} has no ${lacks} facing it, so it locks nothing. Place the other half on its axis in the opposite plate, or delete it.`,
  unlike: ({ name, mate }: Facts<never, { mate: string }>) =>
    `${name} does not fit ${mate}. Give both one size and one taper.`,
});

const slack = defineRules("warning", "interlock", {
  apart: ({ name, mate, apart }: Facts<"apart", { mate: string }>) =>
    `${name} stops ${mm(apart)} short of ${mate} in the closed mould, so its taper has play. Bring their faces together.`,
});

function misfit(assembly: Assembly, half: Instance, halves: Instance[]): Finding | undefined {
  const [at, others] = [half.frame.origin, halves.filter((other) => isSocket(other) !== isSocket(half))];
  const seen = (other: Instance) => localPoint(half.frame, other.frame.origin);
  const other = others.find((each) => {
    const [x, y, z] = seen(each);
    return (
      dot(each.frame.z, half.frame.z) < -0.999 && Math.hypot(x, y) <= SEATED && Math.abs(z) < half.shape.box.max[0]
    );
  });
  if (!other) return unpaired("lone", [half], {}, { at, lacks: isSocket(half) ? "cone" : "socket" });
  // A pair is reported once, by its cone.
  if (isSocket(half)) return undefined;
  const differ = (key: string) => assembly.value(half.object.id, key) !== assembly.value(other.object.id, key);
  if (half.item.id !== other.item.id || differ("D") || differ("angle"))
    return unpaired("unlike", [half], {}, { at, mate: other.name });
  const apart = seen(other)[2];
  return apart <= SEATED ? undefined : slack("apart", [half], { apart }, { at, mate: other.name });
}

/** An interlock is a cone in one half of the mould, seated in a socket in the other. */
export const interlocksPaired: Check = (assembly) => {
  const halves = assembly.byRole("interlock").filter(({ item }) => item.types.male && item.types.female);
  return halves.flatMap((half) => misfit(assembly, half, halves) ?? []);
};
