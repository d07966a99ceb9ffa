import { COPPER_ALLOY } from "@toolroom/model";
import { withPress } from "../press/propose.ts";
import { adopted, after } from "../proposal/draft.ts";
import type { Step } from "../proposal/step.ts";
import { COOLING_GROUPS, proposeCooling } from "./propose/index.ts";

export { estimate } from "./estimate.ts";
export { coolingNeeds } from "./propose/needs.ts";
export { shareCore } from "./propose/reserve.ts";

/** Water is routed round all else, so the mould that it sees is also the one that the press is chosen for. */
export const addCircuitsAndPress: Step = ({ objects }, plan) => {
  const staying = adopted(plan, objects).filter(({ parent = "" }) => !COOLING_GROUPS.includes(parent));
  const dry = plan.assemble([...objects, ...staying]);
  const circuits = proposeCooling(plan.current, plan.matcher, dry, plan.water);
  const conducting = objects.map((object) =>
    object.type === "part" && circuits.copper.includes(object.id) ? { ...object, material: COPPER_ALLOY } : object,
  );
  return {
    objects: [...withPress(conducting, dry, plan.lessons.clamp), ...after(objects, circuits.objects)],
    isCooled: circuits.isWhole,
  };
};
