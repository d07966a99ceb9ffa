import { defineRules, type Facts, FIRST_MEMBER, ID } from "@toolroom/model";
import type { Check } from "../checks/check.ts";
import { hasJob, jobOf } from "../job/job.ts";
import { insertOf } from "../queries.ts";
import { type Call, callsOf, type HardwareId } from "./calls.ts";

/** A tool wears out early without these, so they are worth a larger base. */
const NEEDED: HardwareId[] = ["interlocks", "guides"];

const lacking = defineRules(({ id }) => (NEEDED.includes(id) ? "warning" : "note"), "hardware", {
  "*": ({ id, label }: Facts<never, Call>) =>
    `${label}: the job calls for this, and the mould has none. ${id === "stamp" ? "It needs a level, hidden face of the core, 7 mm across. Add one to the product" : "Design the mould again, in a larger base if there is no room"}, or untick it under the job.`,
});

/** What the job calls for and the mould lacks. Whoever has deleted a set has decided against it. */
export const hardwareFitted: Check = (assembly) => {
  const plate = assembly.instance(ID.bPlate);
  if (assembly.member !== FIRST_MEMBER || !plate || !hasJob(assembly) || !insertOf(assembly, "core")) return [];
  const { objects, asProposed = [] } = assembly.whole.design;
  const decided = new Set([...objects, ...asProposed].map(({ set }) => set));
  const items = assembly.whole.instances.map(({ item }) => item);
  return callsOf(jobOf(assembly), items)
    .filter(({ id, isWanted }) => isWanted && !decided.has(id))
    .map((call) => lacking(call.id, [plate], {}, call));
};
