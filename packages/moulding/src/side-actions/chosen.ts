import type { Assembly } from "@toolroom/assembly";
import {
  add,
  areaVectors,
  cornerPoint,
  defineRules,
  type Facts,
  localPoint,
  type Mesh,
  norm,
  placePoint,
  scale,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import type { Check } from "../checks/check.ts";
import { type Picked, picksIn } from "../picks/picked.ts";
import { insertOf } from "../queries.ts";
import { treeOf } from "../rays.ts";
import { type Aim, SLIDE_DRIVES, type SlideDrive } from "./slides/task.ts";

/** mm off a picked face at which its steel is looked for. */
const OFF = 0.1;

/** A side action as a person has asked for it. */
export interface Chosen extends Picked {
  isLifter: boolean;
  drive?: SlideDrive;
  aim?: Aim;
}

export const chosenActions = (assembly: Assembly): Chosen[] =>
  picksIn(assembly, "side_action")
    .filter(({ faces }) => faces.indices.length > 0)
    .map((picked) => {
      const [{ by }, [bearing, tilt = 0]] = [picked.feature.choices, assembly.values(picked.id, "bearing", "tilt")];
      return {
        ...picked,
        isLifter: by === "lifter",
        drive: SLIDE_DRIVES.find((drive) => drive === by),
        aim: bearing === undefined ? undefined : { bearing: (bearing + 360) % 360, tilt },
      };
    });

export const touchesFaces = (faces: Mesh, points: Vec3[]): boolean =>
  points.some((point) => treeOf(faces).nearest(point, OFF));

/** A point just off each triangle, with its area. */
export const placesOff = (faces: Mesh): { at: Vec3; weight: number }[] =>
  areaVectors(faces).flatMap((area, triangle) => {
    const weight = norm(area);
    return weight > 0 ? { at: add(triangleCentre(faces, triangle), scale(area, OFF / weight)), weight } : [];
  });

export const cornersOf = (faces: Mesh): Vec3[] => Array.from(faces.indices, (_, corner) => cornerPoint(faces, corner));

const unmet = defineRules("warning", "side-action", {
  "not-as-chosen": ({ name, what }: Facts<never, { what: string }>) =>
    `${name}: no ${what} forms its faces. Give it another direction or another drive, pick fewer faces, or remove it.`,
});

/** The proposal frees an undercut in its own way if the person's cannot work, and that must not pass unsaid. */
export const choicesMet: Check = (assembly) => {
  const core = insertOf(assembly, "core");
  if (!core) return [];
  return chosenActions(assembly).flatMap((chosen) => {
    const { isLifter, drive, aim } = chosen;
    const places = placesOff(chosen.faces).map(({ at }) => placePoint(core.frame, at));
    const wanted = isLifter ? ["lifter"] : drive === "cylinder" ? [drive] : drive ? ["slide"] : ["slide", "cylinder"];
    const isMet = assembly.instances.some(({ item, object, frame, shape: { box } }) => {
      const turned = aim ? ((assembly.value(object.id, "bearing") ?? 0) - aim.bearing + 720) % 180 : 0;
      const isWithin = (point: Vec3) => localPoint(frame, point).every((mm, k) => mm >= box.min[k] && mm <= box.max[k]);
      return wanted.includes(item.action ?? "") && Math.min(turned, 180 - turned) < 0.5 && places.some(isWithin);
    });
    return isMet
      ? []
      : unmet("not-as-chosen", [chosen], {}, { at: places[0], what: isLifter ? "lifter" : "such slide" });
  });
};
