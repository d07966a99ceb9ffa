import { type Assembly, type Instance, relativeFrame } from "@toolroom/assembly";
import { formsSolid, placeSolid, toMesh, withKernel } from "@toolroom/geometry";
import type { Form, Frame } from "@toolroom/model";
import type { SideAction } from "./action.ts";

/** A side action as plain data, fit for a cache key. */
export interface ActionRecipe extends Pick<SideAction, "id" | "name" | "travel" | "rise"> {
  forms: Form[];
  /** In the inserts' coordinates. It leaves along its own X. */
  frame: Frame;
}

/** `inserts` is the core insert's frame. */
export function recipeOf(
  assembly: Assembly,
  { id, name, object, item, shape, frame }: Instance,
  inserts: Frame,
): ActionRecipe {
  const value = (key: string) => assembly.value(object.id, key) ?? 0;
  return {
    id,
    name,
    forms: shape.real,
    frame: relativeFrame(inserts, frame),
    travel: value("travel"),
    rise: item.action === "lifter" ? value("stroke") : 0,
  };
}

export const actionOf = ({ forms, frame, ...rest }: ActionRecipe): SideAction => ({
  ...rest,
  direction: frame.x,
  room: withKernel((kernel) => toMesh(placeSolid(formsSolid(kernel, forms), frame))),
});
