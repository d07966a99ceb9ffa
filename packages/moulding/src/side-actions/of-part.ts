import { type Assembly, type Instance, relativeFrame } from "@toolroom/assembly";
import { formsSolid, placeSolid, toMesh, withKernel } from "@toolroom/geometry";
import { type Form, type Frame, placeDirection, placePoint } from "@toolroom/model";
import { handOf, type SideAction } from "./action.ts";
import { DRIVES } from "./drives/index.ts";

/** A side action as plain data, fit for a cache key. */
export interface ActionRecipe extends Omit<SideAction, "room"> {
  order: number;
  forms: Form[];
  /** In the inserts' coordinates. */
  frame: Frame;
}

/** `inserts` is the core insert's frame. */
export function recipeOf(assembly: Assembly, instance: Instance, inserts: Frame): ActionRecipe {
  const { id, name, object, item, shape } = instance;
  const value = (key: string) => assembly.value(object.id, key) ?? 0;
  const drive = item.action ?? "slide";
  const { direction = [1, 0, 0], half, rise = 0, turn } = DRIVES[drive].leaving(value);
  const [frame, hand] = [relativeFrame(inserts, instance.frame), handOf(assembly, instance)];
  return {
    id,
    name,
    forms: shape.real,
    frame,
    direction: placeDirection(frame, [hand * direction[0], direction[1], direction[2]]),
    travel: value("travel"),
    ...(turn && { turn: { ...turn, centre: placePoint(frame, turn.centre) } }),
    half,
    drive,
    rise,
    order: value("order"),
  };
}

export const actionOf = ({ forms, frame, ...rest }: ActionRecipe): SideAction => ({
  ...rest,
  room: withKernel((kernel) => toMesh(placeSolid(formsSolid(kernel, forms), frame))),
});
