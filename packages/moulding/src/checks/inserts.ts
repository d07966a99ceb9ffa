import { limitOf } from "@toolroom/assembly";
import { defineRules, distance, type Facts, type Finding } from "@toolroom/model";
import { realBox } from "../plan-box.ts";
import { insertOf } from "../queries.ts";
import { type Check, mm } from "./check.ts";

const unbacked = defineRules("error", "insert-backing", {
  thin: ({ name, other, backing, needed }: Facts<"backing" | "needed">) =>
    `${name} has only ${mm(backing)} of steel behind ${other}. Make it at least ${mm(Math.ceil(needed))} thick.`,
  "cut-through": ({ name, other, needed }: Facts<"backing" | "needed">) =>
    `${name} is cut through by ${other}. Make it at least ${mm(Math.ceil(needed))} thick.`,
});

const mismatch = defineRules("error", "mismatch", {
  turned: ({ name, other }: Facts<"apart">) =>
    `${name} and ${other} are turned against each other or the opening direction, so the impression is wrong. Reset the mates that moved them.`,
  "out-of-register": ({ name, other, apart }: Facts<"apart">) =>
    `${name} and ${other} are ${mm(apart)} out of register, so the impression is wrong. Reset the mates that moved them.`,
});

/** Each insert needs a floor under its pocket, in the plate that it is mated to. */
export const insertBacking: Check = (assembly) =>
  (["cavity", "core"] as const).flatMap((side): Finding[] => {
    const insert = insertOf(assembly, side);
    const targets = Object.values(insert?.object.mates ?? {}).map(({ target }) => target);
    const plate = assembly.instances.find(({ id, role }) => role === "plate" && targets.includes(id));
    if (!insert || !plate) return [];
    const [inner, outer] = [realBox(insert), realBox(plate)];
    const backing = side === "cavity" ? outer.max[2] - inner.max[2] : inner.min[2] - outer.min[2];
    const excess = limitOf(assembly, "insert_backing") - backing;
    if (excess <= 0) return [];
    const [needed, at] = [outer.max[2] - outer.min[2] + excess, insert.frame.origin];
    return [unbacked(backing > 0 ? "thin" : "cut-through", [plate, insert], { backing, needed }, { at, excess })];
  });

/** The halves of the split fit each other only in the one place, and open only along Z. */
export const insertsMeet: Check = (assembly) => {
  const [cavity, core] = [insertOf(assembly, "cavity"), insertOf(assembly, "core")];
  if (!cavity || !core) return [];
  const apart = distance(cavity.frame.origin, core.frame.origin);
  const turned =
    distance(cavity.frame.x, core.frame.x) > 1e-6 || Math.min(cavity.frame.z[2], core.frame.z[2]) < 1 - 1e-9;
  if (apart < 1e-3 && !turned) return [];
  return [mismatch(turned ? "turned" : "out-of-register", [cavity, core], { apart }, { at: core.frame.origin })];
};
