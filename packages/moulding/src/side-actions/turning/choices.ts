import type { Assembly, Instance } from "@toolroom/assembly";
import { relativeFrame } from "@toolroom/assembly";
import {
  boxesOverlap,
  defineRules,
  type Facts,
  placeBox,
  placePoint,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import type { Check } from "../../checks/check.ts";
import { type Picked, picksIn } from "../../picks/picked.ts";
import { insertOf } from "../../queries.ts";

const methodOf = ({ feature }: Picked): string => feature.choices.method ?? "unscrewing";

const middlesOf = ({ faces }: Picked): Vec3[] =>
  Array.from({ length: faces.indices.length / 3 }, (_, triangle) => triangleCentre(faces, triangle));

/** How a person wants a bore freed, if they have picked a face of it. `isWithin` tells the bore's points. */
export function methodFor(assembly: Assembly, isWithin: (point: Vec3) => boolean): string | undefined {
  const chosen = picksIn(assembly, "inner_core").findLast((picked) => middlesOf(picked).some(isWithin));
  return chosen && methodOf(chosen);
}

const unmet = defineRules("warning", "side-action", {
  "cannot-unscrew": ({ name }: Facts) =>
    `${name}: no core can unscrew there. It needs a round inside thread that opens towards the moving half or to a side. Pick again, or remove it.`,
  "cannot-collapse": ({ name }: Facts) =>
    `${name}: no core can collapse there. It needs a shallow undercut round a bore of Ø13 mm or more, which opens towards the moving half. Pick again, or remove it.`,
});

/** A choice that no core answers must not pass for done. */
export const choicesMet: Check = (assembly) => {
  const insert = insertOf(assembly, "core");
  if (!insert) return [];
  const holds = ({ frame, shape }: Instance, point: Vec3) =>
    boxesOverlap(placeBox(relativeFrame(insert.frame, frame), shape.box), { min: point, max: point }, -1);
  return picksIn(assembly, "inner_core").flatMap((picked) => {
    const [points, isUnscrewed] = [middlesOf(picked), methodOf(picked) === "unscrewing"];
    const cores = assembly.instances.filter(({ item }) => item.action === (isUnscrewed ? "unscrewing" : "wedge"));
    if (points.length === 0 || cores.some((core) => points.some((point) => holds(core, point)))) return [];
    return unmet(
      isUnscrewed ? "cannot-unscrew" : "cannot-collapse",
      [picked],
      {},
      { at: placePoint(insert.frame, points[0]) },
    );
  });
};
