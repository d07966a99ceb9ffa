import { type Part, placePoint } from "@toolroom/model";
import type { ObjectKind } from "../evaluation.ts";
import { configurationOf, configure } from "../items/configuration.ts";
import { stockFunction } from "../items/stock.ts";
import { markerNames, markerOf } from "../markers.ts";
import { placementOf } from "../placement.ts";
import { impressionFunction } from "./impression-functions.ts";

/** Where the part's origin is in the mould. */
const POSITION = ["at_x", "at_y", "at_z"];

export const part: ObjectKind<Part> = {
  params(object, { items }) {
    const item = items.get(object.item);
    return item ? configure(item, object).params : {};
  },

  constants(object, { items }) {
    const item = items.get(object.item);
    return item && configure(item, object).constants;
  },

  outputKeys(object, evaluation) {
    const item = evaluation.items.get(object.item);
    if (!item) return [];
    const heights = [...new Set([...Object.keys(item.markers), "top", "bottom"])].map((marker) => `${marker}_z`);
    return [...configure(item, object).constants.keys(), ...Object.keys(item.derived), ...POSITION, ...heights];
  },

  output(object, key, evaluation) {
    const { item, constants } = configurationOf(object, evaluation);
    const constant = constants.get(key);
    if (constant !== undefined) return () => constant;
    if (Object.hasOwn(item.derived, key)) return () => evaluation.evaluate(object.id, item.derived[key]);
    if (POSITION.includes(key)) return () => placementOf(object, evaluation).frame.origin[POSITION.indexOf(key)];
    const name = key.slice(0, -2);
    if (!key.endsWith("_z") || !markerNames(object, evaluation).includes(name)) return undefined;
    return () =>
      placePoint(placementOf(object, evaluation).frame, markerOf(object, name, evaluation)?.at ?? [0, 0, 0])[2];
  },

  callable: (object, name, evaluation) =>
    impressionFunction(object, name, evaluation) ?? stockFunction(configurationOf(object, evaluation), name),
};
