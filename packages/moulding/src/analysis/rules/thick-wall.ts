import { formatNumber, WALL_NOISE } from "@toolroom/model";
import { extentOf, type Rule } from "./rule.ts";

/** Shares of the surface. The roots of ribs and bosses are always a little heavy. */
const ROOTS = 0.01;
const WIDESPREAD = 0.2;

export const thickWall: Rule = {
  code: "thick-wall",
  title: "Thick walls",
  map: "thickness",
  judge({ survey, plastic }) {
    const [, most] = plastic.wall;
    const thick = extentOf(survey, (patch) => survey.thickness[patch] > most + WALL_NOISE);
    if (thick.share <= ROOTS)
      return { grade: "green", message: `All but ${thick.text} is within the ${most} mm that suits ${plastic.name}.` };
    return {
      grade: thick.share > WIDESPREAD ? "red" : "amber",
      message: `${thick.text} is over the ${formatNumber(most)} mm that suits ${plastic.name}, so it will cool slowly and may sink. Core it out.`,
      ...thick.place,
    };
  },
};
