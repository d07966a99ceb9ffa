import { cuts, limitOf, relativeFrame } from "@toolroom/assembly";
import { defineRules, type Facts, type Finding, groupBy, type Role } from "@toolroom/model";
import { planMargin, roomBox } from "../plan-box.ts";
import { nearestInsert } from "../queries.ts";
import { type Check, mm } from "./check.ts";

/** These are screwed to the outside of the plates. */
const ON_THE_ENDS: Role[] = ["two-stage", "early-return"];

const atEdge = defineRules("error", "overhang", {
  "past-edge": ({ name, host, margin }: Facts<"margin", { host: string }>) =>
    `${name} reaches ${mm(-margin)} past the edge of ${host}. Move it in, or make ${host} larger.`,
  "near-edge": ({ name, host, margin }: Facts<"margin", { host: string }>) =>
    `${name} leaves only ${mm(margin)} of steel at the edge of ${host}. Move it in, or make ${host} larger.`,
});

/** A standard part must lie within each plate or insert that it is seated in. A person's own part may be meant to stand out. */
export const overhang: Check = (assembly) => {
  const { instances } = assembly;
  const least = limitOf(assembly, "edge_steel");
  const byObject = groupBy(instances, ({ object }) => object.id);
  const findings = new Map<string, Finding>();
  for (const part of instances) {
    // A side core is only placed by its insert, and must be able to leave it.
    if (Math.abs(part.frame.z[2]) < 0.999 || part.item.fills || part.item.action) continue;
    if (ON_THE_ENDS.includes(part.role)) continue;
    for (const { target } of Object.values(part.object.mates)) {
      const hosts = byObject.get(target) ?? [];
      const host = hosts[0]?.half ? nearestInsert(hosts, part.frame.origin) : hosts.find(({ id }) => id === target);
      if (
        !host ||
        !cuts(part, host) ||
        host.item.rank > 1 ||
        (host.role !== "plate" && host.role !== "insert") ||
        part.role === "own" ||
        (part.item.strips && host.half)
      )
        continue;
      const margin = planMargin(host.shape.box, roomBox({ ...part, frame: relativeFrame(host.frame, part.frame) }));
      if (margin >= least) continue;
      const known = findings.get(part.object.id);
      if (known) {
        if (!known.parts.includes(part.id)) known.parts.push(part.id);
        known.excess = Math.max(known.excess ?? 0, least - margin);
        continue;
      }
      const details = { host: host.name, at: part.frame.origin, excess: least - margin };
      findings.set(part.object.id, atEdge(margin < 0 ? "past-edge" : "near-edge", [part], { margin }, details));
    }
  }
  return [...findings.values()];
};
