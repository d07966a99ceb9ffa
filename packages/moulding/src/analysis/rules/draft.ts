import { hasDraft, isUndercut, SIDES } from "@toolroom/model";
import { TOLERATED_SHARE } from "../draft.ts";
import { extentOf, type Rule } from "./rule.ts";

export const draft: Rule = {
  code: "draft",
  title: "Draft",
  map: "draft",
  judge({ survey, plastic }) {
    const [least, usual] = plastic.draft;
    // What is trapped does not leave along the pull, so its draft along the pull says nothing.
    const under = (degrees: number) =>
      extentOf(survey, (p) => !hasDraft(survey.draft[p], degrees) && !isUndercut(SIDES[survey.sides[p]]));
    const [poor, slight] = [under(least), under(usual)];
    const aside = extentOf(survey, (p) => isUndercut(SIDES[survey.sides[p]])).share > 0.001 ? "Undercuts aside, " : "";
    if (poor.share > TOLERATED_SHARE) {
      const message = `${aside}${poor.text} has under the ${least}° of draft that ${plastic.name} needs, and may scuff or stick. Give it ${usual}°.`;
      return { grade: "red", message, ...poor.place };
    }
    if (slight.share > TOLERATED_SHARE) {
      const message = `${aside}${slight.text} has under the ${usual}° of draft that is usual for ${plastic.name}. Add draft, or polish those walls along the pull.`;
      return { grade: "amber", message, ...slight.place };
    }
    return { grade: "green", message: `All but ${slight.text} has the ${usual}° of draft that ${plastic.name} likes.` };
  },
};
