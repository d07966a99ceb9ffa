import { boxesOverlap, boxOfPoints } from "@toolroom/model";
import type { Group } from "../groups.ts";
import { chooseStripped, stripForceOf, stripRulesOf } from "../stripping/strip.ts";
import { wishFor } from "../wishes.ts";
import type { Way } from "./way.ts";

/** mm. An undercut this near to one that needs a side action may share it, as the letters of a word do. */
const BESIDE = 6;

const areBeside = (a: Group, b: Group) => boxesOverlap(boxOfPoints(a.extremes), boxOfPoints(b.extremes), -BESIDE);

/** What can be stripped needs no side action. Every build finds it again, so the proposal holds nothing for it. */
const strippingWhere =
  (mayWait: boolean): Way =>
  ({ site, halves, assembly }, before) => {
    const rules = stripRulesOf(assembly);
    // One that a person wants stripped gets no mechanism, even if it cannot be: the build then says why.
    const isWished = ({ mesh }: Group) => wishFor(rules?.wishes ?? [], mesh)?.by === "stripping";
    const meshes = before.left.map(({ mesh }) => mesh);
    const { stripped } = chooseStripped(meshes, site.impression, halves.core, rules);
    const others = before.left.filter((group) => !isWished(group) && !stripped.some(({ mesh }) => mesh === group.mesh));
    const left = before.left.filter(
      (group) =>
        others.includes(group) || (mayWait && !isWished(group) && others.some((other) => areBeside(group, other))),
    );
    const taken = stripped.filter(({ mesh }) => !left.some((group) => group.mesh === mesh));
    return { ...before, left, stripForce: (before.stripForce ?? 0) + stripForceOf(taken) };
  };

export const stripLoneOnes = strippingWhere(true);
/** For those that no slide has taken with their neighbours. */
export const stripTheRest = strippingWhere(false);
