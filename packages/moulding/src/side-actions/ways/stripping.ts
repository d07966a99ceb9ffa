import { chooseStripped, stripForceOf, stripRulesOf } from "../stripping/strip.ts";
import { wishFor } from "../wishes.ts";
import type { Way } from "./way.ts";

/** What can be stripped needs no side action. Every build finds it again, so the proposal holds nothing for it. */
export const stripping: Way = ({ site, halves, assembly }, before) => {
  const meshes = before.left.map(({ mesh }) => mesh);
  const rules = stripRulesOf(assembly);
  const { stripped } = chooseStripped(meshes, site.impression, halves.core, rules);
  // One that a person wants stripped gets no mechanism, even if it cannot be: the build then says why.
  const left = before.left.filter(
    ({ mesh }) =>
      !stripped.some((each) => each.mesh === mesh) && wishFor(rules?.wishes ?? [], mesh)?.by !== "stripping",
  );
  return { ...before, left, stripForce: stripForceOf(stripped) };
};
