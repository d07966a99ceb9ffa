import { memoized, type Vec3 } from "@toolroom/model";
import { raysOf } from "../../rays.ts";
import { FILM_DEPTH } from "../../split/undercuts.ts";
import type { Group } from "../groups.ts";
import { recessesOf } from "../slides/recesses.ts";

/** mm in plan from a sample within which a corner belongs with it. */
const NEAR = 1.5;
/** The share of samples that an undercut's own corners and tapers may lose. */
const LOST = 0.05;
const LINES = [0, 1, 2, 3].map((k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);

/** Without the films on it, where a wall leans back by too little to need steel. */
function bodyOf(group: Group): Group {
  const rays = raysOf(group.mesh);
  const isDeep = ([x, y]: Vec3) =>
    LINES.every(([u, v]) => [-FILM_DEPTH, FILM_DEPTH].some((mm) => rays(x + u * mm, y + v * mm).length > 0));
  const samples = group.samples.filter(({ at }) => isDeep(at));
  if (samples.length === 0 || samples.length > (1 - LOST) * group.samples.length) return group;
  const extremes = group.extremes.filter(([x, y]) => samples.some(({ at }) => Math.hypot(at[0] - x, at[1] - y) < NEAR));
  return { ...group, samples, extremes };
}

/** Films along the walls join hooks that each need a lifter of their own. These share the undercut's mesh. */
export const partsOf = memoized((group: Group): Group[] => {
  const parts = recessesOf(bodyOf(group));
  return parts.length > 0 ? parts.map(({ samples, extremes }) => ({ ...group, samples, extremes })) : [group];
});
