import { defineRules, type Facts, ID } from "@toolroom/model";
import { insertOf } from "../queries.ts";
import type { Check } from "./check.ts";

const idle = defineRules("warning", "idle-plate", {
  idle: ({ name, isStripper }: Facts<never, { isStripper: boolean }>) =>
    isStripper
      ? `${name} has no stripper ring, so it does not touch the product. A ring needs a product with a rim, and no side core in the moving half but slides and lifters. Design the mould again, or use a base without the plate.`
      : `${name} has no runner to strip: no pin gate is fed from behind the A plate. Choose pin gates, or use a two-plate base.`,
});

/** A base may have a plate that this mould makes no use of. */
export const idlePlates: Check = (assembly) =>
  [ID.stripperPlate, ID.runnerPlate].flatMap((id) => {
    const plate = insertOf(assembly, "core") && assembly.instance(id);
    const isStripper = id === ID.stripperPlate;
    const isUsed = assembly.instances.some(({ item, role }) => (isStripper ? item.strips : role === "runner-puller"));
    return plate && !isUsed ? idle("idle", [plate], {}, { isStripper }) : [];
  });
