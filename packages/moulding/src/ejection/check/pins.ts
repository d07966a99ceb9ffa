import { AT_THE_PARTING, headRule, ridesEjectorPlate } from "@toolroom/assembly";
import { defineRules, type Facts, ID } from "@toolroom/model";
import { type Check, mm, oncePerObject } from "../../checks/check.ts";

/** mm: the play that a head has in its pocket. */
const PLAY = 0.05;

const REMEDY = "Mate its back to the top of the ejector plate, or delete it and place it again.";

const unheld = defineRules("error", "ejection", {
  "points-away": ({ name }: Facts) => `${name} does not point at the parting. ${REMEDY}`,
  "head-off-plate": ({ name, off }: Facts<"off">) =>
    `${name} has its head ${mm(Math.abs(off))} ${off > 0 ? "ahead of" : "behind"} the ejector plate's face, where the retainer does not hold it. ${REMEDY}`,
});

const reversed = defineRules("error", "seating", {
  "head-at-front": ({ name }: Facts) =>
    `${name} has its head towards the parting, and points away from it. Delete it and place it again.`,
});

/** Only a head that is held between the ejector plates is pushed forward and drawn back. */
export const headsOnEjectorPlate: Check = (assembly) => {
  const seat = assembly.value(ID.ejectorPlate, "top_z");
  if (seat === undefined) return [];
  return oncePerObject(
    assembly.instances.flatMap((part) => {
      if (!ridesEjectorPlate(part.item)) return [];
      const at = part.frame.origin;
      if (part.frame.z[2] < 0.999) return unheld("points-away", [part], {}, { at });
      const off = at[2] - seat;
      return Math.abs(off) <= PLAY ? [] : unheld("head-off-plate", [part], { off }, { at });
    }),
  );
};

/** A pin or a bush that stands still is put in from behind, where the next plate holds its head. */
export const headsAtTheBack: Check = ({ instances }) =>
  oncePerObject(
    instances.flatMap((part) => {
      const [rule, { origin, z }] = [headRule(part.item), part.frame];
      const pointsAway = z[2] * Math.sign(origin[2]) > 0.999;
      const isWrong = rule && pointsAway && (rule === "towards-parting" || Math.abs(origin[2]) <= AT_THE_PARTING);
      return isWrong ? reversed("head-at-front", [part], {}, { at: origin }) : [];
    }),
  );
