import { formatNumber, WALL_NOISE } from "@toolroom/model";
import { extentOf, type Rule } from "./rule.ts";

/** Cooling time goes with the wall squared, so a section this much heavier stays soft over twice as long. */
const HEAVY = 1.5;
/** Shares of the surface. */
const TOLERATED = 0.05;
const WIDESPREAD = 0.25;

export const evenWall: Rule = {
  code: "even-wall",
  title: "Even walls",
  map: "thickness",
  judge({ survey, nominalWall }) {
    const heavy = extentOf(survey, (patch) => survey.thickness[patch] > HEAVY * nominalWall + WALL_NOISE);
    const limit = `${HEAVY} times the nominal wall of ${formatNumber(nominalWall, 2)} mm`;
    if (heavy.share <= TOLERATED) return { grade: "green", message: `All but ${heavy.text} is within ${limit}.` };
    return {
      grade: heavy.share > WIDESPREAD ? "red" : "amber",
      message: `${heavy.text} is over ${limit}, and shrinks later than the rest. Even it out against warping.`,
      ...heavy.place,
    };
  },
};
