import { SIDES, type Undercut } from "@toolroom/model";
import { figuresOf, filmText, isFilm, LEAST_UNDERCUT, undercutText } from "../../split/undercuts.ts";
import { normalOf, patchNear } from "../surface.ts";
import type { Survey } from "../survey.ts";
import { extentOf, type Rule } from "./rule.ts";

/** Its deepest place, seen as the surface nearest to that faces. */
const placeOf = (survey: Survey, { at }: Undercut) => ({ at, facing: normalOf(survey, patchNear(survey, at)) });

export const undercut: Rule = {
  code: "undercut",
  title: "Undercuts",
  map: "undercut",
  judge({ survey, undercuts, unformed }) {
    if (!undercuts) {
      const { place } = extentOf(survey, (patch) => SIDES[survey.sides[patch]] === "trapped");
      return { grade: "red", ...place, message: "It cannot be parted along this pull. Try another." };
    }
    const [hidden, left] = [undercuts, unformed ?? []].map((all) => all.filter((each) => !isFilm(each)));
    if (undercuts.length === 0) return { grade: "green", message: "The two halves form all of it." };
    if (hidden.length === 0)
      return { grade: "amber", ...placeOf(survey, undercuts[0]), message: filmText(figuresOf(undercuts)) };
    if (unformed && left.length === 0) {
      const message = `${undercutText(figuresOf(hidden))} is freed by side actions or stripping. Without it the mould would be cheaper.`;
      return { grade: "amber", ...placeOf(survey, hidden[0]), message };
    }
    const trapped = unformed ? left : hidden;
    const figures = figuresOf(trapped);
    const remedy = unformed
      ? "is formed by no half or side action. Try another pull, or change the product there."
      : "is hidden from both halves. It needs side actions, another pull or a change to the product.";
    const grade = figures.volume < LEAST_UNDERCUT ? "amber" : "red";
    return { grade, ...placeOf(survey, trapped[0]), message: `${undercutText(figures)} ${remedy}` };
  },
};
