import { defineRules, type Facts, FIRST_MEMBER, ID } from "@toolroom/model";
import type { Check } from "../checks/check.ts";
import { hasJob, jobOf } from "../job/job.ts";
import { insertOf } from "../queries.ts";
import { type Call, callsOf, type HardwareId } from "./calls.ts";

/** A tool wears out early without these, so they are worth a larger base. */
const NEEDED: HardwareId[] = ["interlocks", "guides"];

const lacking = defineRules(({ id }) => (NEEDED.includes(id) ? "warning" : "note"), "hardware", {
  "*": ({ label }: Facts<never, Call>) =>
    `The job calls for ${label.toLowerCase()}, and the mould has none. Design it again; if there is no room, choose a larger base, or untick that under the job.`,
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
