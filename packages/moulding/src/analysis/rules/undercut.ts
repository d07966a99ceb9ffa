import { formatNumber, SIDES, type Side } from "@toolroom/model";
import { extentOf, type Rule } from "./rule.ts";

/** mm³. Less than this in all is tessellation noise. */
const NOISE = 2;

export const undercut: Rule = {
  code: "undercut",
  title: "Undercuts",
  map: "undercut",
  judge({ survey, undercuts }) {
    const { trapped, unformed } = undercuts;
    const volume = (mm3: number) => `${formatNumber(mm3, mm3 < 100 ? 1 : 0)} mm³`;
    if (trapped < NOISE)
      return { grade: "green", message: `The two halves form all of it: under ${NOISE} mm³ is trapped.` };
    const placeOf = (side: Side) => extentOf(survey, (patch) => SIDES[survey.sides[patch]] === side).place;
    const place = placeOf("trapped") ?? placeOf("action");
    const hidden = `${volume(trapped)} is hidden from both halves`;
    if (unformed === undefined)
      return {
        grade: "red",
        ...place,
        message: `${hidden}. It needs side actions, another pull or a change to the product.`,
      };
    if (unformed < NOISE) {
      const message = `${hidden}, and side actions form it. A product without the undercuts would have a cheaper mould.`;
      return { grade: "amber", ...place, message };
    }
    const message = `${hidden}, and nothing forms ${volume(unformed)} of it. Try another pull, or change the product there.`;
    return { grade: "red", ...place, message };
  },
};
