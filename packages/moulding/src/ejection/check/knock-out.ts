import { boxSize, defineRules, type Facts, ID, localPoint } from "@toolroom/model";
import { type Check, mm } from "../../checks/check.ts";

const inTheWay = defineRules("error", "ejection", {
  "over-knock-out": ({ name, over }: Facts<"over">) =>
    `${name} stands ${mm(over)} over the knock-out hole, in the way of the press's ejector. Move it.`,
});

/** The press's ejector rod comes through the hole in the bottom clamp, so nothing may stand over it. */
export const knockOutClear: Check = (assembly) => {
  const clamp = assembly.instance(ID.bottomClamp);
  const bore = assembly.value(ID.bottomClamp, "bore");
  if (!clamp || !bore) return [];
  const standing = [...assembly.byRole("support-pillar"), ...assembly.byRole("centre-pin")];
  return standing.flatMap((part) => {
    const at = part.frame.origin;
    const [x, y, z] = localPoint(clamp.frame, at);
    const over = (bore + boxSize(part.shape.box)[0]) / 2 - Math.hypot(x, y);
    return over > 0 && z < clamp.shape.box.max[2] + 1
      ? inTheWay("over-knock-out", [part, clamp], { over }, { at, excess: over })
      : [];
  });
};
