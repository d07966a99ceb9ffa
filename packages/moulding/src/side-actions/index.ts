import type { Check } from "../checks/check.ts";
import { inBase } from "../proposal/draft.ts";
import { perCavity } from "../proposal/objects.ts";
import { adding } from "../proposal/step.ts";
import { actionsMove } from "./check.ts";
import { choicesMet } from "./chosen.ts";
import { liftersHold } from "./lifters/strength.ts";
import { slidesStrong } from "./slides/strength.ts";
import { turningWorks } from "./turning/check.ts";
import { proposeWorms } from "./turning/rows.ts";
import { looseAsChosen } from "./ways/loose.ts";

export { planSideActions, proposeSideActions } from "./propose.ts";

export const checks: Check[] = [actionsMove, slidesStrong, choicesMet, liftersHold, looseAsChosen, turningWorks];

/** Before the base is chosen, which must have room for them. */
export const addWorms = adding(({ base, objects }, plan) =>
  plan.actions.planned.some(({ position }) => position.drive === "unscrewing")
    ? proposeWorms(inBase(plan, base, [...objects, ...perCavity(plan.actions.objects)]))
    : [],
);

export const addActions = adding((_, { actions }) => perCavity(actions.objects));
