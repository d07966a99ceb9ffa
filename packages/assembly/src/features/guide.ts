import { add, defineRules, type Facts, translation } from "@toolroom/model";
import { count, length, type ParamSpecs } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";
import { GRID_PARAMS, gridCopies, validateGrid } from "./grid.ts";

const PARAMS: ParamSpecs = {
  ...GRID_PARAMS,
  offset: length("Datum pin offset", 2, 0, 20),
  index: count("Datum pin left out (0 or 1)", 0, 0, 1),
};

const unguided = defineRules("warning", "feature", {
  "one-pin": ({ name }: Facts) => `${name} has 1 pin, about which the halves can turn. Use 4, or at least 2.`,
  "no-offset": ({ name }: Facts) =>
    `${name} has an offset of 0, so the halves can be put together the wrong way round. Offset the datum pin by 2 mm.`,
});

/**
 * A grid that lets the halves go together one way only: the pin at the datum corner is either out
 * of line, or left out for an index pin of another diameter.
 */
export const guide: FeatureKind = {
  label: "Guide pin pattern",
  prefix: "gp",
  params: () => PARAMS,

  copies(value) {
    const [datum, ...rest] = gridCopies(value);
    return value("index")
      ? rest
      : [{ ...datum, frame: translation(add(datum.frame.origin, [0, value("offset"), 0])) }, ...rest];
  },

  validate: (value, feature) => [
    ...validateGrid(value, feature),
    ...(value("n_x") * value("n_y") < 2 ? [unguided("one-pin", [feature], {})] : []),
    ...(value("offset") === 0 && !value("index") ? [unguided("no-offset", [feature], {})] : []),
  ],
};
