import { chooseStripped, stripForceOf, stripRulesOf } from "../stripping/strip.ts";
import type { Way } from "./way.ts";

/** What can be stripped needs no side action. Every build finds it again, so the proposal holds nothing for it. */
export const stripping: Way = ({ site, halves, assembly }, before) => {
  const meshes = before.left.map(({ mesh }) => mesh);
  const { stripped } = chooseStripped(meshes, site.impression, halves.core, stripRulesOf(assembly));
  const left = before.left.filter((group) => !stripped.some(({ mesh }) => mesh === group.mesh));
  return { ...before, left, stripForce: stripForceOf(stripped) };
};
