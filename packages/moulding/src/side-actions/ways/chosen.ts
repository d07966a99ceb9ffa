import { gatherMeshes } from "@toolroom/geometry";
import { add, areaVectors, norm } from "@toolroom/model";
import { type Chosen, chosenActions, cornersOf, placesOff, touchesFaces } from "../chosen.ts";
import { groupUndercuts } from "../groups.ts";
import { type Recess, recessesOf, weightOf } from "../slides/recesses.ts";
import { aimAlong } from "../slides/task.ts";
import { freeBySlides } from "./slides.ts";
import type { Freeing, Planning, Way } from "./way.ts";

/** The faces and the recesses that they bound are one task. */
function bySlide(planning: Planning, before: Freeing, { faces, aim, drive }: Chosen): Freeing {
  const recesses = before.left.flatMap(recessesOf).filter(({ extremes }) => touchesFaces(faces, extremes));
  const [trapped, off] = [recesses.flatMap(({ samples }) => samples), placesOff(faces)];
  const worth = (weightOf(trapped) || 1) / weightOf(off);
  const facing = areaVectors(faces).reduce(add);
  const recess: Recess = {
    groups: [...new Set(recesses.flatMap(({ groups }) => groups))],
    samples: [...trapped, ...off.map(({ at, weight }) => ({ at, weight: weight * worth }))],
    extremes: [...recesses.flatMap(({ extremes }) => extremes), ...cornersOf(faces)],
    wish: { aim, drive, facing: norm([facing[0], facing[1], 0]) > 1e-3 ? { ...aimAlong(facing), tilt: 0 } : undefined },
  };
  return freeBySlides(planning, before, [recess], true);
}

function byLifter(planning: Planning, before: Freeing, { faces, aim }: Chosen, lifters: Way[]): Freeing {
  const own = before.left.filter(({ extremes }) => touchesFaces(faces, extremes));
  const left = groupUndercuts([gatherMeshes(own.map(({ mesh }) => mesh))]).map((group) =>
    aim ? { ...group, bearings: [aim.bearing % 180] } : group,
  );
  if (left.length === 0) return before;
  const after = lifters.reduce((freeing, way) => way(planning, freeing), { ...before, left });
  return after.left.length > 0 ? before : { ...after, left: before.left.filter((group) => !own.includes(group)) };
}

/** The slides and lifters that people have asked for, by picking faces. */
export const asChosen =
  (lifters: Way[]): Way =>
  (planning, before) =>
    chosenActions(planning.assembly).reduce(
      (freeing, chosen) => (chosen.isLifter ? byLifter : bySlide)(planning, freeing, chosen, lifters),
      before,
    );
