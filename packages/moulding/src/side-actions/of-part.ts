import { type Assembly, type Instance, relativeFrame } from "@toolroom/assembly";
import { formsSolid, placeSolid, toMesh, withKernel } from "@toolroom/geometry";
import { cross, dot, type Form, type Frame, scale } from "@toolroom/model";
import type { SideAction } from "./action.ts";

/** A side action as plain data, fit for a cache key. */
export interface ActionRecipe extends Pick<SideAction, "id" | "name" | "direction" | "travel" | "rise"> {
  forms: Form[];
  /** In the inserts' coordinates. */
  frame: Frame;
}

/** −1 for a mirror image, whose own X has been turned round to keep its frame right-handed. */
export function handOf(assembly: Assembly, { id, object }: Instance): number {
  const frame = assembly.copies(object.pattern ?? "")?.find((copy) => id === `${object.id}/${copy.id}`)?.frame;
  return frame ? Math.sign(dot(cross(frame.x, frame.y), frame.z)) : 1;
}

/** `inserts` is the core insert's frame. */
export function recipeOf(assembly: Assembly, instance: Instance, inserts: Frame): ActionRecipe {
  const { id, name, object, item, shape, frame } = instance;
  const value = (key: string) => assembly.value(object.id, key) ?? 0;
  return {
    id,
    name,
    forms: shape.real,
    frame: relativeFrame(inserts, frame),
    direction: scale(relativeFrame(inserts, frame).x, handOf(assembly, instance)),
    travel: value("travel"),
    rise: item.action === "lifter" ? value("stroke") : 0,
  };
}

export const actionOf = ({ forms, frame, ...rest }: ActionRecipe): SideAction => ({
  ...rest,
  room: withKernel((kernel) => toMesh(placeSolid(formsSolid(kernel, forms), frame))),
});
