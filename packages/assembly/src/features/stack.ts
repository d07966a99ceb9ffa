import { defineRules, type Facts, type Feature } from "@toolroom/model";
import { type Evaluation, own } from "../evaluation.ts";
import { length } from "../params.ts";
import { copiesOf } from "./copies.ts";
import type { FeatureKind } from "./feature-kind.ts";

/** The stack's choices give, for each of its values, the plate whose thickness that value is. */
const platesOf = ({ choices }: Feature, evaluation: Evaluation) =>
  Object.entries(choices).flatMap(([key, id]) => {
    const plate = evaluation.object(id);
    return plate?.type === "part" ? { key, plate } : [];
  });

const undriven = defineRules("note", "feature", {
  "own-thickness": ({ name, plate }: Facts<never, { plate: string }>) =>
    `${name} no longer drives ${plate}, which has a thickness of its own. Reset that to rejoin it.`,
});

/** The thicknesses of plates in any sub-assembly, held in one place. */
export const stack: FeatureKind = {
  label: "Plate stack",
  prefix: "ps",

  params: ({ choices }, evaluation) =>
    Object.fromEntries(
      Object.entries(choices).map(([key, id]) => [key, length(evaluation.object(id)?.name ?? key, 30, 5, 500)]),
    ),

  outputs: {
    height(feature, evaluation) {
      evaluation.watchSurroundings();
      const heights = platesOf(feature, evaluation).flatMap(({ plate }) =>
        ["top_z", "bottom_z"].map((key) => evaluation.value(plate.id, key)),
      );
      return heights.length === 0 ? 0 : Math.max(...heights) - Math.min(...heights);
    },

    /** The height of the plates' centre of gravity, taking them as solid and of one metal. */
    centre_z(feature, evaluation) {
      evaluation.watchSurroundings();
      let [volume, moment] = [0, 0];
      for (const { plate } of platesOf(feature, evaluation)) {
        const [width, length, top, bottom] = ["width", "length", "top_z", "bottom_z"].map((key) =>
          evaluation.value(plate.id, key),
        );
        const own = copiesOf(plate, evaluation).length * width * length * Math.abs(top - bottom);
        [volume, moment] = [volume + own, moment + (own * (top + bottom)) / 2];
      }
      return volume > 0 ? moment / volume : 0;
    },
  },

  validate: (_, feature, evaluation) =>
    platesOf(feature, evaluation)
      .filter(({ key, plate }) => own(plate.params, "thickness") !== `[${feature.id}]::${key}`)
      .map(({ plate }) => undriven("own-thickness", [feature], {}, { plate: plate.name })),
};
