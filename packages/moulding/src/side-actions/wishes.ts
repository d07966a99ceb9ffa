import type { Assembly } from "@toolroom/assembly";
import { defineRules, type Facts, type Finding, type Mesh, type Named, type Vec3 } from "@toolroom/model";
import { picksIn } from "../picks/picked.ts";
import { treeOf } from "../rays.ts";

/** mm from a click within which an undercut is meant, so that it can be clicked through its wall. */
export const REACH = 4;

/** How a person wants the undercuts at some places freed. */
export interface Wish extends Named {
  by: string;
  points: Vec3[];
}

export const wishesIn = (assembly: Assembly): Wish[] =>
  picksIn(assembly, "undercut").map(({ id, name, feature, points }) => ({
    id,
    name,
    by: feature.choices.by ?? "stripping",
    points,
  }));

/** Of several for one undercut, the latest counts. */
export const wishFor = (wishes: Wish[], undercut: Mesh): Wish | undefined =>
  wishes.findLast(({ points }) => points.some((point) => treeOf(undercut).nearest(point, REACH)));

const idle = defineRules("warning", "side-action", {
  "no-undercut": ({ name }: Facts) =>
    `${name} changes nothing: no undercut is within ${REACH} mm of what was clicked. Pick again, or remove it.`,
});

export const idleWishes = (wishes: Wish[], undercuts: Mesh[]): Finding[] =>
  wishes
    .filter((wish) => !undercuts.some((undercut) => wishFor([wish], undercut)))
    .map((wish) => idle("no-undercut", [wish], {}, { at: wish.points[0] }));
