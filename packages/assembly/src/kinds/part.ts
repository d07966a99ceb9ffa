import { type Callable, ExpressionError } from "@toolroom/expressions";
import { localPoint, MOULD_ID, objectsOf, type Part, PRODUCT_ID, placePoint } from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { configurationOf, configure } from "../items/configuration.ts";
import { stockFunction } from "../items/stock.ts";
import { markerNames, markerOf } from "../markers.ts";
import { placementOf } from "../placement.ts";
import type { ObjectKind } from "./kind.ts";

/** Where the part's origin is in the mould. */
const POSITION = ["at_x", "at_y", "at_z"];

/** `core_z(x, y, diameter)`: the highest point of the core's face within a circle, in mould coordinates. */
function coreHeight(evaluation: Evaluation): Callable {
  return {
    arity: [3, 3],
    run(x, y, diameter) {
      const { impression } = evaluation;
      const isCore = ({ item }: Part) => evaluation.items.get(item)?.forms === "core";
      const core = evaluation.object(
        evaluation.once(MOULD_ID, "#core", () => objectsOf(evaluation.design, "part").find(isCore)?.id ?? ""),
      );
      if (core?.type !== "part" || !evaluation.object(PRODUCT_ID))
        throw new ExpressionError("core_z needs a product and a core insert");
      if (!impression) throw new Fault(PRODUCT_ID, "", "pending", "It has not been measured yet");
      const { frame } = placementOf(core, evaluation);
      const [u, v] = localPoint(frame, [x, y, 0]);
      return placePoint(frame, [u, v, impression.probe("core", u, v, diameter).high])[2];
    },
  };
}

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
    name === "core_z" ? coreHeight(evaluation) : stockFunction(configurationOf(object, evaluation), name),
};
