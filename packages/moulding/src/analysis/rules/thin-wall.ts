import { formatNumber, WALL_NOISE } from "@toolroom/model";
import { extentOf, type Rule } from "./rule.ts";

/** Ribs, lips and lettering are thinner than the wall by design; this share of the surface is let through. */
const DETAILS = 0.05;
/** Of the least wall: what a rib may be. */
const RIB = 0.5;
const TOLERATED_FILM = 0.02;

export const thinWall: Rule = {
  code: "thin-wall",
  title: "Thin walls",
  map: "thickness",
  judge({ survey, plastic, nominalWall }) {
    const [least] = plastic.wall;
    const under = (mm: number) => extentOf(survey, (patch) => survey.thickness[patch] < mm - WALL_NOISE);
    const [thin, film] = [under(least), under(RIB * least)];
    const needed = `the ${least} mm that ${plastic.name} needs`;
    if (nominalWall < least - WALL_NOISE) {
      const message = `The nominal wall, ${formatNumber(nominalWall, 2)} mm, is under ${needed} to fill. Thicken it, or choose a plastic that flows more easily.`;
      return { grade: "red", message, ...thin.place };
    }
    if (film.share > TOLERATED_FILM) {
      const message = `${film.text} is under ${formatNumber(RIB * least, 2)} mm, half ${needed}, and is unlikely to fill. Thicken it.`;
      return { grade: "red", message, ...film.place };
    }
    if (thin.share > DETAILS) {
      const message = `${thin.text} is thinner than ${needed}. Keep such places short, or near the gate.`;
      return { grade: "amber", message, ...thin.place };
    }
    return { grade: "green", message: `All but ${thin.text} has ${needed}.` };
  },
};
